#pragma once
// The paper's rules for callables. In built-in types they need no library. See docs/rules.md.

#include <oscquad/rules/detail/weights.hpp>
#include <oscquad/rules/parameters.hpp>
#include <oscquad/rules/problem.hpp>
#include <oscquad/rules/rule.hpp>

namespace oscquad::detail {

template <class T>
void require_whole_range(const rules::Problem<T>& problem) {
  require(problem.points.empty(), "the paper's rules take no points; split the range, or use the automatic rule");
}

}  // namespace oscquad::detail

namespace oscquad::rules {

/// The points and weights for the problem's phase, κ and range. Throws InputError where it sees that a hypothesis
/// fails.
template <Real T = double>
[[nodiscard]] Rule<T> build(const Problem<T>& problem, const Parameters<T>& parameters = {}) {
  detail::require_whole_range(problem);
  const detail::Oscillator<T> oscillator{problem.phase.value(), problem.phase.derivative(), problem.kappa, problem.from,
                                         problem.to};
  return detail::build_rule(detail::make_plan(oscillator, parameters), oscillator);
}

/// Builds a rule and applies it.
template <Real T = double>
[[nodiscard]] Estimate<T> quadrature(const Problem<T>& problem, const Parameters<T>& parameters = {}) {
  detail::require(static_cast<bool>(problem.amplitude), "the problem needs an amplitude f");
  return rules::apply(build(problem, parameters), problem.amplitude, problem.kernel);
}

}  // namespace oscquad::rules
