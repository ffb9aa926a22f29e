#pragma once

#include <limits>
#include <optional>
#include <oscquad/errors.hpp>
#include <oscquad/scalar/complex.hpp>
#include <type_traits>
#include <vector>

#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "rules/native_sampler.hpp"

namespace oscquad::detail {

/// Enclosed to this many more bits, a constant all but always rounds to the nearest T.
inline constexpr long constant_guard_bits = 16;

/// exp(i · angle), with no loss at a large angle.
template <Real T>
[[nodiscard]] Complex<T> rounded_wave(const Expression& angle, long bits) {
  const ComplexBall wave = enclose_accurately(exp(Expression::i() * angle), bits + constant_guard_bits);
  return {from_ball<T>(wave.real(), bits), from_ball<T>(wave.imag(), bits)};
}

/// Evaluates a program at real points, with as many extra bits as cancellation takes. The program must outlive it.
class BallSampler {
 public:
  BallSampler(const Program& program, long bits) : program_{&program}, bits_{bits} {}

  /// Always an enclosure. It has the sampler's bits, or those of x, unless the value is zero or nearly so.
  [[nodiscard]] ComplexBall operator()(const Ball& x);

 private:
  const Program* program_;
  long bits_;
  /// Each has twice the precision of the one before.
  std::vector<Evaluator> ladder_;
};

/// An expression as a function on T, good to a few units in the last place even where the formula cancels.
/// The rules need that: they sample g(a + t) - g(a) and f(b - t) at t far below T's epsilon.
template <Real T>
class Sampler {
 public:
  Sampler(const Expression& e, long bits) : program_{{e}}, bits_{bits}, balls_{program_, bits} {
    if constexpr (fixed_precision) native_.emplace(program_, bits);
  }
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;

  [[nodiscard]] Complex<T> operator()(const T& x) {
    if constexpr (fixed_precision) {
      if (const std::optional<T> value = native_.value()(x)) return *value;
    }
    const ComplexBall value = balls_(to_ball(x));
    return {part(value.real()), part(value.imag())};
  }

  /// For the phase and its derivative.
  [[nodiscard]] T real(const T& x) {
    const Complex<T> value = (*this)(x);
    const T zero{};
    if (zero < value.im || value.im < zero) throw InputError{"the rules need a real phase g"};
    return value.re;
  }

 private:
  static constexpr bool fixed_precision = std::numeric_limits<T>::is_specialized;

  /// The midpoint of a ball about zero is only noise.
  [[nodiscard]] T part(const Ball& ball) const {
    const bool noise = !Scalar<T>::encloses && ball.is_finite() && !ball.is_nonzero();
    return from_ball<T>(noise ? Ball{} : ball, bits_);
  }

  Program program_;
  long bits_;
  BallSampler balls_;
  std::optional<std::conditional_t<fixed_precision, NativeSampler<T>, bool>> native_;
};

}  // namespace oscquad::detail
