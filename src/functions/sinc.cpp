#include <algorithm>

#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

/// The Taylor coefficients of sinc on a box that may contain 0. Proof: docs/proofs.md, "sinc-derivatives".
Series sinc_coefficients(const ComplexBall& z, long length, long bits) {
  constexpr long guard_bits = 8;
  // Close to 0, each coefficient loses as many bits as z is small; from 0 itself nothing is lost.
  const bool near_zero = abs(z.mid()) < max(z.rad(), ldexp(Ball{1}, -bits));
  const ComplexBall centre = near_zero ? ComplexBall{0} : z.mid();
  const long lost = near_zero ? 0 : std::max(0L, -arf_abs_bound_lt_2exp_si(arb_midref(abs(centre).raw()))) + guard_bits;
  const Series identity = shifted_identity(centre);
  Series outer = sine_and_cosine(identity, length + 1, bits + length * lost).first;
  if (centre.is_zero()) {
    acb_poly_shift_right(outer.raw(), outer.raw(), 1);
  } else {
    acb_poly_div_series(outer.raw(), outer.raw(), identity.raw(), length, bits + length * lost);
  }
  Ball error = abs(z - centre).upper() * exp(abs(z.imag()).upper());
  for (long k = 0; k < length; error /= ++k) {
    ComplexBall coefficient = outer.coefficient(k, bits);
    coefficient.add_error(error);
    outer.set_coefficient(k, z.is_real() ? ComplexBall{coefficient.real()} : coefficient);
  }
  return outer;
}

}  // namespace

Series sinc_series(const Series& u, long length, long bits) {
  Series result;
  compose_taylor(result, sinc_coefficients(u.coefficient(0, bits), length, bits), u, length, bits);
  return result;
}

Family sinc_family() {
  return {
      {.name = "sinc",
       .sympy_name = "sinc",
       .value = on_ball<acb_sinc>,
       .series = on_series<sinc_series>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       // Through sinc(x) = sqrt(pi)/2 · bessel_entire(1/2, x), so that it has a value at 0.
       .derivative = "-sqrt(pi)*x/4*bessel_entire(3/2, x)",
       .quotient = "sin(x)/x",
       .parity = Parity::even,
       .exact_values = {{0, "1"}}},
  };
}

}  // namespace oscquad::detail::facts
