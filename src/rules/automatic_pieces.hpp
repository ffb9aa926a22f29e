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

/// What the rule is to do with the pieces.
struct AutomaticTask {
  std::vector<AutomaticPiece> pieces;
  Kernel kernel = Kernel::exp;
  std::optional<Expression> tolerance;
};

/// These fill in all but the text, the time and the recipe.
[[nodiscard]] RuleResult run_automatic_in_double(const AutomaticTask& task, const Deadline& deadline);
[[nodiscard]] RuleResult run_automatic_in_quad(const AutomaticTask& task, const Deadline& deadline);
[[nodiscard]] RuleResult run_automatic_in_mpfr(const AutomaticTask& task, long bits, const Deadline& deadline);

}  // namespace oscquad::detail
