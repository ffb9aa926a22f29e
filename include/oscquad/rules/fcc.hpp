#pragma once
// Section 6 of Ma & Xu: the Filon–Clenshaw–Curtis rules with which they compare their own. Both work on (2.3), with
// their nodes at Chebyshev–Lobatto points of y = g(x), so they invert g. The paper's N and M are m and n here.

#include <cmath>
#include <oscquad/rules/detail/defaults.hpp>
#include <oscquad/rules/plan.hpp>

namespace oscquad::detail {

/// FCC: one panel of degree N.
struct Fcc {
  template <Real T>
  [[nodiscard]] static rules::Plan<T> plan(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
    return {.levels = {{frame.number(0), frame.number(1), parameters.m.value()}}, .end = parameters.end};
  }

  template <Real T>
  static void complete(const Frame<T>& frame, rules::Parameters<T>& parameters) {
    complete_form(frame, parameters);
    // Enough if each degree gains a factor e.
    complete_degree(parameters, static_cast<int>(target_accuracy(frame.number.bits)));
    require(parameters.form == rules::Form::smooth, "fcc needs a smooth f and no stationary point; use cfcc");
  }
};

/// 1 + β, where Ψ = f/g' behaves like y^β at the singular end.
template <Real T>
[[nodiscard]] double decay_in_y(const rules::Parameters<T>& parameters) {
  const T& mu = parameters.mu.value();
  return Scalar<T>::to_double(mu + numbers_like(mu)(1)) / (parameters.stationary_order + 1);
}

/// CFCC: FCC between the points y_j = (j/M)^q for 0 < j <= M, and on [0, y_1] either zero or a linear rule.
/// The paper calls them x_j. They are fractions of the whole change of g.
struct Cfcc {
  template <Real T>
  [[nodiscard]] static rules::Plan<T> plan(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
    using std::pow;
    const int M = parameters.n.value();
    const double q = parameters.grading.value();
    const auto y_j = [&](int j) -> T {
      pass(frame.checkpoint);
      return j == M ? frame.number(1) : T{pow(frame.number.ratio(j, M), frame.number(q))};
    };
    const T base = frame.phase(frame.origin);
    const T rise = frame.phase(frame.far_end) - base;
    // The paper switches to a plain rule only on [0, y_1], by its length. Its tables need the switch on the other
    // pieces too, by their half-lengths.
    const auto is_plain = [&](const T& width) {
      return rough_size<T>(frame.kappa * rise * width) < parameters.plain_below.value() * (1 - rounding_slack);
    };
    // Where T cannot tell a level from the singular end, in g or in x, its piece joins the first one.
    const auto is_lost = [&](const T& level) {
      return Scalar<T>::vanishes(level) || Scalar<T>::vanishes(T{base + rise * level} - base) ||
             (parameters.stationary_order == 0 && Scalar<T>::vanishes(frame.at(level) - frame.origin));
    };
    int first = 1;
    while (first < M && is_lost(y_j(first))) ++first;
    const double log_level = q * std::log(static_cast<double>(first) / M);
    if (first > 1) require_tolerable_underflow(log_level * decay_in_y(parameters), frame.number.bits);

    rules::Plan<T> plan{.end = parameters.end};
    T from = y_j(first);
    if (parameters.first_panel == rules::FirstPanel::linear) {
      plan.levels.push_back({frame.number(0), from, 1, is_plain(from)});
    }
    for (int j = first + 1; j <= M; ++j) {
      const T to = y_j(j);
      plan.levels.push_back({from, to, parameters.m.value(), is_plain((to - from) / frame.number(2))});
      from = to;
    }
    return plan;
  }

  /// The error falls like M^-(N+1), and 64^-9 is the precision of double.
  static constexpr int default_pieces = 64;

  template <Real T>
  static void complete(const Frame<T>& frame, rules::Parameters<T>& parameters) {
    parameters.form = rules::Form::singular;
    complete_form(frame, parameters);
    complete_degree(parameters);
    parameters.n = parameters.n.value_or(default_pieces);
    require_between("n", *parameters.n, 2, max_levels);
    // The full order needs q > (N + 1)/(1 + β).
    parameters.grading = parameters.grading.value_or(std::floor((*parameters.m + 1) / decay_in_y(parameters)) + 1);
    require(*parameters.grading >= 1 && std::isfinite(*parameters.grading), "the rule needs a finite grading q >= 1");
    parameters.plain_below = parameters.plain_below.value_or(0);
    require(*parameters.plain_below >= 0 && std::isfinite(*parameters.plain_below),
            "the switch to plain Clenshaw-Curtis must be finite and not negative");
    parameters.first_panel = parameters.first_panel.value_or(rules::FirstPanel::zero);
    require(parameters.first_panel == rules::FirstPanel::zero ||
                (parameters.stationary_order == 0 && decay_in_y(parameters) >= 1),
            "a linear first panel needs f/g' finite at the end: mu >= 0 and no stationary point");
  }
};

}  // namespace oscquad::detail

namespace oscquad::rules {

/// fcc(problem, parameters) or fcc.plan(problem, parameters), for a smooth f and no stationary point.
inline constexpr NamedRule<detail::Fcc> fcc{};
/// The same for a singularity or a stationary point at one end.
inline constexpr NamedRule<detail::Cfcc> cfcc{};

}  // namespace oscquad::rules
