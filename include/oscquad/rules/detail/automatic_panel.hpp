#pragma once
// The Filon and plain panels of the automatic rule: their nodes, their values and their error estimates.

#include <cstddef>
#include <memory_resource>
#include <oscquad/rules/detail/automatic_span.hpp>
#include <oscquad/rules/detail/inverse.hpp>

namespace oscquad::detail {

/// What the coefficients of an interpolant say about it.
template <Real T>
struct Decay {
  /// Roughly the largest value and the mean slope on [-1, 1].
  T size{};
  T slope{};
  /// The coefficients near half the degree, and near the degree.
  T middle{};
  T tail{};

  void add(const ChebyshevSeries<T>& c, Numbers<T> number) {
    if (c.empty()) return;
    const std::size_t n = c.size() - 1;
    T sum{};
    T weighted{};
    for (std::size_t k = n; k > 0; --k) {
      sum += magnitude(c[k]);
      weighted += sum;
    }
    size += sum + magnitude(c[0]) * number(0.5);
    slope += weighted;
    const auto pair_at = [&](std::size_t k) -> T { return magnitude(c[k]) + magnitude(c[k - 1]); };
    const T early = pair_at(n / 2);
    const T late = pair_at(3 * n / 4);
    middle += early;
    // Aliasing can cancel the last coefficients by chance, so the earlier ones are extrapolated as well.
    tail += larger<T>(pair_at(n), late < early ? T{late * (late / early)} : late);
  }
};

template <Real T, class Functions>
class ChebyshevPanels {
 public:
  using Panel = AdaptivePanel<T>;
  using Part = Span<T, Functions>;

  /// Both must outlive it.
  ChebyshevPanels(AutomaticContext<T>& context, std::pmr::memory_resource* memory)
      : context_{&context}, number_{context.number}, re_{memory}, im_{memory}, moments_{memory} {}

  /// Raises the panel to the degree, reusing its nodes, and assesses it. False if g turns out not to be monotone.
  [[nodiscard]] bool raise(const Part& span, Panel& panel, std::size_t degree) {
    const bool complex = panel.kind == PanelKind::plain || !span.functions->is_real();
    panel.re.reserve(degree + 1);
    re_.resize(std::max(re_.size(), degree / 2));
    im_.resize(re_.size());
    if (panel.re.empty()) {
      const Complex<T> left = value_at(panel, panel.left);
      const Complex<T> right = value_at(panel, panel.right);
      panel.re.assign({right.re + left.re, right.re - left.re});
      if (complex) panel.im.assign({right.im + left.im, right.im - left.im});
    }
    for (std::size_t n = panel.re.size() - 1; n < degree; n *= 2) {
      const auto& doubling = ChebyshevDoubling<T>::of(n, number_.bits);
      if (!sample(span, panel, doubling.gaps(), n)) return false;
      doubling.extend(panel.re, re_);
      if (complex) doubling.extend(panel.im, im_);
    }
    assess(span, panel);
    return true;
  }

 private:
  [[nodiscard]] Complex<T> value_at(const Panel& panel, const MeshPoint<T>& point) const {
    return panel.kind == PanelKind::plain ? context_->integrand(point.f, point.wave) : point.f / point.g.slope;
  }

  /// Half the panel's length in the variable of its interpolant.
  [[nodiscard]] T half_length(const Panel& panel) const {
    const bool plain = panel.kind == PanelKind::plain;
    return (plain ? panel.right.x - panel.left.x : panel.right.g.value - panel.left.g.value) * number_(0.5);
  }

