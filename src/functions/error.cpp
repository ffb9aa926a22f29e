// The error function and its kin.

#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

ComplexBall dawson(const ComplexBall& z) {
  return sqrt(Ball::pi(z.bits())) / 2 * exp(-z * z) * by_arb(acb_hypgeom_erfi, z);
}

template <bool IsSine>
void fresnel(acb_ptr result, acb_srcptr z, long bits) {
  acb_hypgeom_fresnel(IsSine ? result : nullptr, IsSine ? nullptr : result, z, 1, bits);
}

template <bool IsSine>
Series fresnel_slope(const Series& u, long length, long bits) {
  const Series angle = affine_series(Ball::pi(bits) / 2, series_product(u, u, length, bits), 0, bits);
  const auto [sine, cosine] = sine_and_cosine(angle, length, bits);
  return IsSine ? sine : cosine;
}

/// All of them are entire and real, and all but erfc are odd.
Function entire(Function record) {
  record.cuts = no_cuts;
  record.poles = no_poles;
  record.real = Realness::on_real_axis;
  if (!record.exact_values.empty()) return record;
  record.parity = Parity::odd;
  record.exact_values = {{0, "0"}};
  return record;
}

}  // namespace

Family error_family() {
  return {
      entire({.name = "erf",
              .sympy_name = "erf",
              .value = on_ball<acb_hypgeom_erf>,
              .series = on_series<acb_hypgeom_erf_series>,
              .derivative = "2*exp(-x*x)/sqrt(pi)",
              .far = {"1 - erfc_wave(spin, x)"}}),
      entire({.name = "erfc",
              .sympy_name = "erfc",
              .value = on_ball<acb_hypgeom_erfc>,
              .series = on_series<acb_hypgeom_erfc_series>,
              .derivative = "-2*exp(-x*x)/sqrt(pi)",
              .exact_values = {{0, "1"}},
              .far = {"erfc_wave(spin, x)"}}),
      {.name = "erfc_wave",
       .arguments = {{"spin"}, {"x"}},
       .cases = {{"spin - i", Case::Is::zero, "2 - erfc_wave(0, x)"}},
       .stands_for = "exp(-pi*spin)*exp(-exp(2*pi*spin)*x^2)/(sqrt(pi)*x)*u_star(1, 3/2, 2*spin, x^2)",
       .part_of = "erfc"},
      entire({.name = "erfi",
              .sympy_name = "erfi",
              .value = on_ball<acb_hypgeom_erfi>,
              .series = on_series<acb_hypgeom_erfi_series>,
              .derivative = "2*exp(x*x)/sqrt(pi)",
              .far = {"i*erfc_wave(spin + i/2, x) - i"}}),
      {.name = "dawson",
       .foreign_names = {"dawsn", "dawsonf"},
       .stands_for = "sqrt(pi)/2*exp(-x^2)*erfi(x)",
       .value = on_ball<dawson>},
      entire({.name = "fresnel_s",
              .sympy_name = "fresnels",
              .value = on_ball<fresnel<true>>,
              .series = on_series<antiderivative<fresnel_slope<true>>>,
              .derivative = "sin(pi*x*x/2)",
              .far = {"1/2 - ((1 - i)*erfc_wave(spin - i/4, sqrt(pi/2)*x) + (1 + i)*erfc_wave(spin + i/4, "
                      "sqrt(pi/2)*x))/4"}}),
      entire({.name = "fresnel_c",
              .sympy_name = "fresnelc",
              .value = on_ball<fresnel<false>>,
              .series = on_series<antiderivative<fresnel_slope<false>>>,
              .derivative = "cos(pi*x*x/2)",
              .far = {"1/2 - ((1 + i)*erfc_wave(spin - i/4, sqrt(pi/2)*x) + (1 - i)*erfc_wave(spin + i/4, "
                      "sqrt(pi/2)*x))/4"}}),
  };
}

}  // namespace oscquad::detail::facts
