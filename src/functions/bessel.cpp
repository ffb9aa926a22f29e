// J_nu(x) is written (x/2)^nu · bessel_entire(nu, x), so that its branch point is that of a power.

#include <array>
#include <utility>

#include "ball/refusal.hpp"
#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

void arb_bessel_j(acb_ptr result, acb_srcptr z, Parameters order, long bits) {
  acb_hypgeom_bessel_j(result, order[0].raw(), z, bits);
}

void arb_bessel_entire(acb_ptr result, acb_srcptr z, Parameters order, long bits) {
  const ComplexBall point{z, bits};
  acb_hypgeom_0f1(result, (order[0].with_bits(bits) + 1).raw(), (-ldexp(point * point, -2)).raw(), 1, bits);
}

/// Bounds |J_order(z) / (z/2)^order| on the box. Proof: docs/proofs.md, "bessel-majorant".
Ball majorant(const Ball& order, const ComplexBall& z) {
  const Ball growth = exp(abs(z.imag()).upper());
  const auto by_poisson = [&](const Ball& nu) {
    Ball inverse_gamma;
    arb_rgamma(inverse_gamma.raw(), (nu + 1).raw(), Ball::default_bits);
    return growth * inverse_gamma;
  };
  long steps = 0;
  while (!((order + steps) * 2 >= -1)) ++steps;
  Ball bound = by_poisson(order + steps);
  if (order >= 0 && z.real().is_nonzero()) {
    const Ball distance = abs(z.real()).with_bits(Ball::default_bits).lower();
    const Ball by_schlafli = (growth + 1 / distance) * pow(2 / distance, order.with_bits(Ball::default_bits));
    if (by_schlafli < bound) return by_schlafli.upper();
  }
  if (steps == 0) return bound.upper();
  const Ball size = abs(z).upper();
  Ball above = by_poisson(order + steps + 1);
  for (; steps > 0; --steps) above = std::exchange(bound, abs(order + steps) * bound + size * size / 4 * above);
  return bound.upper();
}

ComplexBall at_exact_point(const Ball& order, const ComplexBall& z) {
  const long bits = z.bits();
  ComplexBall value;
  // The series cancels for moderate |z|, so the precision is raised until the value is accurate. Beside a zero it never
  // is.
  constexpr long guard_bits = 16;
  constexpr long slack_bits = 8;
  const long most_bits = 8 * bits + 4096;
  for (long working = bits + guard_bits; working <= most_bits; working *= 2) {
    DeadlineScope::check();
    arb_bessel_entire(value.raw(), z.raw(), std::array{ComplexBall{order}}, working);
    if (acb_rel_accuracy_bits(value.raw()) >= bits - slack_bits ||
        (arb_is_exact(order.raw()) == 0 && working > 2 * bits))
      break;
  }
  return z.is_real() ? ComplexBall{value.real().with_bits(bits)} : value.with_bits(bits);
}

/// It stays useful on wide boxes, where Arb's Bessel functions do not.
ComplexBall enclose_bessel_entire(const Ball& order, const ComplexBall& z) {
  ComplexBall bounded{0, z.bits()};
  ComplexBall value = ComplexBall::indeterminate();
  if (z.rad() < 1) {
    value = at_exact_point(order, z.mid());
    value.add_error(z.rad() * abs(z).upper() * majorant(order + 1, z));
  }
  bounded.add_error(majorant(order, z));
  const ComplexBall& best = value.is_finite() && value.rad() < bounded.rad() ? value : bounded;
  return z.is_real() ? ComplexBall{best.real()} : best;
}

void bessel_on_box(acb_ptr result, acb_srcptr z, Parameters order, long bits) {
  acb_set(result, enclose_bessel_entire(order[0].real().with_bits(bits), {z, bits}).raw());
}

/// As a function of w = -z²/4, the k-th derivative is the same function with the order raised by k.
void bessel_series(Series& result, const Series& u, Parameters order, long length, long bits) {
  Series outer;
  Ball factorial{1, bits};
  for (long k = 0; k < length; factorial *= ++k) {
    outer.set_coefficient(k, enclose_bessel_entire(order[0].real() + k, u.coefficient(0, bits)) / factorial);
  }
  compose_taylor(result, outer, affine_series(ldexp(ComplexBall{-1}, -2), series_product(u, u, length, bits), 0, bits),
                 length, bits);
}

}  // namespace

Family bessel_family() {
  return {
      {.name = "bessel_j",
       .foreign_names = {"jv"},
       .sympy_name = "besselj",
       .arguments = {{"nu", Argument::Takes::order}, {"x"}},
       .stands_for = "(x/2)^nu*bessel_entire(nu, x)",
       .at_negative_order = "(-1)^nu*bessel_j(-nu, x)",
       .value = arb_bessel_j},
      {.name = "bessel_entire",
       .arguments = {{"nu"}, {"x"}},
       .reduced_form_of = "bessel_j",
       .value = arb_bessel_entire,
       .on_box = bessel_on_box,
       .series = bessel_series,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "-x/2*bessel_entire(nu + 1, x)",
       .exact_values = {{0, "1/gamma(nu + 1)"}},
       .bound = {.size = "1/gamma(nu + 1)", .provided = "2*nu + 1"}},
  };
}

}  // namespace oscquad::detail::facts
