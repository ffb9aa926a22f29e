#pragma once
// The rules for a problem given as expressions. For plain callables, see rules/quadrature.hpp and rules/automatic.hpp.

#include <memory>
#include <optional>
#include <oscquad/errors.hpp>
#include <oscquad/precision.hpp>
#include <oscquad/problem.hpp>
#include <oscquad/rules/automatic_options.hpp>
#include <oscquad/rules/parameters.hpp>
#include <oscquad/scalar/mpfr.hpp>
#include <string>
#include <vector>

namespace oscquad {

namespace detail {
struct Recipe;
}

/// Whatever is left empty is found from the problem or gets a default. docs/rules.md explains each parameter.
struct RuleOptions {
  rules::Method method = rules::Method::cmfe;
  Precision precision{};
  /// The automatic rule's relative tolerance. The default is 4096 times the machine epsilon, about 1e-12 in double.
  std::optional<Expression> tol{};
  rules::Nodes nodes = rules::Nodes::lobatto;
  std::optional<rules::Form> form{};
  std::optional<int> n{};
  std::optional<int> m{};
  std::optional<int> s{};
  std::optional<int> gauss_points{};
  std::optional<int> stationary_order{};
  std::optional<Expression> mu{};
  std::optional<Expression> gamma{};
  std::optional<Expression> epsilon{};
  std::optional<Expression> grading{};
  std::optional<rules::FirstPanel> first_panel{};
  std::optional<Expression> plain_below{};
  /// In seconds.
  double time_limit = 60;
};

/// A part of the range that meets the paper's hypotheses, and the parameters used on it.
struct RulePiece {
  std::string from;
  std::string to;
  /// Those that the rule does not read are empty. σ refers to the piece mapped onto [0, 1].
  rules::Parameters<double> parameters;
  long evaluations = 0;
};

/// The automatic rule's own account of its error. It is not proved.
struct Convergence {
  rules::AutomaticStatus status = rules::AutomaticStatus::converged;
  Mpfr tol;
  /// Relative to |I|. It is infinite if the estimate does not rule out I = 0.
  Mpfr error_estimate;
  Mpfr absolute_error_estimate;
};

/// A rule's output. It proves nothing about the integral; `audit` does.
struct RuleResult {
  /// Exactly the number that the arithmetic produced.
  Complex<Mpfr> value;
  /// Decimals with enough digits to recover `value`.
  Complex<std::string> text;
  long evaluations = 0;
  double seconds = 0;
  /// Only the paper's rules have these.
  std::vector<RulePiece> pieces;
  /// Only the automatic rule has this.
  std::optional<Convergence> convergence;
  /// What `audit` needs to run the same rule again in balls.
  std::shared_ptr<const detail::Recipe> recipe;
};

/// Splits the range at its singular and stationary points, and applies the rule to each piece. A missed tolerance is a
/// status. Safe to call from several threads.
/// Throws InputError if the input is malformed, breaks a hypothesis of the rule, or passes a limit of size or time.
[[nodiscard]] RuleResult rule(const Problem& problem, const RuleOptions& options = {});

}  // namespace oscquad
