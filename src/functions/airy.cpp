#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

void arb_airy_ai(acb_ptr result, acb_srcptr z, long bits) {
  acb_hypgeom_airy(result, nullptr, nullptr, nullptr, z, bits);
}

void arb_airy_ai_series(acb_poly_struct* result, const acb_poly_struct* u, long length, long bits) {
  acb_hypgeom_airy_series(result, nullptr, nullptr, nullptr, u, length, bits);
}

/// Proof: docs/proofs.md, "at-infinity".
ComplexBall enclose_airy_ai(const ComplexBall& box) {
  const ComplexBall value = by_arb(arb_airy_ai, box);
  return box.is_real() && box.is_finite() && !(value.rad() < 1) ? hull(Ball{-1}, Ball{1}) : value;
}

}  // namespace

Family airy_family() {
  return {
      {.name = "airy_ai",
       .foreign_names = {"ai", "airy"},
       .sympy_name = "airyai",
       .value = on_ball<arb_airy_ai>,
       .on_box = on_ball<enclose_airy_ai>,
       .series = on_series<arb_airy_ai_series>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .bound = {"1"}},
  };
}

}  // namespace oscquad::detail::facts
