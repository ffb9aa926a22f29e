#include "rules/sweep/automatic_sweep.hpp"
#include <array>
#include <charconv>
#include <cmath>

#include "expression/node.hpp"
#include "rules/recipe.hpp"
#include "rules/sweep/expression_table.hpp"
#include "rules/sweep/wide_list.hpp"

namespace oscquad::detail {
namespace sweep {
namespace {

/// The shortest decimal that recovers x.
std::string text_of(double x) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr};
}

}  // namespace
}  // namespace sweep

struct AutomaticSweep::State {
  Problem problem;
  ConstantList exact_kappas;
  sweep::WideList kappas;
  sweep::Table table;
  double tolerance;
  long evaluations;
  double seconds;
};

std::optional<AutomaticSweep> AutomaticSweep::plan(const Problem& problem, const ConstantList& kappas,
                                                   const RuleOptions& options) {
  using namespace sweep;
  const std::optional<Expression>& asked = options.tol;
  if (options.precision.kind() != Precision::Kind::binary64 || (asked && (*asked)->has_x)) return std::nullopt;
  const Deadline deadline{options.time_limit};
  try {
    const double tolerance = asked ? wide_constant(*asked).high : SweepOptions{}.tol;
    WideList list{kappas};
    long evaluations = 0;
    Table table = plan_table(problem, list.least(), list.most(), {.tol = tolerance}, deadline, evaluations);
    return AutomaticSweep{std::make_shared<const State>(
        State{problem, kappas, std::move(list), std::move(table), tolerance, evaluations, deadline.elapsed()})};
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

AutomaticSweep::Part AutomaticSweep::part(std::size_t first, std::size_t count) const {
  Part part{std::vector<double>(count), std::vector<SweepValue>(count)};
  std::vector<double> lows(count);
  for (std::size_t k = 0; k < count; ++k) {
    const sweep::Wide kappa = state_->kappas.at(first + k);
    part.kappas[k] = kappa.high;
    lows[k] = kappa.low;
  }
  state_->table.apply(part.kappas, lows, part.values);
  return part;
}

RuleResult AutomaticSweep::result(std::size_t index) const {
  const SweepValue value = part(index, 1).values.front();
  const auto exactly = [](double x) { return Mpfr{x, sweep::double_bits}; };
  Problem problem = state_->problem;
  problem.kappa = state_->exact_kappas.at(index);
  RuleResult result;
  result.value = {exactly(value.value.real()), exactly(value.value.imag())};
  result.text = {sweep::text_of(value.value.real()), sweep::text_of(value.value.imag())};
  result.evaluations = evaluations();
  result.seconds = seconds() / static_cast<double>(state_->exact_kappas.size());
  result.recipe = std::make_shared<Recipe>(Recipe{.problem = problem, .pieces = {}, .adaptive = true});
  result.convergence = {
      .status = value.converged ? rules::AutomaticStatus::converged : rules::AutomaticStatus::precision_limit,
      .tol = exactly(tolerance()),
      .error_estimate = exactly(relative_error(value)),
      .absolute_error_estimate = exactly(value.absolute_error_estimate)};
  return result;
}

double AutomaticSweep::tolerance() const { return state_->tolerance; }
long AutomaticSweep::evaluations() const { return state_->evaluations; }
double AutomaticSweep::seconds() const { return state_->seconds; }

double relative_error(const SweepValue& result) {
  if (result.absolute_error_estimate == 0) return 0;
  const double size = std::abs(result.value);
  return result.absolute_error_estimate < size
             ? result.absolute_error_estimate / (size - result.absolute_error_estimate)
             : sweep::infinity;
}

}  // namespace oscquad::detail
