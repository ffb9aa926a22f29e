#pragma once
// Section 2 of Ma & Xu: the composite moment-free Filon rule, for a smooth f and a g without stationary points.
//
// With y = g(x) and Ψ = f/g', the integral over [a, b] is ∫ Ψ(y) exp(iκy) dy from g(a) to g(b), which is (2.3).
// A panel (2.4) takes nodes a = t_0 < ... < t_m = b, and puts in place of Ψ the polynomial through the points
// (g(t_j), f(t_j)/g'(t_j)), so it never inverts g. Its weights are in detail/filon_panel.hpp.

#include <oscquad/rules/detail/defaults.hpp>
#include <oscquad/rules/plan.hpp>

namespace oscquad::detail {

struct Filon {
  /// (2.6). The paper's N is n.
  template <Real T>
  [[nodiscard]] static rules::Plan<T> plan(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
    return {.far = {{frame.origin, frame.far_end, parameters.n.value(), parameters.m.value()}},
            .nodes = parameters.nodes,
            .end = parameters.end};
  }

  template <Real T>
  static void complete(const Frame<T>& frame, rules::Parameters<T>& parameters) {
    require(parameters.form == rules::Form::smooth, "filon needs a smooth f and no stationary point; use cmfp or cmfe");
    complete_form(frame, parameters);
    if (!parameters.n) {
      // N = ⌈σ⌉ takes the power of σ = max |g'| out of the bound (2.7), and leaves (2.8).
      const double sigma = rough_size<T>(frame.steepest(frame.origin, frame.far_end) * frame.length);
      parameters.n = count_up(sigma, "the default n, which is the largest |g'|,", max_levels);
    }
    require_between("n", *parameters.n, 1, max_levels);
    complete_degree(parameters);
  }
};

}  // namespace oscquad::detail

namespace oscquad::rules {

/// filon(problem, parameters) or filon.plan(problem, parameters): n panels of equal length and of degree m.
inline constexpr NamedRule<detail::Filon> filon{};

}  // namespace oscquad::rules
