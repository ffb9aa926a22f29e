#pragma once
// Hypergeometric series on boxes: convergent ones about 0, and divergent ones about infinity.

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

/// A function that is within constant · growth^n · |term n| of the first n terms, for each n >= least_terms.
/// Proof: docs/proofs.md, "asymptotic-series".
struct Divergent {
  Hypergeometric series;
  long least_terms;
  Ball constant;
  Ball growth;

  /// Bounds the distance from the first n terms, over |z|^(power·n), for any n and |z| >= least.
  [[nodiscard]] Ball remainder(long n, const Ball& least) const;
  /// On a narrow box, it is not finite if the series would fall short of the box's precision, or magnify its radius.
  [[nodiscard]] ComplexBall on_box(const ComplexBall& box) const;
};

/// The least natural number that is certainly at least x. Orders are limited, so it fits.
[[nodiscard]] inline long natural_above(const Ball& x) {
  return x.is_finite() ? std::max(0L, arf_get_si(arb_midref(x.upper().raw()), ARF_RND_CEIL)) : 0;
}

}  // namespace oscquad::detail::facts