  /// Fills re_ and im_ with the values at the n new nodes, from right to left.
  [[nodiscard]] bool sample(const Part& span, Panel& panel, const std::vector<T>& gaps, std::size_t n) {
    const T half = half_length(panel);
    const auto node = [&](std::size_t j, const T& left, const T& right) -> T {
      return j < gaps.size() ? right - half * gaps[j] : left + half * gaps[n - 1 - j];
    };
    const auto store = [&](std::size_t j, Complex<T> value) {
      re_[j] = std::move(value.re);
      im_[j] = std::move(value.im);
    };
    if (span.functions->is_linear()) {
      for (std::size_t j = 0; j < n; ++j) store(j, context_->amplitude(span, node(j, panel.left.x, panel.right.x)));
      return true;
    }
    Preimage point{panel.right.x, panel.right.g};
    for (std::size_t j = 0; j < n; ++j) {
      if (panel.kind == PanelKind::plain) {
        const T x = node(j, panel.left.x, panel.right.x);
        const T y = span.functions->phase(x).value;
        if (!Scalar<T>::is_finite(y)) throw NotFinite<T>{x};
        store(j, context_->integrand(context_->amplitude(span, x), context_->wave(span, y)));
      } else {
        if (!move_left_to(span, panel, node(j, panel.left.g.value, panel.right.g.value), point)) return false;
        store(j, context_->amplitude(span, point.x) / point.g.slope);
      }
    }
    return true;
  }

  struct Preimage {
    T x;
    Dual<T> g;
  };

  /// Solves g(x) = y, from the node before. False at a slope that is out of keeping with the panel's.
  [[nodiscard]] bool move_left_to(const Part& span, Panel& panel, const T& y, Preimage& point) const {
    constexpr int most_steps = 40;        // A panel that needs more is better split.
    constexpr double slope_ratio = 1e3;   // Past this, g is all but stationary inside the panel.
    constexpr double close_share = 1e-4;  // So near the root, each step gains much unless noise stops it.
    const T noise = context_->phase_noise(panel);
    const T close = magnitude(half_length(panel)) * number_(close_share);
    T miss = context_->infinity();
    bool is_sound = true;
    NewtonSearch<T> search{point.x - (point.g.value - y) / point.g.slope, panel.left.x, point.x};
    const bool found = search.run(most_steps, [&](const T& x) -> NewtonStep<T> {
      point = {x, span.functions->phase(x)};
      const double ratio = Scalar<T>::to_double(point.g.slope / panel.left.g.slope);
      is_sound = ratio > 1 / slope_ratio && ratio < slope_ratio && Scalar<T>::is_finite(point.g.value);
      const T before = std::exchange(miss, magnitude<T>(point.g.value - y));
      // A g that cancels is noisier than its size suggests, which shows when the steps stop gaining.
      const bool at_noise = !(noise + noise < miss) || (miss < close && before < miss + miss);
      if (!is_sound || at_noise) return {.next = x, .is_last = true};
      const T change = (point.g.value - y) / point.g.slope;
      return {x - change, change < T{}};
    });
    if (found && is_sound) panel.node_error = larger(panel.node_error, miss);
    return found && is_sound;
  }

  [[nodiscard]] Complex<T> integral(const Panel& panel, const T& theta) {
    const std::size_t degree = panel.re.size() - 1;
    const auto of_both = [&](const auto& of) {
      return context_->with_kernel(of(panel.re), panel.im.empty() ? Complex<T>{} : of(panel.im));
    };
    if (rough_size(theta) >= static_cast<double>(degree)) {
      return of_both(
          [&](const ChebyshevSeries<T>& c) { return fast_wave_integral(c, theta, panel.left.wave, panel.right.wave); });
    }
    const Complex<T> turn = cis(theta);
    moments_.compute(degree, theta, turn);
    if (panel.kind == PanelKind::plain) return {moments_.integral(panel.re).re, moments_.integral(panel.im).re};
    return of_both([&](const ChebyshevSeries<T>& c) { return panel.left.wave * turn * moments_.integral(c); });
  }

