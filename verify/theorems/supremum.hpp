#pragma once

#include <functional>
#include <oscquad/bracket.hpp>

#include "ball/refusal.hpp"

namespace oscquad::detail {

/// When to stop splitting. Neither affects what is proved.
struct Splitting {
  /// The ends may differ by this share.
  double gap = 0.05;
  long most_splits = 400;
};

/// Brackets the supremum on a box of a function that is not negative. `enclose` encloses its values on any part of the
/// box, or is not finite. Proof: docs/proofs.md, `supremum`.
[[nodiscard]] Bracket supremum(const ComplexBall& box, const std::function<Ball(const ComplexBall&)>& enclose,
                               const Splitting& splitting, const Deadline& deadline);

/// Exactly [0, 1].
[[nodiscard]] ComplexBall unit_interval();

/// The ends of a ball that holds no negative number.
[[nodiscard]] inline Bracket ends_of(const Ball& x) {
  return {x.is_positive() ? x.lower() : Ball{}, x.is_finite() ? x.upper() : Ball::indeterminate()};
}

/// Of numbers that are not negative.
[[nodiscard]] inline Bracket bracket_product(const Bracket& a, const Bracket& b) {
  return {ends_of(a.low * b.low).low, ends_of(a.high * b.high).high};
}

}  // namespace oscquad::detail
