#pragma once
// Reading decimals with Arb's own parser, and judging enclosures.

#include <oscquad/decimal.hpp>
#include <stdexcept>
#include <string>

namespace oscquad::testing {

inline Ball read_ball(const std::string& text, long bits = 1024) {
  Ball value{0, bits};
  if (arb_set_str(value.raw(), text.c_str(), bits) != 0) throw std::runtime_error{"not a number: " + text};
  return value;
}

inline Ball power_of_ten(long exponent) { return read_ball("1e" + std::to_string(exponent)); }

/// Certainly, every point of `value` lies within rad of mid.
inline bool covers(const DecimalBall& printed, const Ball& value, long bits = 4096) {
  const Ball mid = read_ball(printed.mid, bits);
  const Ball rad = read_ball(printed.rad, bits);
  const Ball wide = value.with_bits(bits);
  // Reading a decimal rounds it, which must not fail a bound that is met with equality.
  const Ball reach = rad + ldexp(rad + abs(mid), 64 - bits);
  return abs(wide.lower() - mid) <= reach && abs(wide.upper() - mid) <= reach;
}

/// Certified, with the factor of two to spare that Status::certified promises.
inline bool meets_goal(const Enclosure& result, long digits) {
  return result.status == Status::certified &&
         result.value.rad() * 2 <= abs(result.value).upper() * power_of_ten(-digits);
}

/// Both are finite and they overlap. A ball that is not finite would overlap anything.
inline bool agree(const ComplexBall& a, const ComplexBall& b) {
  return a.is_finite() && b.is_finite() && a.overlaps(b);
}

}  // namespace oscquad::testing
