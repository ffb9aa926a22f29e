#pragma once
// The automatic rule for a problem given as expressions. For plain callables, see rules/automatic.hpp.

#include <optional>
#include <oscquad/ball.hpp>
#include <oscquad/rule.hpp>
#include <oscquad/rules/automatic_options.hpp>

namespace oscquad {

struct AutomaticRuleOptions {
  static constexpr long max_digits = 1000;

  /// Relative. The default is 4096 times the machine epsilon, about 1e-12 in double.
  std::optional<Expression> tolerance{};
  Arithmetic arithmetic = Arithmetic::binary64;
  /// Decimal digits, for Arithmetic::mpfr.
  long digits = 50;
  /// In seconds.
  double time_limit = 60;
};

/// `pieces` is empty, and `audit` bounds only the total error.
struct AutomaticRuleResult : RuleResult {
  /// Relative to |I|, and not proved. It is infinite if the estimate does not rule out I = 0.
  Mpfr error_estimate;
  Mpfr absolute_error_estimate;
  Mpfr tolerance;
  rules::AutomaticStatus status = rules::AutomaticStatus::converged;
};

/// Finds the singular and stationary points exactly, and adapts the mesh and the degrees to the tolerance. A missed
/// tolerance is a status. Throws InputError as run_rule does. Safe to call from several threads.
[[nodiscard]] AutomaticRuleResult run_automatic_rule(const Problem& problem, const AutomaticRuleOptions& options = {});

}  // namespace oscquad
