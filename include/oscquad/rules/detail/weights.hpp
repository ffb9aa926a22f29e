#pragma once
// From a plan to nodes and weights.

#include <cstddef>
#include <oscquad/rules/detail/clenshaw_curtis.hpp>
#include <oscquad/rules/detail/panel.hpp>
#include <oscquad/rules/detail/plan.hpp>
#include <oscquad/rules/rule.hpp>
#include <string>
#include <utility>
#include <vector>

namespace oscquad::detail {

template <Real T>
void check_size(const Plan<T>& plan, long bits) {
  const long stored = plan.evaluations();
  require_between("the number of evaluations", stored, 0, max_evaluations);
  for (const Composite<T>& composite : plan.far) {
    require_between("the number of panels", composite.panels, 1, max_evaluations);
    require_between("the degree of a panel", composite.degree, 1, max_degree);
  }
  for (const LevelPanel<T>& panel : plan.levels) require_between("the degree of a panel", panel.degree, 1, max_degree);
  require(stored <= max_stored_bits / bits,
          "the rule would pass the limit on memory; lower the precision or the parameters");
}

template <Real T>
void add_near_part(rules::Rule<T>& rule, const Plan<T>& plan, const Oscillator<T>& oscillator,
                   const Checkpoint& checkpoint) {
  const Numbers<T> number{working_bits(oscillator)};
  GaussRule<T> gauss;
  for (const GaussPiece<T>& piece : plan.near) {
    // Where T cannot tell a piece from the singular end, it joins the piece that the rule drops anyway.
    if (Scalar<T>::vanishes(piece.from - plan.origin)) continue;
    if (gauss.nodes.empty() || std::cmp_not_equal(gauss.nodes.size(), piece.points)) {
      gauss = gauss_legendre<T>(piece.points, number.bits, checkpoint);
    }
    const T half = (piece.to - piece.from) / number(2);
    for (std::size_t k = 0; k < gauss.nodes.size(); ++k) {
      pass(checkpoint);
      const T x = piece.from + half * (number(1) + gauss.nodes[k]);
      rule.weights.push_back(cis<T>(oscillator.kappa * oscillator.phase(x)) * T{half * gauss.weights[k]});
      rule.points.push_back(x);
    }
  }
}

template <Real T>
void add_level_panels(rules::Rule<T>& rule, const Plan<T>& plan, const Oscillator<T>& oscillator,
                      const Checkpoint& checkpoint) {
  const T rise = oscillator.phase(oscillator.to) - oscillator.phase(oscillator.from);
  require_finite<T>(rise, oscillator.to, "the rule needs a smooth g, but g is not finite");
  require(!Scalar<T>::vanishes(rise), "the rule needs g strictly monotone, but it has the same value at both ends");
  CurtisChain<T> chain{oscillator, plan.reversed ? rules::End::to : rules::End::from};
  for (const LevelPanel<T>& panel : plan.levels) chain.add(panel, checkpoint);
  for (std::size_t j = 0; j < chain.points.size(); ++j) {
    pass(checkpoint);
    const T slope = oscillator.phase_derivative(chain.points[j]);
    require(!Scalar<T>::vanishes(slope) && !(slope * (oscillator.to - oscillator.from) / rise < T{}),
            "the rule needs g' != 0 away from the singular end, but g has a stationary point");
    rule.points.push_back(chain.points[j]);
    rule.weights.push_back(chain.weights[j] / slope);
  }
}

/// Appends panels to a rule, each starting at the last node of the one before.
template <Real T>
class PanelChain {
 public:
  PanelChain(rules::Rule<T>& rule, const Oscillator<T>& oscillator, const T& start)
      : rule_{&rule}, oscillator_{&oscillator}, number_{working_bits(oscillator)} {
    add_node(start);
  }

  void add_composite(const Composite<T>& composite, rules::Nodes family, const Checkpoint& checkpoint) {
    const std::vector<T> nodes = unit_nodes<T>(family, composite.degree, number_.bits);
    const T length = composite.to - composite.from;
    for (int panel = 1; panel <= composite.panels; ++panel) {
      const T from = rule_->points.back();
      const T to = panel == composite.panels ? composite.to
                                             : T{composite.from + length * number_.ratio(panel, composite.panels)};
      for (std::size_t j = 1; j + 1 < nodes.size(); ++j) {
        pass(checkpoint);
        add_node(from + (to - from) * nodes[j]);
      }
      add_node(to);
      close_panel(checkpoint);
    }
  }

 private:
  void add_node(const T& x) {
    const T y = oscillator_->phase(x);
    const T slope = oscillator_->phase_derivative(x);
    require_finite<T>({y, slope}, x, "the rule needs a smooth g, but g or g' is not finite");
    const T zero = number_(0);
    if (Scalar<T>::vanishes(slope) || (!slopes_.empty() && (slope / slopes_.back() < zero))) {
      throw InputError{"the rule needs g' != 0 away from the singular end, but g has a stationary point near x = " +
                       std::to_string(Scalar<T>::to_double(x))};
    }
    if (!phases_.empty()) {
      const T rise = y - phases_.back();
      require(!Scalar<T>::vanishes(rise), "the rule needs distinct values of g at its nodes; raise the precision");
    }
    rule_->points.push_back(x);
    rule_->weights.emplace_back(zero, zero);
    phases_.push_back(y);
    slopes_.push_back(slope);
  }

  void close_panel(const Checkpoint& checkpoint) {
    const std::vector<Complex<T>> weights = filon_weights(phases_, oscillator_->kappa, checkpoint);
    const std::size_t first = rule_->weights.size() - weights.size();
    for (std::size_t j = 0; j < weights.size(); ++j) rule_->weights[first + j] += weights[j] / slopes_[j];
    phases_.erase(phases_.begin(), phases_.end() - 1);
    slopes_.erase(slopes_.begin(), slopes_.end() - 1);
  }

  rules::Rule<T>* rule_;
  const Oscillator<T>* oscillator_;
  Numbers<T> number_;
  /// g and g' at the nodes of the open panel.
  std::vector<T> phases_;
  std::vector<T> slopes_;
};

/// The nodes and weights of any plan: one from make_plan, a part of it, or a single composite or panel.
template <Real T>
[[nodiscard]] rules::Rule<T> build_rule(const Plan<T>& plan, const Oscillator<T>& oscillator,
                                        const Checkpoint& checkpoint = {}) {
  check_size(plan, working_bits(oscillator));
  rules::Rule<T> rule;
  add_near_part(rule, plan, oscillator, checkpoint);
  if (!plan.far.empty()) {
    PanelChain<T> chain{rule, oscillator, plan.far.front().from};
    for (const Composite<T>& composite : plan.far) chain.add_composite(composite, plan.nodes, checkpoint);
  }
  if (!plan.levels.empty()) add_level_panels(rule, plan, oscillator, checkpoint);
  for (std::size_t j = 0; j < rule.points.size(); ++j) {
    Complex<T>& weight = rule.weights[j];
    require_finite(weight, rule.points[j], "this precision cannot hold the rule's weight");
    if (plan.reversed) weight = {-weight.re, -weight.im};
  }
  return rule;
}

}  // namespace oscquad::detail
