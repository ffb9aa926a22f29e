#pragma once
// Truth from outside the rules, and the paper's examples as callables.

#include <oscquad/ball.hpp>
#include <oscquad/rules/quadrature.hpp>

#include <oscquad/detail/conversion.hpp>
#include "ball/arb_special.hpp"

namespace oscquad::testing {

inline constexpr long truth_bits = 1024;

/// ∫ x^mu exp(iκ x^power) dx over [0, 1], by the incomplete gamma function.
inline ComplexBall power_integral(double mu, int power, double kappa) {
  const Ball order = (Ball{mu, truth_bits} + 1) / power;
  const ComplexBall z{Ball{0, truth_bits}, Ball{-kappa}};
  ComplexBall value{0, truth_bits};
  // Regularisation 2 gives z^-s γ(s, z) / Γ(s).
  acb_hypgeom_gamma_lower(value.raw(), ComplexBall{order}.raw(), z.raw(), 2, truth_bits);
  Ball gamma{0, truth_bits};
  arb_gamma(gamma.raw(), order.raw(), truth_bits);
  return value * gamma / power;
}

/// ∫ exp(x) exp(iκx) dx from a to b.
inline ComplexBall exponential_integral(double kappa, double a, double b) {
  const ComplexBall rate{Ball{1, truth_bits}, Ball{kappa}};
  return (exp(rate * Ball{b}) - exp(rate * Ball{a})) / rate;
}

template <Real T>
ComplexBall as_ball(const Complex<T>& z) {
  return ComplexBall{detail::to_ball(z.re), detail::to_ball(z.im)}.with_bits(truth_bits);
}

inline double relative_error(const ComplexBall& value, const ComplexBall& truth) {
  return (abs(value - truth) / abs(truth)).upper().to_double();
}

/// g = x^power on [0, 1].
template <Real T>
rules::Problem<T> power_problem(const rules::Amplitude<T>& f, int power, double kappa, long bits) {
  using std::pow;
  const detail::Numbers<T> number{bits};
  return {.amplitude = f,
          .phase = {[=](const T& x) -> T { return pow(x, number(power)); },
                    [=](const T& x) -> T { return number(power) * pow(x, number(power - 1)); }},
          .kappa = number(kappa)};
}

/// CMFE for the paper's example f = x^(-1/2), g = x².
template <Real T>
rules::Estimate<T> fresnel_example(double kappa, long bits, rules::Parameters<T> parameters = {}) {
  using std::sqrt;
  const detail::Numbers<T> number{bits};
  parameters.form = rules::Form::singular;
  parameters.mu = number(-0.5);
  parameters.stationary_order = 1;
  const auto f = [&](const T& x) -> T { return number(1) / sqrt(x); };
  return rules::quadrature(power_problem<T>(f, 2, kappa, bits), parameters);
}

}  // namespace oscquad::testing
