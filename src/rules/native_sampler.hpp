#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include <oscquad/detail/conversion.hpp>
#include "expression/constant.hpp"
#include "expression/program.hpp"

namespace oscquad::detail {

/// Runs a real program directly in a fixed-precision T, and estimates the rounding error as it goes.
/// The program must outlive it.
template <Real T>
class NativeSampler {
 public:
  NativeSampler(const Program& program, long bits) : program_{&program}, values_(program.instructions().size()) {
    for (std::size_t k = 0; k < values_.size(); ++k) {
      const Instruction& instruction = program.instructions()[k];
      if (instruction.operation != Operation::constant) continue;
      const ComplexBall exact = enclose_accurately(instruction.constant, bits + 16);
      const T rounded = from_ball<T>(exact.real(), bits);
      usable_ = usable_ && exact.is_real() && Scalar<T>::is_finite(rounded);
      if (usable_) values_[k] = {rounded, (to_ball(rounded) - exact.real()).is_zero() ? 0 : rounding};
    }
  }

  /// Nothing if the value is complex, needs a special function, or lost too much to cancellation or to T's range.
  [[nodiscard]] std::optional<T> operator()(const T& x) {
    if (!usable_) return std::nullopt;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      values_[k] = step(k, x);
      const Value& value = values_[k];
      if (!std::isfinite(value.error) || !Scalar<T>::is_finite(value.number) || Scalar<T>::vanishes(value.number)) {
        return std::nullopt;
      }
    }
    const Value& result = values_[program_->position(0)];
    return result.error <= tolerated ? std::optional<T>{result.number} : std::nullopt;
  }

 private:
  /// Errors are relative, in units of T's epsilon.
  static constexpr double rounding = 0.5;
  static constexpr double tolerated = 8;
  struct Value {
    T number{};
    double error = 0;
  };

  [[nodiscard]] Value step(std::size_t position, const T& x) const {
    using std::pow;
    using std::sqrt;
    const Instruction& instruction = program_->instructions()[position];
    const Value& a = values_[instruction.left];
    const Value& b = values_[instruction.right];
    const auto exponent = static_cast<double>(instruction.exponent);
    switch (instruction.operation) {
      case Operation::constant: return values_[position];
      case Operation::variable: return {x, 0};
      case Operation::add: return sum(a, b);
      case Operation::subtract: return sum(a, {-b.number, b.error});
      case Operation::negate: return {-a.number, a.error};
      case Operation::multiply: return {a.number * b.number, a.error + b.error + rounding};
      case Operation::invert: return {1 / a.number, a.error + rounding};
      case Operation::integer_power: return {pow(a.number, T{exponent}), exponent * a.error + rounding};
      case Operation::sqrt: return {sqrt(a.number), a.error / 2 + rounding};
      case Operation::power:
        return {pow(a.number, b.number),
                rough_size(b.number) * (a.error + std::abs(std::log(rough_size(a.number))) * b.error) + rounding};
      case Operation::function: return call(instruction.function->native, a);
    }
    return {};
  }

  [[nodiscard]] static Value sum(const Value& a, const Value& b) {
    const T total = a.number + b.number;
    return {total, (rough_size(a.number) * a.error + rough_size(b.number) * b.error) / rough_size(total) + rounding};
  }

  /// The empty value, which vanishes, hands the other functions over to balls.
  [[nodiscard]] static Value call(const facts::Native& native, const Value& a) {
    T y{};
    if constexpr (std::same_as<T, double>) {
      if (native.in_double == nullptr) return {};
      y = native.in_double(a.number);
    } else if constexpr (requires {
                           { a.number.backend().value() } -> std::same_as<const facts::Binary128&>;
                         }) {
      if (native.in_quad == nullptr) return {};
      y = native.in_quad(a.number.backend().value());
    } else {
      return {};
    }
    return {y, native.condition(rough_size(a.number), rough_size(y)) * a.error + rounding};
  }

  const Program* program_;
  std::vector<Value> values_;
  bool usable_ = true;
};

}  // namespace oscquad::detail
