#pragma once
// The paper's rules for callables, chosen at run time. In built-in types they need no library. See docs/rules.md.

#include <oscquad/rules/cmfe.hpp>
#include <oscquad/rules/cmfp.hpp>
#include <oscquad/rules/fcc.hpp>
#include <oscquad/rules/filon.hpp>

namespace oscquad::detail {

template <class Visit>
auto visit_definition(rules::Method method, const Visit& visit) {
  switch (method) {
    case rules::Method::filon: return visit(Filon{});
    case rules::Method::cmfp: return visit(Cmfp{});
    case rules::Method::cmfe: return visit(Cmfe{});
    case rules::Method::fcc: return visit(Fcc{});
    case rules::Method::cfcc: return visit(Cfcc{});
    case rules::Method::automatic: break;
  }
  throw InputError{"the automatic rule has no fixed points; call automatic()"};
}

/// Fills in every parameter that the rule reads. Throws InputError for one that the rule does not allow.
template <Real T>
[[nodiscard]] rules::Parameters<T> with_defaults(const Oscillator<T>& oscillator, rules::Parameters<T> parameters) {
  visit_definition(parameters.method,
                   [&](auto rule) { rule.complete(Frame<T>{oscillator, parameters.end}, parameters); });
  return parameters;
}

template <Real T>
[[nodiscard]] rules::Plan<T> make_plan(const Oscillator<T>& oscillator, const rules::Parameters<T>& given,
                                       const Checkpoint& checkpoint = {}) {
  const rules::Parameters<T> parameters = with_defaults(oscillator, given);
  const Frame<T> frame{oscillator, parameters.end, checkpoint};
  return visit_definition(parameters.method, [&](auto rule) { return rule.plan(frame, parameters); });
}

}  // namespace oscquad::detail

namespace oscquad::rules {

/// The points and weights for the problem's phase, κ and range. Throws InputError where it sees that a hypothesis
/// fails.
template <Real T = double>
[[nodiscard]] Rule<T> build(const Problem<T>& problem, const Parameters<T>& parameters = {}) {
  const detail::Oscillator<T> oscillator = detail::oscillator_of(problem);
  return detail::build_rule(detail::make_plan(oscillator, parameters), oscillator);
}

/// Builds a rule and applies it.
template <Real T = double>
[[nodiscard]] Estimate<T> quadrature(const Problem<T>& problem, const Parameters<T>& parameters = {}) {
  detail::require_amplitude(problem);
  return rules::apply(build(problem, parameters), problem.amplitude, problem.kernel);
}

}  // namespace oscquad::rules
