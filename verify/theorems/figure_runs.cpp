#include <oscquad/audit.hpp>

#include "ball/refusal.hpp"
#include "expression/constant.hpp"
#include "theorems/figures.hpp"

namespace oscquad::detail::figures {
namespace {

/// The least M with N(M - 1) + 1 >= evaluations, where N is the degree.
int pieces_for_cost(long evaluations, int degree) { return static_cast<int>((evaluations + degree - 2) / degree) + 1; }

/// It stays a bound when it is printed in the shortest form, or multiplied by a power of κ in double.
double safely_above(const Ball& bound) { return bound.to_double() * (1 + 0x1p-40); }

RuleResult run_within(const Deadline& deadline, double time_limit, const Problem& problem, RuleOptions options) {
  options.time_limit = time_limit - deadline.elapsed();
  try {
    return rule(problem, options);
  } catch (const InputError&) {
    deadline.check();
    throw;
  }
}

}  // namespace

Outcome outcome_of(const Run& run, double time_limit) {
  const Deadline deadline{time_limit};
  const auto applied = [&](const RuleOptions& options) {
    return run_within(deadline, time_limit, run.problem, options);
  };
  RuleOptions options = run.options;
  if (const Run* rival = run.rival.get()) {
    const long cost = rival->printed_evaluations ? *rival->printed_evaluations : applied(rival->options).evaluations;
    options.n = pieces_for_cost(cost, options.m.value());
  }
  const RuleResult result = applied(options);
  const Audit proof = audit(result, time_limit - deadline.elapsed());
  // An audit that was cut short may have a bound, but one that shows its own width.
  deadline.check();
  if (!proof.reason.empty()) throw Refusal{proof.reason};
  return {.kappa = enclose(run.problem.kappa, Ball::default_bits).real().to_double(),
          .n = static_cast<double>(options.n.value()),
          .evaluations = static_cast<double>(result.evaluations),
          .printed_evaluations = static_cast<double>(run.printed_evaluations.value_or(0)),
          .relative_error = safely_above(proof.error.truncation),
          .absolute_error = safely_above(proof.absolute_error.truncation),
          .relative_error_in_double = safely_above(proof.error.total)};
}

}  // namespace oscquad::detail::figures
