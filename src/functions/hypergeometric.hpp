#pragma once
// Hypergeometric series, and their sums on boxes about 0.

#include <algorithm>
#include <vector>

#include "functions/family.hpp"

namespace oscquad::detail::facts {

/// Σ Π(upper)_k / (Π(lower)_k · k!) · q^k, where q = scale · z^power.
struct Hypergeometric {
  std::vector<ComplexBall> upper;
  std::vector<ComplexBall> lower;
  ComplexBall scale = 1;
  long power = 1;

  [[nodiscard]] ComplexBall variable(const ComplexBall& z) const;
  /// Term k + 1 over term k, for q = 1.
  [[nodiscard]] ComplexBall ratio(long k, long bits) const;
  /// Bounds that ratio for k and all beyond, if it stays bounded. Proof: docs/proofs.md, "residues".
  [[nodiscard]] Ball ratio_bound(long k) const;
};

/// Whether the series converges on the box, and at a fair cost. With `accurately`, it also hardly cancels.
[[nodiscard]] bool can_sum(const Hypergeometric& series, const ComplexBall& box, bool accurately);
/// The first Taylor coefficients in z of such a series, for all points of the box.
[[nodiscard]] Series summed_coefficients(const Hypergeometric& series, const ComplexBall& box, long length);

/// The least natural number that is certainly at least x. Orders are limited, so it fits.
[[nodiscard]] inline long natural_above(const Ball& x) {
  return x.is_finite() ? std::max(0L, arf_get_si(arb_midref(x.upper().raw()), ARF_RND_CEIL)) : 0;
}

}  // namespace oscquad::detail::facts
