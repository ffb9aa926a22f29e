#pragma once
// A rule as points and weights, and its value for an amplitude.

#include <cstddef>
#include <oscquad/kernel.hpp>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/scalar/complex.hpp>
#include <oscquad/scalar/scalar.hpp>
#include <string>
#include <vector>

namespace oscquad::detail {

/// A floating-point rule stops with the cause. A ball that is not finite is an honest answer, and more bits may mend
/// it.
template <Real T>
void require_finite(const Complex<T>& value, const T& x, const char* message) {
  if (Scalar<T>::encloses || is_finite_number(value)) return;
  throw InputError{message + (" at x = " + std::to_string(Scalar<T>::to_double(x)))};
}

}  // namespace oscquad::detail

namespace oscquad::rules {

/// Σ weights[j] · f(points[j]) approximates ∫ f(x) exp(iκg(x)) dx. One rule serves any number of amplitudes.
template <class T>
struct Rule {
  std::vector<T> points;
  std::vector<Complex<T>> weights;
};

/// A rule's output, which proves nothing about the integral. In balls it encloses the rule's exact output.
template <class T>
struct Estimate {
  Complex<T> value;
  long evaluations = 0;
};

/// `amplitude` takes a T and returns a T, a Complex<T> or a std::complex<T>.
template <Real T, class F>
[[nodiscard]] Estimate<T> apply(const Rule<T>& rule, const F& amplitude, Kernel kernel = Kernel::exp) {
  Estimate<T> sum{{}, static_cast<long>(rule.points.size())};
  for (std::size_t j = 0; j < rule.points.size(); ++j) {
    const Complex<T> f = amplitude(rule.points[j]);
    detail::require_finite(f, rule.points[j], "the rule needs f finite away from the singular end, but it is not");
    const Complex<T>& weight = rule.weights[j];
    sum.value += kernel == Kernel::exp ? f * weight : f * (kernel == Kernel::cos ? weight.re : weight.im);
  }
  detail::require(Scalar<T>::encloses || detail::is_finite_number(sum.value),
                  "the rule's value overflows this precision");
  return sum;
}

}  // namespace oscquad::rules
