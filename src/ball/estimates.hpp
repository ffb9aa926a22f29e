#pragma once
// Small conveniences on balls. The doubles here guide choices and prove nothing.

#include <cmath>
#include <oscquad/ball.hpp>

namespace oscquad::detail {

/// Stands in for log2 of 0 and of infinity, so that sums of estimates stay finite.
inline constexpr double extreme_log2 = 1e15;

[[nodiscard]] inline double log2_estimate(mag_srcptr size) {
  if (mag_is_special(size) != 0) return mag_is_zero(size) != 0 ? -extreme_log2 : extreme_log2;
  const fmpz* exponent = &size->exp;
  if (fmpz_bits(exponent) > 48) return fmpz_sgn(exponent) * extreme_log2;
  return static_cast<double>(*exponent - MAG_BITS) + std::log2(static_cast<double>(size->man));
}

/// About log2 of the largest modulus in the ball.
[[nodiscard]] inline double log2_estimate(const Ball& ball) {
  Ball size;
  arb_get_mag(arb_radref(size.raw()), ball.raw());
  return log2_estimate(arb_radref(size.raw()));
}

/// An exact upper bound on the modulus.
[[nodiscard]] inline Ball size_bound(const ComplexBall& ball) {
  Ball size;
  acb_get_mag(arb_radref(size.raw()), ball.raw());
  return size.rad();
}

[[nodiscard]] inline double log2_estimate(const ComplexBall& ball) {
  Ball size;
  acb_get_mag(arb_radref(size.raw()), ball.raw());
  return log2_estimate(arb_radref(size.raw()));
}

/// log10 of the midpoint, at any magnitude. Not finite unless the ball is finite and positive.
[[nodiscard]] inline double approximate_log10(const Ball& x) {
  constexpr long bits = 128;
  return x.is_positive() ? (log(x.mid().with_bits(bits)) / log(Ball{10, bits})).to_double() : std::nan("");
}

/// An exact number close to 2^exponent.
[[nodiscard]] inline Ball from_log2(double exponent) {
  const double whole = std::floor(exponent);
  return ldexp(Ball{static_cast<double>(static_cast<float>(std::exp2(exponent - whole)))}, static_cast<long>(whole));
}

/// Contains the disc of this radius about 0.
[[nodiscard]] inline ComplexBall centred_box(const Ball& radius) {
  ComplexBall box;
  box.add_error(radius);
  return box;
}

/// The same number in fewer bits, which also become its precision.
[[nodiscard]] inline ComplexBall rounded(const ComplexBall& z, long bits) {
  ComplexBall result{0, bits};
  acb_set_round(result.raw(), z.raw(), bits);
  return result;
}

/// An exact lower bound on the modulus.
[[nodiscard]] inline Ball least_size(const ComplexBall& ball) {
  Ball size;
  acb_get_mag_lower(arb_radref(size.raw()), ball.raw());
  return size.rad();
}

[[nodiscard]] inline ComplexBall times_i(ComplexBall z) {
  acb_mul_onei(z.raw(), z.raw());
  return z;
}

[[nodiscard]] inline Ball argument_of(const ComplexBall& z) {
  Ball argument;
  acb_arg(argument.raw(), z.raw(), Ball::default_bits);
  return argument;
}

}  // namespace oscquad::detail
