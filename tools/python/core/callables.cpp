#include "python/core/callables.hpp"

#include <array>
#include <charconv>
#include <limits>
#include <memory>
#include <oscquad/rules/automatic.hpp>
#include <oscquad/rules/quadrature.hpp>

#include "ball/refusal.hpp"
#include "expression/constant.hpp"
#include "rules/option_checks.hpp"
#include "rules/phase_pieces.hpp"
#include "rules/piecewise_sampler.hpp"
#include "rules/sampler.hpp"

namespace oscquad::python {
namespace {

using detail::Deadline;

constexpr long double_bits = std::numeric_limits<double>::digits;

double as_double(const Expression& constant) {
  if (const int sign = detail::infinite_sign(constant); sign != 0) return sign * HUGE_VAL;
  return detail::enclose_accurately(constant, 2 * double_bits).real().to_double();
}

std::optional<double> if_given(const std::optional<Expression>& constant) {
  return constant ? std::optional{as_double(*constant)} : std::nullopt;
}

Mpfr as_mpfr(double x) { return Mpfr{x, double_bits}; }

std::string round_trip_text(double x) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), x).ptr};
}

auto sampler_of(const Expression& formula) { return std::make_shared<detail::Sampler<double>>(formula, double_bits); }

template <class Function>
auto watched(Function function, const Deadline& deadline) {
  return [function = std::move(function), &deadline](double x) {
    deadline.check();
    return function(x);
  };
}

rules::Amplitude<double> amplitude_of(const Problem& problem, const Callables& callables, const Deadline& deadline) {
  if (callables.amplitude) return watched(callables.amplitude, deadline);
  return watched([f = sampler_of(problem.amplitude)](double x) { return (*f)(x); }, deadline);
}

rules::Phase<double> phase_of(const Problem& problem, const Callables& callables, const Deadline& deadline) {
  if (callables.phase) return {watched(callables.phase, deadline), callables.phase_derivative};
  if (detail::same(problem.phase, Expression::x())) return {};
  using Sampled = detail::PiecewiseSampler<double>;
  const std::vector<detail::Piece> pieces = detail::phase_pieces(problem, deadline);
  return {watched(Sampled{pieces, double_bits, deadline}, deadline),
          Sampled{detail::differentiated(pieces), double_bits, deadline}};
}

/// The deadline must outlive the result.
rules::Problem<double> in_double(const Problem& problem, const Callables& callables, const Deadline& deadline) {
  rules::Problem<double> result{.amplitude = amplitude_of(problem, callables, deadline),
                                .phase = phase_of(problem, callables, deadline),
                                .kappa = as_double(problem.kappa),
                                .from = as_double(problem.from),
                                .to = as_double(problem.to),
                                .kernel = problem.kernel};
  for (const Expression& point : problem.points) result.points.emplace_back(as_double(point));
  return result;
}

RuleResult result_of(const Complex<double>& value, long evaluations) {
  RuleResult result;
  result.value = {as_mpfr(value.re), as_mpfr(value.im)};
  result.text = {round_trip_text(value.re), round_trip_text(value.im)};
  result.evaluations = evaluations;
  return result;
}

RuleResult run_automatic_rule(const rules::Problem<double>& problem, const RuleOptions& options) {
  const double tol = if_given(options.tol).value_or(SweepOptions{}.tol);
  const rules::AutomaticResult<double> outcome = rules::automatic(problem, {.tol = tol});
  detail::require(outcome.status != rules::AutomaticStatus::not_finite,
                  "f or kappa*g overflows, or is not finite inside the range");
  const double error = outcome.absolute_error_estimate;
  const double size = std::hypot(outcome.value.re, outcome.value.im);
  const double relative = error < size ? error / (size - error) : HUGE_VAL;
  RuleResult result = result_of(outcome.value, outcome.evaluations);
  result.convergence = {outcome.status, as_mpfr(tol), as_mpfr(error == 0 ? 0 : relative), as_mpfr(error)};
  return result;
}

rules::Parameters<double> parameters_of(const RuleOptions& options, rules::End end) {
  const rules::Form implied = detail::has_singular_options(options) ? rules::Form::singular : rules::Form::smooth;
  return {.method = options.method,
          .form = options.form.value_or(implied),
          .nodes = options.nodes,
          .end = end,
          .n = options.n,
          .m = options.m,
          .mu = if_given(options.mu),
          .stationary_order = options.stationary_order.value_or(0),
          .s = options.s,
          .gauss_points = options.gauss_points,
          .gamma = if_given(options.gamma),
          .epsilon = if_given(options.epsilon),
          .grading = if_given(options.grading),
          .first_panel = options.first_panel,
          .plain_below = if_given(options.plain_below)};
}

/// The steps of rules::quadrature, with a time limit and an account of the parameters.
RuleResult run_papers_rule(const rules::Problem<double>& problem, const rules::Parameters<double>& given,
                           const Deadline& deadline) {
  const detail::Oscillator<double> oscillator = detail::oscillator_of(problem);
  const detail::Checkpoint checkpoint = [&] { deadline.check(); };
  const rules::Parameters<double> used = detail::with_defaults(oscillator, given);
  const auto nodes = detail::build_rule(detail::make_plan(oscillator, used, checkpoint), oscillator, checkpoint);
  const rules::Estimate<double> estimate = rules::apply(nodes, problem.amplitude, problem.kernel);
  RuleResult result = result_of(estimate.value, estimate.evaluations);
  result.pieces.push_back({round_trip_text(problem.from), round_trip_text(problem.to), used, estimate.evaluations});
  return result;
}

}  // namespace

RuleResult rule(const Problem& problem, const Callables& callables, const RuleOptions& options, rules::End end) {
  detail::require(options.precision.kind() == Precision::Kind::binary64,
                  "a callable is integrated in double; for another precision, give a formula");
  detail::check_options(options);
  const Deadline deadline{options.time_limit};
  try {
    const rules::Problem<double> task = in_double(problem, callables, deadline);
    RuleResult result = options.method == rules::Method::automatic
                            ? run_automatic_rule(task, options)
                            : run_papers_rule(task, parameters_of(options, end), deadline);
    result.seconds = deadline.elapsed();
    return result;
  } catch (const detail::OutOfTime&) {
    throw InputError{"the rule did not finish within the time limit"};
  }
}

rules::SweepPlan plan_sweep(const Problem& problem, const Callables& callables, double least_kappa, double most_kappa,
                            const SweepOptions& options, double time_limit) {
  const Deadline deadline{time_limit};
  try {
    return {in_double(problem, callables, deadline), least_kappa, most_kappa, options};
  } catch (const detail::OutOfTime&) {
    throw InputError{"the sweep was not planned within the time limit"};
  }
}

}  // namespace oscquad::python
