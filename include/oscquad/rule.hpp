#pragma once
// The paper's rules for a problem given as expressions. For plain callables, see rules/quadrature.hpp.

#include <cstdint>
#include <memory>
#include <optional>
#include <oscquad/errors.hpp>
#include <oscquad/problem.hpp>
#include <oscquad/rules/parameters.hpp>
#include <oscquad/scalar/mpfr.hpp>
#include <string>
#include <vector>

namespace oscquad {

namespace detail {
struct Recipe;
}

/// The floating-point type in which a rule runs.
enum class Arithmetic : std::uint8_t { binary64, quad, mpfr };

/// Whatever is left empty is found from the problem or gets a default. docs/rules.md explains each parameter.
struct RuleOptions {
  rules::Method method = rules::Method::cmfe;
  Arithmetic arithmetic = Arithmetic::binary64;
  /// Decimal digits, for Arithmetic::mpfr.
  long digits = 50;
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

/// A rule's output. It proves nothing about the integral; `audit` does.
struct RuleResult {
  /// Exactly the number that the arithmetic produced.
  Complex<Mpfr> value;
  /// Decimals with enough digits to recover `value`.
  Complex<std::string> text;
  long evaluations = 0;
  double seconds = 0;
  std::vector<RulePiece> pieces;
  /// What `audit` needs to run the same rule again in balls.
  std::shared_ptr<const detail::Recipe> recipe;
};

/// Splits the range as the paper prescribes and applies the rule to each piece. Safe to call from several threads.
/// Throws InputError if the input is malformed, breaks a hypothesis of the rule, or passes a limit of size or time.
[[nodiscard]] RuleResult run_rule(const Problem& problem, const RuleOptions& options = {});

}  // namespace oscquad
