#pragma once
// The panel at a singular point: the tanh-sinh rule, which takes powers and logarithms alike and whose nodes nest.
// At τ its node lies q/(1 + q) of the way along, where q = exp(-π sinh τ).

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <oscquad/rules/detail/automatic_span.hpp>
#include <vector>

namespace oscquad::detail {

template <Real T>
struct TanhSinhNode {
  T fraction;
  T weight;
  /// ln(fraction), which does not underflow, and weight / fraction.
  T log_fraction;
  T log_weight;
};

/// Level 0 has the nodes at multiples of its step, and each later level those halfway between.
inline double tanh_sinh_step(int level) {
  constexpr double first_step = 1.25;  // Level 3 then comes near the default tolerance of double.
  return first_step / static_cast<double>(1L << level);
}

/// The node with the given index among those with τ >= 0 that the level adds.
template <Real T>
[[nodiscard]] TanhSinhNode<T> tanh_sinh_node(int level, std::size_t index, Numbers<T> number) {
  using std::exp, std::log;
  const T one = number(1);
  const T growth = exp(number(tanh_sinh_step(level) * static_cast<double>(level == 0 ? index : 2 * index + 1)));
  const T half_pi = Scalar<T>::pi(number.bits) / number(2);
  const T log_q = half_pi * (one / growth - growth);
  const T q = exp(log_q);
  // Both halves of the panel take the node at τ = 0.
  const T log_weight = half_pi * (growth + one / growth) / (one + q) / number(level == 0 && index == 0 ? 2 : 1);
  return {q / (one + q), log_weight * q / (one + q), log_q - log(T{one + q}), log_weight};
}

/// The nodes of a level, built once for each thread and precision.
template <Real T>
[[nodiscard]] const std::vector<TanhSinhNode<T>>& tanh_sinh_level(int level, Numbers<T> number) {
  constexpr double nats_per_bit = 5.5;  // Down to about ε⁸, below which f is not sampled.
  static thread_local std::map<long, std::array<std::vector<TanhSinhNode<T>>, 32>> cache;
  std::vector<TanhSinhNode<T>>& nodes = cache[number.bits].at(static_cast<std::size_t>(level));
  while (nodes.empty() || rough_size(nodes.back().log_fraction) < nats_per_bit * static_cast<double>(number.bits)) {
    nodes.push_back(tanh_sinh_node(level, nodes.size(), number));
  }
  return nodes;
}

/// One run of the rule on one panel. What it points to must outlive it.
template <Real T, class Functions>
class EndPanel {
 public:
  /// `accuracy` is relative to the integral of |f|.
  EndPanel(AutomaticContext<T>& context, const Span<T, Functions>& span, AdaptivePanel<T>& panel, T accuracy)
      : context_{&context},
        span_{&span},
        panel_{&panel},
        end_{panel.left.singular ? &panel.left : &panel.right},
        declared_{panel.left.singular ? span.low.exponent : span.high.exponent},
        number_{context.number},
        accuracy_{std::move(accuracy)},
        length_{panel.right.x - panel.left.x},
        reach_{panel.left.singular ? length_ : T{-length_}},
        nearest_{nearest_fraction()} {}

  void run() {
    constexpr int first_trusted = 3;     // Coarser levels may agree by chance.
    constexpr double trusted_nats = 24;  // What that level gains. Each further one doubles it.
    constexpr double luck = 64;          // A level squares the relative error at best, within this factor.
    const auto doublings = static_cast<int>(std::bit_width(static_cast<unsigned>(context_->nats / trusted_nats)));
    const int last_level = first_trusted + 1 + doublings;
    Complex<T> value;
    T change{};
    T error{};
    T mass{};
    T noise{};
    for (int level = 0; level <= last_level; ++level) {
      add_level(level);
      const T scale = length_ * number_(tanh_sinh_step(level));
      const Complex<T> before = std::exchange(value, sum_ * scale);
      const T earlier_change = std::exchange(change, sum_norm(value - before));
      mass = mass_ * scale;
      error = earlier_change < mass ? larger<T>(change, earlier_change / mass * earlier_change / number_(luck)) : mass;
      noise = mass * relative_noise();
      if (level >= first_trusted && !(larger<T>(accuracy_ * mass, noise) < error)) break;
    }
    panel_->value = value;
    panel_->rounding = noise + (law_ ? law_->error : T{});
    panel_->truncation =
        (noise < error ? error : T{}) + (is_strict() ? T{} : T{accuracy_ * mass * number_(dropped_share)});
    panel_->wants_nodes = !is_strict() && !(accuracy_ * mass < error);
  }

 private:
  /// Terms below this share of the accuracy are left out, so that even their sum stays within it.
  static constexpr double dropped_share = 1.0 / 16;
  /// The power law is fitted at three distances in this ratio, the farthest within half of the panel.
  static constexpr int fit_ratio = 16;

  /// f ≈ value · (t / distance)^exponent at distances t too small to sample.
  struct PowerLaw {
    T distance;
    Complex<T> value;
    T exponent;
    T error;
  };

  [[nodiscard]] bool is_strict() const { return !(context_->epsilon < accuracy_); }

