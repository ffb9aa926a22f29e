#pragma once
// The mesh of a rule as data. Take one from a rule or write one by hand, inspect or change it, and apply it.
// Numbers in parentheses are equations of Ma & Xu, "Computing Highly Oscillatory Integrals". See docs/rules.md.

#include <oscquad/rules/detail/plan_checks.hpp>
#include <oscquad/rules/detail/weights.hpp>
#include <vector>

namespace oscquad::rules {

/// Gauss–Legendre for the whole integrand: one term of (4.6) or (5.1), with its ends in x, so already scaled by λ.
template <class T>
struct GaussPiece {
  T from{};
  T to{};
  int points = 1;
};

/// (2.6): Filon panels of equal length. The paper's N and m are `panels` and `degree`.
template <class T>
struct Composite {
  T from{};
  T to{};
  int panels = 1;
  int degree = 1;
};

/// A panel with its nodes at Chebyshev–Lobatto points of y = g(x). Its ends are fractions of the whole change of g.
template <class T>
struct LevelPanel {
  T from{};
  T to{};
  int degree = 1;
  /// Clenshaw–Curtis for the whole integrand, in place of Filon.
  bool plain = false;
};

/// Its parts are `near` and then `far`, or else `levels`. They lead away from `end`, each starting where the one before
/// it stops. What they do not cover, before the first or after the last, counts as zero.
template <class T>
struct Plan {
  std::vector<GaussPiece<T>> near{};
  std::vector<Composite<T>> far{};
  std::vector<LevelPanel<T>> levels{};
  /// Of the panels in `far`.
  Nodes nodes = Nodes::lobatto;
  End end = End::from;

  /// Of f. Neighbouring panels share a node.
  [[nodiscard]] long evaluations() const {
    long count = (far.empty() ? 0 : 1) + (levels.empty() ? 0 : 1);
    for (const GaussPiece<T>& piece : near) count += piece.points;
    for (const Composite<T>& composite : far) count += static_cast<long>(composite.panels) * composite.degree;
    for (const LevelPanel<T>& panel : levels) count += panel.degree;
    return count;
  }
};

/// The points and weights of a plan, for the problem's phase, κ and range. Throws InputError for a malformed plan, and
/// where it sees that a hypothesis fails.
template <Real T>
[[nodiscard]] Rule<T> build(const Plan<T>& plan, const Problem<T>& problem) {
  const detail::Oscillator<T> oscillator = detail::oscillator_of(problem);
  return detail::build_rule(detail::checked_plan(plan, detail::Frame<T>{oscillator, plan.end}), oscillator);
}

/// Builds a plan, and applies it to the problem's amplitude.
template <Real T>
[[nodiscard]] Estimate<T> apply(const Plan<T>& plan, const Problem<T>& problem) {
  detail::require_amplitude(problem);
  return rules::apply(rules::build(plan, problem), problem.amplitude, problem.kernel);
}

/// The type of filon, cmfp, cmfe, fcc and cfcc, which ignore `parameters.method`. A definition has two functions:
/// `plan` lays out the mesh as the paper does, once `complete` has given defaults to its parameters and checked them.
template <class Definition>
struct NamedRule {
  /// In balls, the mesh points are enclosed and the counts are chosen from midpoints.
  template <Real T = double>
  [[nodiscard]] Plan<T> plan(const Problem<T>& problem, Parameters<T> parameters = {}) const {
    const detail::Frame<T> frame{detail::oscillator_of(problem), parameters.end};
    Definition::complete(frame, parameters);
    return Definition::plan(frame, parameters);
  }

  template <Real T = double>
  [[nodiscard]] Estimate<T> operator()(const Problem<T>& problem, const Parameters<T>& parameters = {}) const {
    return rules::apply(plan(problem, parameters), problem);
  }
};

}  // namespace oscquad::rules
