#include <algorithm>
#include <cmath>
#include <optional>
#include <oscquad/rule.hpp>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/sweep.hpp>

#include "rules/sweep/expression_table.hpp"

namespace oscquad {
namespace {

std::optional<detail::sweep::Table> table_for(const Problem& problem, std::span<const double> kappas,
                                              const SweepOptions& options, double time_limit) {
  const auto [least, most] = std::ranges::minmax(kappas);
  long evaluations = 0;
  try {
    return detail::sweep::plan_table(problem, least, most, options, detail::Deadline{time_limit}, evaluations);
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const detail::Refusal&) {
    return std::nullopt;
  }
}

SweepValue solved_alone(Problem problem, double kappa, double tol, double time_limit) {
  problem.kappa = kappa;
  const RuleResult result = rule(problem, {.method = rules::Method::automatic, .tol = tol, .time_limit = time_limit});
  const Convergence& convergence = result.convergence.value();
  const auto to_double = Scalar<Mpfr>::to_double;
  return {{to_double(result.value.re), to_double(result.value.im)},
          to_double(convergence.absolute_error_estimate),
          convergence.status == rules::AutomaticStatus::converged};
}

}  // namespace

std::vector<SweepValue> sweep(const Problem& problem, std::span<const double> kappas, const SweepOptions& options,
                              double time_limit) {
  detail::require(std::ranges::all_of(kappas, [](double kappa) { return std::isfinite(kappa); }),
                  "kappa must be finite");
  detail::require(options.tol >= 0 && options.tol < 1, "the tolerance must be at least 0 and less than 1");
  std::vector<SweepValue> values(kappas.size());
  if (kappas.empty()) return values;
  if (const auto table = table_for(problem, kappas, options, time_limit)) {
    table->apply(kappas, {}, values);
  } else {
    // The rule gives each value, or says what is wrong.
    std::ranges::transform(kappas, values.begin(),
                           [&](double kappa) { return solved_alone(problem, kappa, options.tol, time_limit); });
  }
  return values;
}

}  // namespace oscquad
