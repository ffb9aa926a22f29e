#pragma once
// A quadrature rule of the user's own, for `study` and `verify`. See docs/study.md.

#include <functional>
#include <optional>
#include <oscquad/detail/own_call.hpp>
#include <oscquad/expression.hpp>
#include <oscquad/precision.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

namespace oscquad {

/// The named constants at which an own rule is run. Reading one that is absent throws InputError.
class OwnParameters {
 public:
  OwnParameters(Expression::Parameters values, long bits) : values_{std::move(values)}, bits_{bits} {}

  /// Throws InputError unless the value is an integer.
  [[nodiscard]] int integer(std::string_view name) const;
  /// Rounded to the rule's precision.
  template <Real T = double>
  [[nodiscard]] T real(std::string_view name) const {
    return detail::from_ball<T>(enclosed(name), bits_);
  }
  [[nodiscard]] const Expression::Parameters& exact() const { return values_; }

 private:
  [[nodiscard]] const Expression& at(std::string_view name) const;
  [[nodiscard]] Ball enclosed(std::string_view name) const;

  Expression::Parameters values_;
  long bits_;
};

namespace detail {
template <class T>
using OwnCall = std::function<OwnOutput(const rules::Problem<T>&, const OwnParameters&)>;
/// Every other type is served by Mpfr with that type's bits, since the library is not compiled for it.
using AnyOwnCall = std::variant<OwnCall<double>, OwnCall<Mpfr>>;
}  // namespace detail

/// A callable, and the precision in which it runs. It takes (const rules::Problem<T>&, const OwnParameters&), and
/// returns the integral as a T, a Complex<T>, a std::complex<T> or a rules::Estimate<T>. Or it returns a mesh for our
/// panels, as a rules::Plan<T>. It is copied, and is called only on the thread that calls `study` or `verify`.
class OwnRule {
 public:
  /// A callable for float, double, long double or Quad runs in that type, and another precision is an InputError. One
  /// for Mpfr needs a precision. A generic one must compile for double, its default, and for Mpfr, which serves the
  /// rest.
  template <class Callable>
    requires(!std::same_as<Callable, OwnRule> && detail::OwnCallable<Callable, OwnParameters>)
  OwnRule(Callable callable, const std::optional<Precision>& precision = {}) {
    using T = detail::ScalarOf<Callable>;
    if constexpr (std::is_void_v<T>) {
      work_in(precision.value_or(Precision{}));
      if (precision_ == "double") {
        call_ = detail::own_call<double>(std::move(callable));
      } else {
        call_ = detail::own_call<Mpfr>(std::move(callable));
      }
    } else {
      if constexpr (std::same_as<T, Mpfr>) {
        detail::require(precision.has_value(), "a rule that is written for Mpfr needs a precision");
        work_in(*precision);
      } else {
        work_in_type(std::numeric_limits<T>::digits, precision);
      }
      call_ = detail::own_call<T>(std::move(callable));
    }
  }

  /// "float", "double", "long double", "quad", or a number of decimal digits.
  [[nodiscard]] const std::string& precision() const { return precision_; }
  /// Of the significand.
  [[nodiscard]] long bits() const { return bits_; }
  [[nodiscard]] const detail::AnyOwnCall& call() const { return call_; }

 private:
  void work_in(const Precision& precision);
  void work_in_type(long bits, const std::optional<Precision>& asked);

  detail::AnyOwnCall call_;
  std::string precision_;
  long bits_ = 0;
};

}  // namespace oscquad
