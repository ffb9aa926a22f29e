#include "expression/bessel.hpp"

#include <utility>

#include "ball/arb_special.hpp"
#include "ball/refusal.hpp"

namespace oscquad::detail {
namespace {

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
  // The series cancels for moderate |z|, so the precision is raised until the value is accurate.
  for (long working = bits + 16; working <= 8 * bits + 4096; working *= 2) {
    DeadlineScope::check();
    const ComplexBall point = z.with_bits(working);
    const ComplexBall parameter = order.with_bits(working) + 1;
    acb_hypgeom_0f1(value.raw(), parameter.raw(), (-ldexp(point * point, -2)).raw(), 1, working);
    if (acb_rel_accuracy_bits(value.raw()) >= bits - 8 || (arb_is_exact(order.raw()) == 0 && working > 2 * bits)) break;
  }
  return z.is_real() ? ComplexBall{value.real().with_bits(bits)} : value.with_bits(bits);
}

}  // namespace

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

}  // namespace oscquad::detail
