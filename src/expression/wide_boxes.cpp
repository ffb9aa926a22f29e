#include "expression/wide_boxes.hpp"

#include <optional>
#include <vector>

#include "ball/arb_special.hpp"
#include "expression/functions.hpp"

namespace oscquad::detail {
namespace {

ComplexBall by_arb(ArbFunction function, const ComplexBall& z) {
  ComplexBall value{0, z.bits()};
  function(value.raw(), z.raw(), z.bits());
  return value;
}

/// The ends of the interval, and 0 if it lies between them.
std::vector<Ball> ends_and_zero(const Ball& interval) {
  if (interval.rad().is_zero()) return {interval};
  // Wide enough that rounding an end does not carry it onto a cut that the box misses.
  const Ball exact = interval.with_bits(interval.bits() + 64);
  std::vector<Ball> points{exact.lower(), exact.upper()};
  if (interval.contains(0)) points.emplace_back(0);
  return points;
}

ComplexBall inverse_of(const ComplexBall& z) {
  ComplexBall inverse{0, z.bits()};
  return enclose_inverse(inverse.raw(), z.raw(), z.bits()) ? inverse : ComplexBall::indeterminate();
}

/// exp(-side · z), if that decays throughout the box for one sign `side`.
std::optional<std::pair<int, ComplexBall>> decay_on(const ComplexBall& box) {
  if (box.rad() < ldexp(Ball{1}, -8) || !(abs(box.real()) > 1)) return std::nullopt;
  const int side = box.real().is_positive() ? 1 : -1;
  return std::pair{side, exp(box * -side)};
}

}  // namespace

ComplexBall enclose_by_corners(ArbFunction function, const ComplexBall& box) {
  std::optional<ComplexBall> range;
  for (const Ball& x : ends_and_zero(box.real())) {
    for (const Ball& y : ends_and_zero(box.imag())) {
      const ComplexBall value = by_arb(function, ComplexBall{x, y}.with_bits(box.bits()));
      range = range ? hull(*range, value) : value;
    }
  }
  return range.value_or(ComplexBall::indeterminate());
}

ComplexBall enclose_tanh(const ComplexBall& box) {
  const auto decay = decay_on(ldexp(box, 1));
  return decay ? (ldexp(inverse_of(1 + decay->second), 1) - 1) * decay->first : by_arb(acb_tanh, box);
}

ComplexBall enclose_sech(const ComplexBall& box) {
  const auto decay = decay_on(box);
  if (!decay) return by_arb(acb_sech, box);
  return ldexp(decay->second, 1) * inverse_of(1 + decay->second * decay->second);
}

ComplexBall enclose_gamma(ComplexBall box, int exponent) {
  constexpr long least_real_part = 8;
  if (box.rad() < ldexp(Ball{1}, -16)) return by_arb(exponent > 0 ? acb_gamma : acb_rgamma, box);
  const auto factor = [&](const ComplexBall& z) { return exponent > 0 ? inverse_of(z) : z; };
  if (box.real() < -least_real_part) {
    return factor(by_arb(acb_sin_pi, box) / Ball::pi(box.bits())) * enclose_gamma(1 - box, -exponent);
  }
  ComplexBall value = 1;
  for (; !(box.real() > least_real_part) && box.real().rad() < 1000 && value.is_finite(); box += 1) {
    value *= factor(box);
  }
  if (!value.is_finite() || !(box.real() > 1)) return ComplexBall::indeterminate();
  ComplexBall slope = by_arb(acb_log, box.with_bits(Ball::default_bits));
  slope.add_error(1 / box.real().lower());
  const ComplexBall result = enclose_gamma(box.mid(), exponent) * value * exp(slope * (box - box.mid()) * exponent);
  return box.is_real() ? result.real() : result;
}

ComplexBall enclose_airy(const ComplexBall& box) {
  ComplexBall value{0, box.bits()};
  acb_hypgeom_airy(value.raw(), nullptr, nullptr, nullptr, box.raw(), box.bits());
  // Proof: docs/proofs.md, "at-infinity".
  return box.is_real() && box.is_finite() && !(value.rad() < 1) ? hull(Ball{-1}, Ball{1}) : value;
}

}  // namespace oscquad::detail
