#pragma once
// Exact sample points, for testing enclosures against values.

#include <oscquad/ball.hpp>
#include <vector>

namespace oscquad::testing {

/// High enough that a sampled value is a point beside any bound under test.
inline constexpr long sample_bits = 512;

inline ComplexBall point(double real, double imag = 0) { return {Ball{real, sample_bits}, Ball{imag, sample_bits}}; }

/// A grid on the rectangle with these opposite corners, edges included.
inline std::vector<ComplexBall> grid(const ComplexBall& low, const ComplexBall& high) {
  constexpr long steps = 4;
  const ComplexBall step = (high - low) / steps;
  std::vector<ComplexBall> points;
  for (long j = 0; j <= steps; ++j) {
    for (long k = 0; k <= steps; ++k) points.push_back(low + ComplexBall{step.real() * j, step.imag() * k});
  }
  return points;
}

}  // namespace oscquad::testing
