#pragma once
// A problem as the automatic rule takes it, in a form that does not depend on the arithmetic.

#include <optional>
#include <oscquad/rule.hpp>
#include <vector>

#include "ball/refusal.hpp"

namespace oscquad::detail {

/// ∫ amplitude(t) K(offset + kappa · phase(t)) dt over [0, 1], with phase(0) = 0 and nothing special but at t = 0.
struct AutomaticPiece {
  Expression amplitude;
  Expression phase;
  Expression slope;
  Expression kappa;
  Expression offset;
  /// The whole angle at t = 1.
  Expression final_angle;
  /// The phase is t itself.
  bool linear = false;
  bool stationary = false;
  /// μ, if f or g is singular at t = 0.
  std::optional<Expression> exponent;
};

[[nodiscard]] std::vector<AutomaticPiece> automatic_pieces(const Problem& problem, const Deadline& deadline);

/// Fills in all but the text and the time.
[[nodiscard]] RuleResult run_automatic_rule(const Problem& problem, const RuleOptions& options,
                                            const Deadline& deadline);

}  // namespace oscquad::detail
