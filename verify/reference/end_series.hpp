#pragma once

#include "local/expander.hpp"
#include "reference/attempt.hpp"

namespace oscquad::detail {

/// The integral of t^power · log(1/t)^log_power from 0 to 2^-depth. It is not finite unless the integral converges.
/// Proof: docs/proofs.md, "end-series".
[[nodiscard]] ComplexBall monomial_integral(const Order& order, long depth, long bits);

/// The integral of a formula from 0 to a small power of 2, term by term.
class EndSeries {
 public:
  /// Throws Divergence or Refusal, with a message that does not yet say where.
  EndSeries(const Expression& formula, long least_depth, Attempt& attempt);

  /// From here on, the truncation is as small as it can be made.
  [[nodiscard]] long depth() const { return depth_; }
  /// Even there, the truncation is above the tolerance.
  [[nodiscard]] bool falls_short() const { return falls_short_; }
  /// The integral up to 2^-depth, for a depth of at least depth().
  [[nodiscard]] SeriesSum integrate(long depth) const;

 private:
  [[nodiscard]] Ball truncation(long depth) const;
  void choose_depth(double log2_tolerance, long deepest);

  Expansion expansion_;
  long bits_;
  long depth_;
  bool falls_short_ = false;
};

}  // namespace oscquad::detail
