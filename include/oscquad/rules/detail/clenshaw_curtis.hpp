#pragma once
// The weights of the Filon–Clenshaw–Curtis rules FCC and CFCC, with which Ma & Xu compare their own.

#include <cstddef>
#include <oscquad/rules/detail/inverse.hpp>
#include <oscquad/rules/detail/panel.hpp>
#include <oscquad/rules/detail/plan.hpp>
#include <vector>

namespace oscquad::detail {

/// Nodes and weights for ∫ Ψ(y) exp(iκy) dy, with y = g(x) and Ψ = f/g'. The oscillator must outlive it.
template <Real T>
class CurtisChain {
 public:
  CurtisChain(const Oscillator<T>& oscillator, rules::End end)
      : oscillator_{&oscillator}, frame_{oscillator, end}, inverse_{oscillator, frame_} {}

  /// Each panel must start where the one before it ends.
  void add(const LevelPanel<T>& panel, const Checkpoint& checkpoint) {
    const auto size = static_cast<std::size_t>(panel.degree) + 1;
    if (nodes_.size() != size) {
      nodes_ = unit_nodes<T>(rules::Nodes::lobatto, panel.degree, frame_.number.bits);
      plain_weights_.clear();
    }
    std::vector<T> y;
    for (std::size_t j = 0; j < size; ++j) {
      pass(checkpoint);
      const T level = j + 1 == size ? panel.to : T{panel.from + (panel.to - panel.from) * nodes_[j]};
      y.push_back(inverse_.phase_at(level));
      if (j > 0 || points.empty()) add_node(level);
    }
    const std::vector<Complex<T>> own =
        panel.plain ? plain_weights(y, checkpoint) : filon_weights(y, oscillator_->kappa, checkpoint);
    for (std::size_t j = 0; j < size; ++j) weights[weights.size() - size + j] += own[j];
  }

  /// g⁻¹ at the nodes, and the weights of Ψ there.
  std::vector<T> points;
  std::vector<Complex<T>> weights;

 private:
  void add_node(const T& level) {
    if (Scalar<T>::vanishes(level)) {
      points.push_back(frame_.origin);
    } else {
      points.push_back(Scalar<T>::vanishes(level - frame_.number(1)) ? frame_.far_end : inverse_(level));
    }
    weights.emplace_back(frame_.number(0), frame_.number(0));
  }

  /// Clenshaw–Curtis for the whole integrand. Its weights are those of Filon at κ = 0.
  [[nodiscard]] std::vector<Complex<T>> plain_weights(const std::vector<T>& y, const Checkpoint& checkpoint) {
    if (plain_weights_.empty()) plain_weights_ = filon_weights(nodes_, frame_.number(0), checkpoint);
    const T width = y.back() - y.front();
    std::vector<Complex<T>> result;
    result.reserve(y.size());
    for (std::size_t j = 0; j < y.size(); ++j) {
      result.push_back(cis<T>(oscillator_->kappa * y[j]) * T{width * plain_weights_[j].re});
    }
    return result;
  }

  const Oscillator<T>* oscillator_;
  Frame<T> frame_;
  PhaseInverse<T> inverse_;
  /// On [0, 1], for the degree of the latest panel.
  std::vector<T> nodes_;
  std::vector<Complex<T>> plain_weights_;
};

}  // namespace oscquad::detail
