#pragma once
// Balls as a scalar: a rule run on them encloses its own exact output.

#include <oscquad/ball.hpp>
#include <oscquad/scalar/scalar.hpp>
#include <utility>

namespace oscquad {

template <>
struct Scalar<Ball> {
  static constexpr bool encloses = true;
  static long bits(const Ball& x) { return x.bits(); }
  static Ball with_bits(const Ball& x, long bits) { return x.with_bits(bits); }
  static Ball make(double value, long bits) { return Ball{value, bits}; }
  static Ball pi(long bits) { return Ball::pi(bits); }
  static double to_double(const Ball& x) { return x.to_double(); }
  static bool is_finite(const Ball& x) { return x.is_finite(); }
  static bool vanishes(const Ball& x) { return x.is_zero(); }
  static void add_product(Ball& sum, const Ball& a, const Ball& b) {
    arb_addmul(sum.raw(), a.raw(), b.raw(), sum.bits());
  }

  // A scalar that encloses also offers these, and max, hull, ldexp and mid.
  static Ball indeterminate() { return Ball::indeterminate(); }
  /// The k-th largest Gauss–Legendre node on [-1, 1], counted from 0, and its weight.
  static std::pair<Ball, Ball> gauss_node(int points, int k, long bits);
};

}  // namespace oscquad
