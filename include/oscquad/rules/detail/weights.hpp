#pragma once
// From a plan to nodes and weights.

#include <cstddef>
#include <oscquad/rules/detail/filon_panel.hpp>
#include <oscquad/rules/detail/inverse.hpp>
#include <oscquad/rules/rule.hpp>
#include <string>
#include <utility>
#include <vector>

namespace oscquad::rules {
template <class T>
struct Plan;
}

namespace oscquad::detail {

template <Real T>
void require_counts(const rules::Plan<T>& plan) {
  for (const auto& piece : plan.near) require_between("the number of Gauss points", piece.points, 1, max_gauss_points);
  for (const auto& composite : plan.far) {
    require_between("the number of panels", composite.panels, 1, max_evaluations);
    require_between("the degree of a panel", composite.degree, 1, max_degree);
  }
  for (const auto& panel : plan.levels) require_between("the degree of a panel", panel.degree, 1, max_degree);
}

template <Real T>
void add_gauss_pieces(rules::Rule<T>& rule, const rules::Plan<T>& plan, const Frame<T>& frame) {
  GaussRule<T> gauss;
  for (const auto& piece : plan.near) {
    if (std::cmp_not_equal(gauss.nodes.size(), piece.points)) {
      gauss = gauss_legendre<T>(piece.points, frame.number.bits, frame.checkpoint);
    }
    const T half = (piece.to - piece.from) / frame.number(2);
    for (std::size_t k = 0; k < gauss.nodes.size(); ++k) {
      pass(frame.checkpoint);
      const T x = piece.from + half * (frame.number(1) + gauss.nodes[k]);
      rule.weights.push_back(cis<T>(frame.kappa * frame.phase(x)) * T{half * gauss.weights[k]});
      rule.points.push_back(x);
    }
  }
}

/// (2.6) for each composite. A panel starts at the last node of the one before it.
template <Real T>
void add_composites(rules::Rule<T>& rule, const rules::Plan<T>& plan, const Frame<T>& frame) {
  const T zero = frame.number(0);
  // g and g' at the nodes of the open panel.
  std::vector<T> y;
  std::vector<T> slopes;
  const auto add_node = [&](const T& x) {
    pass(frame.checkpoint);
    const T phase = frame.phase(x);
    const T slope = frame.phase_derivative(x);
    require_finite<T>({phase, slope}, x, "the rule needs a smooth g, but g or g' is not finite");
    if (Scalar<T>::vanishes(slope) || (!slopes.empty() && (slope / slopes.back() < zero))) {
      throw InputError{"the rule needs g' != 0 away from the singular end, but g has a stationary point near x = " +
                       std::to_string(Scalar<T>::to_double(x))};
    }
    require(y.empty() || !Scalar<T>::vanishes(phase - y.back()),
            "the rule needs distinct values of g at its nodes; raise the precision");
    rule.points.push_back(x);
    rule.weights.emplace_back(zero, zero);
    y.push_back(phase);
    slopes.push_back(slope);
  };
  add_node(plan.far.front().from);
  for (const auto& [a, b, panels, degree] : plan.far) {
    const std::vector<T> nodes = unit_nodes<T>(plan.nodes, degree, frame.number.bits);
    for (int panel = 1; panel <= panels; ++panel) {
      const T from = rule.points.back();
      const T to = panel == panels ? b : T{a + (b - a) * frame.number.ratio(panel, panels)};
      for (std::size_t j = 1; j + 1 < nodes.size(); ++j) add_node(from + (to - from) * nodes[j]);
      add_node(to);
      const std::vector<Complex<T>> own = filon_weights(y, frame.kappa, frame.checkpoint);
      const std::size_t first = rule.weights.size() - own.size();
      for (std::size_t j = 0; j < own.size(); ++j) rule.weights[first + j] += own[j] / slopes[j];
      y.erase(y.begin(), y.end() - 1);
      slopes.erase(slopes.begin(), slopes.end() - 1);
    }
  }
}

/// g⁻¹ at the nodes of the level panels, and the weights of Ψ = f/g' there.
template <Real T>
[[nodiscard]] rules::Rule<T> rule_in_levels(const rules::Plan<T>& plan, const Frame<T>& frame) {
  const T zero = frame.number(0);
  PhaseInverse<T> inverse{frame};
  rules::Rule<T> rule;
  // On [0, 1], for the degree of the latest panel. The weights of Clenshaw–Curtis are those of Filon at κ = 0.
  std::vector<T> nodes;
  std::vector<Complex<T>> plain_weights;
  for (const auto& [from, to, degree, plain] : plan.levels) {
    const auto size = static_cast<std::size_t>(degree) + 1;
    if (nodes.size() != size) nodes = unit_nodes<T>(rules::Nodes::lobatto, degree, frame.number.bits);
    if (plain && plain_weights.size() != size) plain_weights = filon_weights(nodes, zero, frame.checkpoint);
    std::vector<T> y;
    for (std::size_t j = 0; j < size; ++j) {
      pass(frame.checkpoint);
      const T level = j + 1 == size ? to : T{from + (to - from) * nodes[j]};
      y.push_back(inverse.phase_at(level));
      if (j == 0 && !rule.points.empty()) continue;
      rule.points.push_back(inverse(level));
      rule.weights.emplace_back(zero, zero);
    }
    const auto own = plain ? plain_weights : filon_weights(y, frame.kappa, frame.checkpoint);
    for (std::size_t j = 0; j < size; ++j) {
      rule.weights[rule.weights.size() - size + j] +=
          plain ? cis<T>(frame.kappa * y[j]) * T{(y.back() - y.front()) * own[j].re} : own[j];
    }
  }
  return rule;
}

template <Real T>
void add_level_panels(rules::Rule<T>& rule, const rules::Plan<T>& plan, const Frame<T>& frame) {
  const T rise = frame.phase(frame.to) - frame.phase(frame.from);
  require_finite<T>(rise, frame.to, "the rule needs a smooth g, but g is not finite");
  require(!Scalar<T>::vanishes(rise), "the rule needs g strictly monotone, but it has the same value at both ends");
  const auto [points, weights] = rule_in_levels(plan, frame);
  for (std::size_t j = 0; j < points.size(); ++j) {
    pass(frame.checkpoint);
    const T slope = frame.phase_derivative(points[j]);
    require(!Scalar<T>::vanishes(slope) && !(slope * (frame.to - frame.from) / rise < T{}),
            "the rule needs g' != 0 away from the singular end, but g has a stationary point");
    rule.points.push_back(points[j]);
    rule.weights.push_back(weights[j] / slope);
  }
}

/// The nodes and weights of a plan whose parts are in order.
template <Real T>
[[nodiscard]] rules::Rule<T> build_rule(const rules::Plan<T>& plan, const Oscillator<T>& oscillator,
                                        const Checkpoint& checkpoint = {}) {
  const Frame<T> frame{oscillator, plan.end, checkpoint};
  require_between("the number of evaluations", plan.evaluations(), 0, max_evaluations);
  require_counts(plan);
  require(plan.evaluations() <= max_stored_bits / frame.number.bits,
          "the rule would pass the limit on memory; lower the precision or the parameters");
  rules::Rule<T> rule;
  add_gauss_pieces(rule, plan, frame);
  if (!plan.far.empty()) add_composites(rule, plan, frame);
  if (!plan.levels.empty()) add_level_panels(rule, plan, frame);
  for (std::size_t j = 0; j < rule.points.size(); ++j) {
    Complex<T>& weight = rule.weights[j];
    require_finite(weight, rule.points[j], "this precision cannot hold the rule's weight");
    // The parts then run against the integral.
    if (plan.end == rules::End::to) weight = {-weight.re, -weight.im};
  }
  return rule;
}

}  // namespace oscquad::detail
