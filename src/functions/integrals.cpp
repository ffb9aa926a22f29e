// The sine, cosine and exponential integrals.

#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

Series over_argument(const Series& numerator, const Series& u, long length, long bits) {
  Series inverse;
  return series_inverse(inverse, u, length, bits) ? series_product(numerator, inverse, length, bits)
                                                  : Series::indeterminate();
}

Series cosine_over_argument(const Series& u, long length, long bits) {
  return over_argument(sine_and_cosine(u, length, bits).second, u, length, bits);
}

Series exponential_over_argument(const Series& u, long length, long bits) {
  Series exponential;
  acb_poly_exp_series(exponential.raw(), u.raw(), length, bits);
  return over_argument(exponential, u, length, bits);
}

/// By the mean value form, since Arb's series lose all on a box. Proof: docs/proofs.md, "taylor-form".
template <auto Value, auto Slope, const Cuts& Cut>
ComplexBall by_slope(const ComplexBall& box) {
  if (acb_is_exact(box.raw()) == 0 && !Cut.missed_by(box.raw())) return by_arb(Value, box);
  ComplexBall centre = accurate_value(on_ball<Value>, box.mid());
  if (acb_is_exact(box.raw()) != 0) return centre;
  return centre + Slope(shifted_identity(box), 1, Ball::default_bits).coefficient(0, box.bits()) * (box - box.mid());
}

}  // namespace

Family integral_family() {
  return {
      {.name = "si",
       .foreign_names = {"sinint", "sinintegral"},
       .sympy_name = "Si",
       .value = on_ball<acb_hypgeom_si>,
       .on_box = on_ball<by_slope<acb_hypgeom_si, sinc_series, no_cuts>>,
       .series = on_series<antiderivative<sinc_series>>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "sinc(x)",
       .parity = Parity::odd,
       .exact_values = {{0, "0"}},
       .far = {"pi/2 + (gamma_wave(0, spin + i/2, x) - gamma_wave(0, spin - i/2, x))/(2*i)"}},
      {.name = "ci",
       .foreign_names = {"cosint", "cosintegral"},
       .sympy_name = "Ci",
       .value = on_ball<acb_hypgeom_ci>,
       .on_box = on_ball<by_slope<acb_hypgeom_ci, cosine_over_argument, negative_axis>>,
       .series = on_series<antiderivative<cosine_over_argument>>,
       .cuts = negative_axis,
       .poles = "x",
       .real = Realness::on_real_axis,
       .real_axis = {{"0", "ci(-x) + i*pi"}, {}},
       .across_cut = {"-x", "ci(-x) + side*i*pi"},
       .derivative = "cos(x)/x",
       .exact_values = {{0, "inf"}},
       .far = {"-(gamma_wave(0, spin + i/2, x) + gamma_wave(0, spin - i/2, x))/2"}},
      {.name = "ei",
       .foreign_names = {"expi", "expintegralei"},
       .sympy_name = "Ei",
       .value = on_ball<acb_hypgeom_ei>,
       .on_box = on_ball<by_slope<acb_hypgeom_ei, exponential_over_argument, negative_axis>>,
       .series = on_series<antiderivative<exponential_over_argument>>,
       .cuts = negative_axis,
       .poles = "x",
       .real = Realness::on_real_axis,
       .real_axis = {{"0", "-expint(1, -x)"}, {}},
       .across_cut = {"-x", "side*i*pi - expint(1, -x)"},
       .derivative = "exp(x)/x",
       .exact_values = {{0, "inf"}},
       .far = {"-gamma_wave(0, spin + i, x) - i*pi"}},
  };
}

}  // namespace oscquad::detail::facts
