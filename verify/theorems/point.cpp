// One point of a claim: its hypotheses, and its two sides.

#include <algorithm>

#include "expression/constant.hpp"
#include "rules/run_own_rule.hpp"
#include "theorems/claim.hpp"
#include "theorems/supremum.hpp"

namespace oscquad::detail {
namespace {

std::optional<std::string> failed_condition(const Claim& claim, const Scope& scope) {
  const auto holds = [&](const std::string& condition) { return scope.holds(condition); };
  const auto found = std::ranges::find_if_not(claim.conditions, holds);
  return found == claim.conditions.end() ? std::nullopt : std::optional{*found};
}

Expression least_admissible_n(const Claim& claim, const Scope& scope) {
  constexpr int most = 4000;  // A rule with more intervals could not be measured in time.
  std::optional<std::string> failure;
  for (int n = 1; n <= most; ++n) {
    failure = failed_condition(claim, scope.with("n", n));
    if (!failure) return n;
    // A condition without n fails for every n.
    if (!scope.uses(*failure, "n")) throw OutsideHypotheses{*failure + " fails"};
  }
  throw OutsideHypotheses{failure.value_or("") + " fails for every n up to " + std::to_string(most)};
}

Scope admitted(const Claim& claim, const Subject& subject, Expression::Parameters& variables,
               const Deadline& deadline) {
  const auto scope = [&] { return Scope{variables, claim.definitions, &subject, deadline}; };
  if (reads(claim, "kappa") && !scope().holds("0 < kappa")) throw OutsideHypotheses{"0 < kappa fails"};
  if (reads(claim, "mu")) variables["mu"] = scope()["mu"];
  for (const Hypothesis hypothesis : claim.hypotheses) subject.require(hypothesis, scope()["mu"], deadline);
  if (reads(claim, "n") && !variables.contains("n")) variables["n"] = least_admissible_n(claim, scope());
  if (const auto failure = failed_condition(claim, scope())) throw OutsideHypotheses{*failure + " fails"};
  return scope();
}

Ball real_ball(const Expression& value, const std::string& side) {
  const ComplexBall ball = enclose_accurately(value, claim_bits);
  if (!ball.is_finite()) throw Refusal{"the " + side + " side could not be enclosed"};
  if (!ball.is_real() && !sign_of(value)) throw Refusal{"the " + side + " side is not known to be real"};
  return ball.real();
}

Bracket bound_of(const Claim& claim, const Subject& subject, const Scope& scope, const Deadline& deadline) {
  const Ball factor = real_ball(scope[claim.bound], "right");
  if (claim.norms.empty()) return {factor.lower(), factor.upper()};
  if (!(factor >= 0)) throw Refusal{"the factor of a norm must not be negative"};
  Bracket bound = ends_of(factor);
  for (const Norm& norm : claim.norms) bound = bracket_product(bound, norm_of(norm, subject, scope, deadline));
  return bound;
}

/// Balls cannot settle a tie, which formulas often have.
void judge_exactly(ClaimPoint& point, const Claim& claim, const Scope& scope) {
  const std::optional<int> margin = direction(scope[claim.quantity.name], scope[claim.bound]);
  if (!margin) return;
  const bool holds = *margin > 0 || (*margin == 0 && claim.relation == Relation::at_most);
  point.verdict = holds ? ClaimVerdict::proved : ClaimVerdict::refuted;
  point.reason.clear();
}

ClaimPoint compare_sides(const Claim& claim, Instance instance) {
  Scope scope = *instance.scope;
  if (scope.uses(claim.bound, "evaluations")) {
    scope = scope.with("evaluations", rule_evaluations(instance).to_double());
  }
  ClaimPoint point;
  point.bound = bound_of(claim, *instance.subject, scope, *instance.deadline);
  instance.scale = point.bound.low;
  if (claim.quantity.measure) {
    point.measured = ends_of(claim.quantity.measure(instance));
  } else {
    const Ball left = real_ball(scope[claim.quantity.name], "left");
    point.measured = {left.lower(), left.upper()};
  }
  if (point.bound.low >= 0) {
    point.ratio = {ends_of(point.measured.low / point.bound.high).low,
                   ends_of(point.measured.high / point.bound.low).high};
  }
  judge_point(point, claim.relation);
  const bool is_exact = !claim.quantity.measure && claim.norms.empty() && !is_sampled(claim.relation);
  if (is_exact && point.verdict == ClaimVerdict::undecided) judge_exactly(point, claim, scope);
  if (point.verdict == ClaimVerdict::proved && point.ratio.high > 1) point.ratio.high = 1;
  return point;
}

}  // namespace

ClaimPoint evaluate_point(const Claim& claim, const Subject& subject, Expression::Parameters& variables,
                          const VerifyOptions& options) {
  const Deadline deadline{options.time_limit};
  const DeadlineScope heeded{deadline};
  if (options.rule && runs_rule(claim)) variables["kappa"] = as_seen_by(*options.rule, variables.at("kappa"));
  const Scope scope = admitted(claim, subject, variables, deadline);
  const Scheme scheme = claim.scheme.value_or(Scheme{});
  const auto sides_in = [&](const Scope& names) {
    return compare_sides(claim, {&subject, &scheme, &names, &options, {}, &deadline});
  };
  if (claim.first_j.empty()) return sides_in(scope);

  std::optional<ClaimPoint> worst;
  for (int j = scope.integer(claim.first_j), last = scope.integer(claim.last_j); j <= last; ++j) {
    const ClaimPoint point = sides_in(scope.with("j", j));
    if (worst && !is_worse(point, *worst)) continue;
    worst = point;
    variables["j"] = j;
  }
  if (!worst) throw OutsideHypotheses{"there is no j"};
  return *worst;
}

Bracket evaluate_bound(const Claim& claim, const Subject& subject, Expression::Parameters variables,
                       const Deadline& deadline) {
  return bound_of(claim, subject, admitted(claim, subject, variables, deadline), deadline);
}

}  // namespace oscquad::detail
