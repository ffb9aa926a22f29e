#pragma once
// The stages of an attempt, from the whole range down to one wave. Each has a source file of its own.

#include <vector>

#include "local/expander.hpp"
#include "local/pieces.hpp"
#include "reference/wave_function.hpp"

namespace oscquad::detail {

/// Adds the integral of the formula from the first point to the last to the attempt. The points increase, and the
/// range is cut at each. Throws Divergence or Refusal.
void integrate_range(const Expression& formula, const std::vector<Expression>& points, Attempt& attempt);

/// Adds the integral over a neighbourhood of a singular or infinite end to the attempt, and returns the point where it
/// stops. `other` is the range's other end. Throws Divergence or Refusal.
[[nodiscard]] Expression integrate_end(const Expression& formula, const End& end, const Expression& other,
                                       Attempt& attempt);

/// A finite piece on which the formula is holomorphic, ends included.
struct Regular {
  Piece piece;
  /// Points just outside where it is not.
  std::vector<Expression> singular;
  bool is_real;
};

/// Splits the piece's formula into waves, and adds the integral of each to the attempt.
void integrate_regular(const Regular& part, Attempt& attempt);

/// Samples the wave, offers the attempt a guess at the size of its integral, and returns about log2 of its largest
/// amplitude. Without this, the flanks of a narrow peak would be integrated to a tolerance far below the need.
[[nodiscard]] double scout(WaveFunction& wave);

/// Adds the integral of the wave over its range to the attempt. `log2_peak` is about its largest amplitude.
void integrate_wave(WaveFunction& wave, double log2_peak);

}  // namespace oscquad::detail
