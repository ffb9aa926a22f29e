#pragma once
// Choosing and proving the degree of a Gauss-Legendre rule from bounds on Bernstein ellipses.

#include <optional>
#include <vector>

#include "reference/wave_function.hpp"

namespace oscquad::detail {

/// A straight stretch of the path, centre + half · u for u in [-1, 1], with the first terms of the phase along it.
struct Stretch {
  Stretch(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to, long depth);

  ComplexBall from;
  ComplexBall to;
  ComplexBall centre;
  ComplexBall half;
  /// How many bisections led here.
  long depth;
  /// The Taylor coefficients of the phase in u. None if it is not holomorphic at the centre.
  std::vector<ComplexBall> phase;

  /// About log2 of the angle through which the phase turns.
  [[nodiscard]] double log2_turn() const;
};

struct GaussChoice {
  long degree;
  /// A proved bound on the rule's error.
  Ball error;
  /// The precision that the values need, which is lower where the wave has decayed.
  long bits = 0;
};

/// A rule that meets the tolerance. Nothing if the stretch had better be cut.
[[nodiscard]] std::optional<GaussChoice> choose_gauss_rule(WaveFunction& wave, const Stretch& stretch);

/// If F is holomorphic with |F| <= bound in the ellipse with parameter rho > 1, the rule of this degree (at least 2)
/// errs by at most the result on [-1, 1]. Proof: docs/proofs.md, "gauss-error".
[[nodiscard]] Ball gauss_error(const Ball& bound, const Ball& rho, long degree);

/// Bounds -Im p(u) in the ellipse with parameter rho >= 1. Proof: docs/proofs.md, "phase-on-ellipse".
[[nodiscard]] Ball growth_on_ellipse(const std::vector<ComplexBall>& polynomial, const Ball& rho);

}  // namespace oscquad::detail