  void assess(const Part& span, Panel& panel) {
    const T half = half_length(panel);
    const T length = magnitude<T>(half + half);
    const T theta = panel.kind == PanelKind::plain ? number_(0) : T{span.kappa * half};
    const auto degree = static_cast<double>(panel.re.size() - 1);
    const auto damping = [&](double onset) -> T {
      return rough_size(theta) > onset ? T{number_(onset) / magnitude(theta)} : number_(1);
    };
    Decay<T> decay;
    decay.add(panel.re, number_);
    decay.add(panel.im, number_);
    panel.value = integral(panel, theta) * half;

    const T value_noise = number_(2) * context_->epsilon * decay.size;
    const T node_noise = node_shift(panel) / length * decay.slope;
    const T phase_error = span.exact_phase ? T{} : T{magnitude(span.kappa) * context_->phase_noise(panel)};
    const bool slow = rough_size(theta) < degree;
    panel.rounding = length * (value_noise * damping(2) + node_noise * damping(2) * damping(degree * degree));
    if (slow) panel.rounding += length * decay.size * damping(1) * (phase_error + context_->epsilon * magnitude(theta));
    panel.rounding += exposed_error(panel, panel.left) + exposed_error(panel, panel.right);

    constexpr double resolved_tail = 1e-4;   // Oscillation shrinks the error only once f's features are caught.
    constexpr double geometric_fall = 1e-3;  // From half the degree to the degree, no low power falls so far.
    constexpr double slow_sum = 4;  // Coefficients that fall slowly, as at a kink, add up to several times the last.
    const T noise = value_noise + node_noise + (panel.kind == PanelKind::plain ? T{phase_error * decay.size} : T{});
    const bool at_noise = !(noise < decay.tail);
    const bool resolved = decay.tail < decay.size * number_(resolved_tail);
    const bool geometric = at_noise || decay.tail < decay.middle * number_(geometric_fall);
    const T beyond = decay.tail * number_(geometric ? 1 : slow_sum);
    panel.truncation = length * beyond * (resolved ? damping(geometric ? 2 : degree) : number_(1));
    if (at_noise) panel.rounding = larger(panel.rounding, std::exchange(panel.truncation, T{}));
    panel.wants_nodes = wants_nodes(panel, decay);
  }

  /// How far rounding has moved the nodes, in the variable of the interpolant.
  [[nodiscard]] T node_shift(const Panel& panel) const {
    if (panel.kind == PanelKind::filon) return context_->phase_noise(panel) + panel.node_error;
    return context_->epsilon * larger(magnitude(panel.left.x), magnitude(panel.right.x));
  }

  /// An end term is f/(κg') times the oscillator, whose angle is off by κ times the noise in g.
  [[nodiscard]] T exposed_error(const Panel& panel, const MeshPoint<T>& point) const {
    if (!point.exposed || panel.kind == PanelKind::plain) return T{};
    return sum_norm(value_at(panel, point)) * (context_->phase_noise(point) + panel.node_error);
  }

  /// Each doubling squares the relative tail of an analytic function.
  [[nodiscard]] bool wants_nodes(const Panel& panel, const Decay<T>& decay) const {
    constexpr double least_fall = 8;  // A kink's coefficients fall by less from half the degree to the degree.
    constexpr double optimism = 100;  // A near miss is worth trying, since a split throws the nodes away.
    const std::size_t most = 4 * context_->base_degree;
    if (panel.re.size() > most) return false;
    if (panel.kind == PanelKind::plain && panel.re.size() < most / 2) return true;
    T forecast = decay.tail / decay.size;
    for (std::size_t n = panel.re.size() - 1; n < most; n *= 2) forecast *= forecast;
    return decay.tail * number_(least_fall) < decay.middle && forecast < context_->tolerance * number_(optimism);
  }

  AutomaticContext<T>* context_;
  Numbers<T> number_;
  ChebyshevSeries<T> re_;
  ChebyshevSeries<T> im_;
  SlowWaveMoments<T> moments_;
};

}  // namespace oscquad::detail
