#pragma once

#include <oscquad/ball.hpp>
#include <oscquad/rule.hpp>
#include <string>

namespace oscquad {

/// Proved upper bounds on the errors of a rule's result, as exact balls. One that could not be proved is not finite.
/// They hold for both the binary value and its decimal text.
struct ErrorBounds {
  /// |result - I|
  Ball total = Ball::indeterminate();
  /// |exact output of the rule - I|
  Ball truncation = Ball::indeterminate();
  /// |result - exact output of the rule|
  Ball rounding = Ball::indeterminate();
};

struct Audit {
  /// Relative to |I|, so not finite if I may be zero. For the automatic rule, only the total is bounded.
  ErrorBounds error;
  ErrorBounds absolute_error;
  ComplexBall integral = ComplexBall::indeterminate();
  ComplexBall exact_rule = ComplexBall::indeterminate();
  /// Why a relative bound is missing; empty if none is.
  std::string reason;
};

/// Judges what rule returned against a certified value of the integral. The time limit is in seconds.
[[nodiscard]] Audit audit(const RuleResult& result, double time_limit = 60);

}  // namespace oscquad
