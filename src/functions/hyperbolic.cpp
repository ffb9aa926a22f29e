#include <optional>

#include "ball/estimates.hpp"
#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

/// exp(-side · z), if that decays throughout the box for one sign `side`. Proof: docs/proofs.md, "definitions".
std::optional<std::pair<int, ComplexBall>> decay_on(const ComplexBall& box) {
  constexpr long log2_narrow_radius = -8;  // Below it, Arb's own enclosure is the tighter.
  if (box.rad() < ldexp(Ball{1}, log2_narrow_radius) || !(abs(box.real()) > 1)) return std::nullopt;
  const int side = box.real().is_positive() ? 1 : -1;
  return std::pair{side, exp(box * -side)};
}

ComplexBall enclose_sech(const ComplexBall& box) {
  const auto decay = decay_on(box);
  if (!decay) return by_arb(acb_sech, box);
  return ldexp(decay->second, 1) * inverse_of(1 + decay->second * decay->second);
}

Series tanh_series(const Series& u, long length, long bits) { return tangent_series(-1, u, length, bits); }

/// From y' = -y · tanh.
Series sech_series(const Series& u, long length, long bits) {
  const Series inner = series_product(tanh_series(u, length, bits), series_derivative(u, bits), length, bits);
  Series result;
  result.set_coefficient(0, enclose_sech(u.coefficient(0, bits)));
  for (long k = 1; k < length; ++k) result.set_coefficient(k, -next_coefficient(result, inner, k, bits));
  return result;
}

}  // namespace

ComplexBall enclose_tanh(const ComplexBall& box) {
  const auto decay = decay_on(ldexp(box, 1));
  return decay ? (ldexp(inverse_of(1 + decay->second), 1) - 1) * decay->first : by_arb(acb_tanh, box);
}

/// From y' = 1 + sign · y², so that the series is finite wherever the value is.
Series tangent_series(int sign, const Series& u, long length, long bits) {
  const ComplexBall z = u.coefficient(0, bits);
  const ComplexBall turned = sign > 0 ? times_i(z) : z;
  const ComplexBall value = enclose_tanh(turned);
  const ComplexBall secant = enclose_sech(turned);
  Series result;
  Series slope;
  result.set_coefficient(0, sign > 0 ? -times_i(value) : value);
  slope.set_coefficient(0, secant * secant);
  const Series inner = series_derivative(u, bits);
  for (long k = 1; k < length; ++k) {
    result.set_coefficient(k, next_coefficient(slope, inner, k, bits));
    slope.set_coefficient(k, next_coefficient(result, result, k + 1, bits) * (sign * (k + 1)));
  }
  return result;
}

Family hyperbolic_family() {
  return {
      {.name = "sinh",
       .sympy_name = "sinh",
       .value = on_ball<acb_sinh>,
       .series = on_series<acb_poly_sinh_series>,
       .native = {OSCQUAD_FROM_C(sinh), [](double x, double) { return 1 + x; }},
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "cosh(x)",
       .definition = "(exp(x) - exp(-x))/2",
       .waves = {.exponent = "x", .forward = "1/2", .backward = "-1/2"},
       .parity = Parity::odd,
       .undoes = "asinh",
       .exact_values = {{0, "0"}}},
      {.name = "cosh",
       .sympy_name = "cosh",
       .value = on_ball<acb_cosh>,
       .series = on_series<acb_poly_cosh_series>,
       .native = {OSCQUAD_FROM_C(cosh), [](double x, double) { return x; }},
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "sinh(x)",
       .definition = "(exp(x) + exp(-x))/2",
       .waves = {.exponent = "x", .forward = "1/2", .backward = "1/2"},
       .parity = Parity::even,
       .undoes = "acosh",
       .exact_values = {{0, "1"}}},
      {.name = "tanh",
       .sympy_name = "tanh",
       .value = on_ball<acb_tanh>,
       .on_box = on_ball<enclose_tanh>,
       .series = on_series<tanh_series>,
       .native = {OSCQUAD_FROM_C(tanh), [](double, double) { return 1.0; }},
       .cuts = no_cuts,
       .poles = "cosh(x)",
       .real = Realness::on_real_axis,
       .real_axis = {unbroken},
       .derivative = "sech(x)^2",
       .definition = "sinh(x)/cosh(x)",
       .parity = Parity::odd,
       .undoes = "atanh",
       .exact_values = {{0, "0"}}},
      {.name = "sech",
       .sympy_name = "sech",
       .value = on_ball<acb_sech>,
       .on_box = on_ball<enclose_sech>,
       .series = on_series<sech_series>,
       .cuts = no_cuts,
       .poles = "cosh(x)",
       .real = Realness::on_real_axis,
       .real_axis = {unbroken},
       .derivative = "-sech(x)*tanh(x)",
       .definition = "1/cosh(x)",
       .parity = Parity::even,
       .exact_values = {{0, "1"}}},
      {.name = "coth", .sympy_name = "coth", .stands_for = "1/tanh(x)", .value = on_ball<acb_coth>},
      {.name = "csch", .sympy_name = "csch", .stands_for = "1/sinh(x)", .value = on_ball<acb_csch>},
  };
}

}  // namespace oscquad::detail::facts
