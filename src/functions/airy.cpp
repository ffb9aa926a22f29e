#include <array>

#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

/// Arb gives Ai, Ai', Bi and Bi' in this order.
template <std::size_t Place>
void arb_airy(acb_ptr result, acb_srcptr z, long bits) {
  std::array<acb_ptr, 4> wanted{};
  wanted[Place] = result;
  acb_hypgeom_airy(wanted[0], wanted[1], wanted[2], wanted[3], z, bits);
}

template <std::size_t Place>
void arb_airy_series(acb_poly_struct* result, const acb_poly_struct* u, long length, long bits) {
  std::array<acb_poly_struct*, 4> wanted{};
  wanted[Place] = result;
  acb_hypgeom_airy_series(wanted[0], wanted[1], wanted[2], wanted[3], u, length, bits);
}

/// Proof: docs/proofs.md, "at-infinity".
ComplexBall enclose_airy_ai(const ComplexBall& box) {
  const ComplexBall value = by_arb(arb_airy<0>, box);
  return box.is_real() && box.is_finite() && !(value.rad() < 1) ? hull(Ball{-1}, Ball{1}) : value;
}

template <std::size_t Place>
Function airy(Function record) {
  record.value = on_ball<arb_airy<Place>>;
  record.series = on_series<arb_airy_series<Place>>;
  record.cuts = no_cuts;
  record.poles = no_poles;
  record.real = Realness::on_real_axis;
  return record;
}

}  // namespace

Family airy_family() {
  return {
      airy<0>({.name = "airy_ai",
               .foreign_names = {"ai", "airy"},
               .sympy_name = "airyai",
               .on_box = on_ball<enclose_airy_ai>,
               .derivative = "airy_ai_prime(x)",
               .exact_values = {{0, "3^(-2/3)/gamma(2/3)"}},
               .bound = {"1"},
               .far = {"airy_wave(1/3, 0, spin, x)"}}),
      airy<1>({.name = "airy_ai_prime",
               .sympy_name = "airyaiprime",
               .derivative = "x*airy_ai(x)",
               .exact_values = {{0, "-3^(-1/3)/gamma(1/3)"}},
               .far = {"-airy_wave(2/3, 0, spin, x)"}}),
      airy<2>({.name = "airy_bi",
               .foreign_names = {"bi"},
               .sympy_name = "airybi",
               .derivative = "airy_bi_prime(x)",
               .exact_values = {{0, "3^(-1/6)/gamma(2/3)"}},
               .far = {"i*(airy_wave(1/3, i, spin, x) - airy_wave(1/3, -i, spin, x))"}}),
      airy<3>({.name = "airy_bi_prime",
               .sympy_name = "airybiprime",
               .derivative = "x*airy_bi(x)",
               .exact_values = {{0, "3^(1/6)/gamma(1/3)"}},
               .far = {"i*(airy_wave(2/3, i, spin, x) - airy_wave(2/3, -i, spin, x))"}}),
      // z^(3·nu/2)·K_nu(exp(pi·turn)·ζ) / (pi·sqrt(3)), with ζ = 2/3·z^(3/2).
      {.name = "airy_wave",
       .arguments = {{"nu"}, {"turn"}, {"spin"}, {"x"}},
       .stands_for = "exp(3*pi*spin*nu/2)*x^(3*nu/2)*k_wave(nu, turn + 3*spin/2, 2/3*x^(3/2))/(pi*sqrt(3))",
       .part_of = "airy_ai"},
  };
}

}  // namespace oscquad::detail::facts