  /// Nearer to the end than this, x cannot be told from it, or f may overflow.
  [[nodiscard]] T nearest_fraction() const {
    T least = context_->epsilon;
    for (int k = 0; k < 3 && !Scalar<T>::vanishes(T{least * least * length_ * context_->epsilon}); ++k) least *= least;
    const T resolution = number_(4) * context_->epsilon * magnitude(end_->x) / length_;
    return std::min(larger(least, resolution), number_(0.5 / fit_ratio / fit_ratio));
  }

  [[nodiscard]] T relative_noise() const {
    const T phase_error = span_->exact_phase ? T{} : T{magnitude(span_->kappa) * context_->phase_noise(*panel_)};
    return number_(4) * context_->epsilon + phase_error + nearest_ / number_(4);
  }

  void add_level(int level) {
    const std::vector<TanhSinhNode<T>>& nodes = tanh_sinh_level(level, number_);
    const T negligible = accuracy_ * number_(dropped_share);
    for (const TanhSinhNode<T>& node : nodes) {
      if (node.weight < negligible) break;
      add_sample(number_(1) - node.fraction, node.weight);
    }
    const T step = number_(tanh_sinh_step(level));
    constexpr double deepest = 1e15;  // Ends the sum for an exponent that is -1 but for rounding.
    for (std::size_t index = 0;; ++index) {
      const TanhSinhNode<T> node = index < nodes.size() ? nodes[index] : tanh_sinh_node(level, index, number_);
      const T size = node.fraction < nearest_ ? add_from_law(node) : add_sample(node.fraction, node.weight);
      if (node.weight < negligible && !(negligible * mass_ * step < size)) break;
      if (rough_size(node.log_fraction) > deepest) break;
    }
  }

  /// These return the size of the term that they add.
  T add(const Complex<T>& term, const Complex<T>& wave) {
    sum_ += context_->integrand(term, wave);
    T size = sum_norm(term);
    mass_ += size;
    return size;
  }

  T add_sample(const T& fraction, const T& weight) {
    using std::pow;
    const T offset = reach_ * fraction;
    const T x = end_->x + offset;
    const T actual = x - end_->x;
    // Away from 0, rounding moves the node by much of its distance from the end.
    const T scaled = actual == offset ? weight : T{weight * pow(T{offset / actual}, law().exponent)};
    return add(context_->amplitude(*span_, x) * scaled, wave_at(x, offset));
  }

  T add_from_law(const TanhSinhNode<T>& node) {
    using std::exp, std::log;
    const PowerLaw& power = law();
    const T log_ratio = node.log_fraction + log(T{length_ / power.distance});
    const T scale = exp(T{(number_(1) + power.exponent) * log_ratio}) * power.distance / length_ * node.log_weight;
    return add(power.value * scale, end_->wave);
  }

  [[nodiscard]] Complex<T> wave_at(const T& x, const T& offset) const {
    if (span_->functions->is_linear()) return end_->wave * cis(T{span_->kappa * offset});
    const T y = span_->functions->phase(x).value;
    if (!Scalar<T>::is_finite(y)) throw NotFinite<T>{x};
    return context_->wave(*span_, y);
  }

  [[nodiscard]] const PowerLaw& law() {
    if (!law_) law_ = fit_law();
    return *law_;
  }

  /// Two samples give the exponent, unless it is declared, and another shows how well the law holds.
  [[nodiscard]] PowerLaw fit_law() {
    using std::log, std::pow;
    std::array<T, 3> t;
    std::array<Complex<T>, 3> f;
    for (std::size_t k = 0; k < t.size(); ++k) {
      const T x = end_->x + reach_ * nearest_ * number_(std::pow(fit_ratio, k));
      t[k] = magnitude<T>(x - end_->x);
      f[k] = context_->amplitude(*span_, x);
    }
    if (Scalar<T>::vanishes(sum_norm(f[0])) || Scalar<T>::vanishes(sum_norm(f[1]))) {
      return {t[0], f[0], number_(0), (sum_norm(f[0]) + sum_norm(f[1])) * t[1]};
    }
    const T exponent = declared_ ? *declared_ : T{log(T{sum_norm(f[1]) / sum_norm(f[0])}) / log(T{t[1] / t[0]})};
    const T rise = number_(1) + exponent;
    constexpr double exponent_ulps = 64;  // An exponent so near -1 cannot be told from one that diverges.
    if (!(number_(exponent_ulps) * context_->epsilon < rise)) return {t[0], f[0], number_(0), context_->infinity()};
    const Complex<T> forecast = f[1] * T{pow(T{t[2] / t[1]}, exponent)};
    const T misfit = std::min<T>(number_(1), sum_norm(f[2] - forecast) / sum_norm(forecast)) + context_->epsilon;
    const T drift = misfit / rise * (declared_ ? number_(1) : T{number_(1) + number_(1) / rise});
    const T turn = span_->functions->is_linear() ? magnitude<T>(span_->kappa * t[0]) : T{};
    return {t[0], f[0], exponent, sum_norm(f[0]) * t[0] / rise * (drift + turn)};
  }

  AutomaticContext<T>* context_;
  const Span<T, Functions>* span_;
  AdaptivePanel<T>* panel_;
  const MeshPoint<T>* end_;
  std::optional<T> declared_;
  Numbers<T> number_;
  T accuracy_;
  T length_;
  /// The length, signed to lead away from the end.
  T reach_;
  T nearest_;
  std::optional<PowerLaw> law_;
  Complex<T> sum_;
  T mass_{};
};

}  // namespace oscquad::detail
