#pragma once
// A rule for expressions, in a form that does not depend on the arithmetic.

#include <optional>
#include <oscquad/ball.hpp>
#include <oscquad/rule.hpp>
#include <vector>

#include "ball/rational.hpp"
#include "ball/refusal.hpp"

namespace oscquad::detail {

/// The choices of a plan that rounding could sway. The first run fixes them, so that a run in balls is the same rule.
struct Counts {
  std::vector<int> panels;
  std::vector<int> degrees;
  /// FCC and CFCC: which panels are plain. Underflow may have cost the first few, so these are the last ones.
  std::vector<bool> plain;
};

/// ∫ amplitude(t) K(offset + kappa · phase(t)) dt over [0, 1], with phase(0) = 0 and any singular point at t = 0.
struct UnitPiece {
  /// Its ends in the caller's variable, the lower first. `parameters.end` says which of them is t = 0.
  Expression from;
  Expression to;
  Expression amplitude;
  Expression phase;
  Expression slope;
  /// The limit of the slope at t = 0, if the formulas of the phase and the slope may have no value there.
  std::optional<Expression> first_slope;
  Expression kappa;
  Expression offset;
  /// All but σ, which is |phase^(r+1)| / (r+1)! at `sigma_point`.
  rules::Parameters<Expression> parameters;
  Rational sigma_point;
  Counts counts;
};

struct Recipe {
  Problem problem;
  std::vector<UnitPiece> pieces{};
  /// The automatic rule has no exact output to enclose, since rounding steers its mesh.
  bool adaptive = false;
};

/// Splits the problem into pieces that meet the paper's hypotheses, and finds μ, r and σ on each.
[[nodiscard]] Recipe make_recipe(const Problem& problem, const RuleOptions& options, const Deadline& deadline);

/// |phase^(r+1)(t)| / (r+1)!, or an indeterminate ball.
[[nodiscard]] Ball leading_derivative(const Expression& phase, int r, const Rational& t, long bits);

/// Runs the rule in floating point, and records in the result's recipe the defaults and counts that it chose.
/// Fills in all but the text and the time.
[[nodiscard]] RuleResult run_papers_rule(const Problem& problem, const RuleOptions& options, const Deadline& deadline);

/// Encloses the exact output of a rule that has been run. Too few bits give a wide or indeterminate ball.
[[nodiscard]] ComplexBall enclose_rule(const Recipe& recipe, long bits, const Deadline& deadline);

}  // namespace oscquad::detail
