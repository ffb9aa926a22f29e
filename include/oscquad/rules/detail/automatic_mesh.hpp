#pragma once
// The mesh of the automatic rule: graded by κ toward special points, then refined where the estimates are largest.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory_resource>
#include <oscquad/rules/detail/automatic_end.hpp>
#include <oscquad/rules/detail/automatic_panel.hpp>
#include <oscquad/rules/detail/limits.hpp>
#include <span>

namespace oscquad::detail {

template <Real T>
void check_automatic_options(const rules::AutomaticOptions<T>& options) {
  const auto is_size = [](const T& x) { return Scalar<T>::is_finite(x) && !(x < T{}); };
  require(!options.tol || (is_size(*options.tol) && Scalar<T>::to_double(*options.tol) < 1),
          "the tolerance must be at least 0 and less than 1");
  require(is_size(options.abs_tol), "the absolute tolerance must be finite and not negative");
  require(options.max_evaluations > 0, "the limit on evaluations must be positive");
}

/// One run of the automatic rule over spans that share a tolerance. What it points to must outlive it.
template <Real T, class Functions>
class AdaptiveMesh {
 public:
  using Part = Span<T, Functions>;

  AdaptiveMesh(AutomaticContext<T>& context, std::span<const Part> spans, const rules::AutomaticOptions<T>& options)
      : context_{&context}, spans_{spans}, options_{&options}, number_{context.number}, chebyshev_{context, &memory_} {
    panels_.reserve(usual_panels);
  }

  /// Throws NotFinite.
  [[nodiscard]] rules::AutomaticResult<T> run() {
    using enum rules::AutomaticStatus;
    for (std::size_t span = 0; span < spans_.size(); ++span) {
      if (is_spent()) return result({.truncation = context_->infinity()}, evaluation_limit);
      open(span);
    }
    for (;;) {
      const Totals sum = totals();
      if (!is_finite_number(sum.value)) return result({.truncation = context_->infinity()}, not_finite);
      const T goal = larger<T>(context_->tolerance * max_norm(sum.value), options_->abs_tol);
      if (!(goal < sum.truncation + sum.rounding)) return result(sum, converged);
      const T allowed = sum.rounding < goal ? T{goal - sum.rounding} : T{sum.rounding * number_(hidden_by_rounding)};
      if (!(allowed < sum.truncation)) return result(sum, precision_limit);
      if (is_spent()) return result(sum, evaluation_limit);
      refine_from(std::min(sum.worst, larger<T>(allowed / number_(panels_.size()), sum.worst / number_(refined_span))));
    }
  }

 private:
  using Panel = AdaptivePanel<T>;
  using Point = MeshPoint<T>;

  /// With these, a usual call in double never allocates.
  static constexpr std::size_t usual_panels = 16;
  static constexpr std::size_t buffer_bytes = 16384;
  /// Once rounding alone misses the goal, a truncation below this share of it is not worth reducing.
  static constexpr double hidden_by_rounding = 0.25;
  /// A round refines the errors within this factor of the worst. The value is too rough to say what the rest may be.
  static constexpr double refined_span = 1e4;

  struct Totals {
    Complex<T> value{};
    T truncation{};
    T rounding{};
    T worst{};
  };

  [[nodiscard]] bool is_spent() const { return context_->evaluations >= options_->max_evaluations; }

  [[nodiscard]] rules::AutomaticResult<T> result(const Totals& sum, rules::AutomaticStatus status) const {
    return {sum.value, sum.truncation + sum.rounding, context_->evaluations, status};
  }

  [[nodiscard]] Totals totals() const {
    Totals sum;
    for (const Panel& panel : panels_) {
      sum.value += panel.value;
      sum.truncation += panel.truncation;
      sum.rounding += panel.rounding;
      sum.worst = larger(sum.worst, panel.truncation);
    }
    // An estimate that overflowed into a NaN would pass every comparison.
    if (!Scalar<T>::is_finite(sum.truncation)) sum.truncation = context_->infinity();
    if (!Scalar<T>::is_finite(sum.rounding)) sum.rounding = context_->infinity();
    return sum;
  }

  [[nodiscard]] Point unsampled_point(const Part& span, const T& x) const {
    Point point{.x = x, .g = span.functions->phase(x), .f = {}, .wave = {}};
    point.wave = context_->wave(span, point.g.value);
    if (!is_finite_number(point.wave)) throw NotFinite<T>{x};
    return point;
  }

  [[nodiscard]] Point inner_point(const Part& span, const T& x) {
    Point point = unsampled_point(span, x);
    point.f = context_->amplitude(span, x);
    return point;
  }

  /// An end at which f or g' is not finite is singular, declared or not.
  [[nodiscard]] Point end_point(const Part& span, const SpanEnd<T>& end) {
    Point point = unsampled_point(span, end.x);
    if (end.wave) point.wave = *end.wave;
    point.exposed = !end.wave && !span.exact_phase;
    point.singular = end.kind == EndKind::singular || !Scalar<T>::is_finite(point.g.slope);
    if (point.singular) return point;
    ++context_->evaluations;
    point.f = span.functions->amplitude(end.x);
    point.singular = !is_finite_number(point.f);
    return point;
  }

  void open(std::size_t index) {
    const Part& span = spans_[index];
    const Point low = end_point(span, span.low);
    const Point high = end_point(span, span.high);
    const bool to_low = low.singular || span.low.kind == EndKind::stationary;
    const bool to_high = high.singular || span.high.kind == EndKind::stationary;
    if (to_low && to_high) {
      const Point middle = inner_point(span, (low.x + high.x) * number_(0.5));
      grade(index, low, middle);
      grade(index, high, middle);
    } else if (to_low || to_high) {
      grade(index, to_low ? low : high, to_low ? high : low);
    } else {
      add(index, low, high, context_->base_degree);
    }
  }

  /// Panels whose distances in y from the end fall geometrically, until the last one hardly oscillates.
  void grade(std::size_t index, const Point& end, Point outer) {
    constexpr double least_log_ratio = 0.5;  // Narrower panels cost more than raising the degree of wider ones.
    constexpr double most_log_ratio = 2.7;   // A ratio of 15. On a wider panel g is far from linear.
    constexpr double worth_a_cut = 1.25;     // A smaller excess of turning would only cut off a sliver.
    constexpr double least_order = 0.25;     // An order of g outside these two is noise, or no power at all.
    constexpr double most_order = 64;
    constexpr double above_noise = 64;  // A rise of g that is nearer to its noise cannot place a point.
    const Part& span = spans_[index];
    const std::size_t degree = 2 * context_->base_degree;
    // A singularity at the end limits the convergence on [y, Ry] to the rate (√R + 1) / (√R - 1).
    const double rate = std::exp((context_->nats + 1) / static_cast<double>(degree));
    const double widest = std::clamp(2 * std::log((rate + 1) / (rate - 1)), least_log_ratio, most_log_ratio);
    // Tanh-sinh has few nodes in the middle, so it follows less turning than a plain panel does.
    const double spare_turn = end.singular ? 6 : 2;
    const T last_turn = number_(context_->plain_turn() / spare_turn);
    while (!is_spent()) {
      const T rise = outer.g.value - end.g.value;
      const T excess = magnitude<T>(span.kappa * rise) / last_turn;
      if (rough_size(excess) < worth_a_cut) break;
      const double remaining = context_->rough_log(excess);
      const double order = rough_size(T{(outer.x - end.x) * outer.g.slope / rise});
      const double power = order > least_order ? std::min(order, most_order) : 1;
      const double shrink = remaining / std::ceil(remaining / widest) / power;
      const T x = end.x + (outer.x - end.x) * number_(std::exp(-shrink));
      const bool is_clear = context_->phase_noise(end) * number_(above_noise) < magnitude(rise);
      if (is_too_narrow(end, x) || x == outer.x || !is_clear) break;
      const Point inner = inner_point(span, x);
      add_between(index, inner, outer, degree);
      outer = inner;
    }
    add_between(index, end, outer, degree);
  }

  [[nodiscard]] bool is_too_narrow(const Point& point, const T& x) const {
    // The nodes must stay apart, and those of tanh-sinh crowd towards the end.
    const double least_ulps = point.singular ? 4096 : 16;
    const T width = magnitude<T>(x - point.x);
    return !(number_(least_ulps) * context_->epsilon * magnitude(x) < width) ||
           Scalar<T>::vanishes(T{width * context_->epsilon * context_->epsilon});
  }

  void add_between(std::size_t index, const Point& a, const Point& b, std::size_t degree) {
    add(index, a.x < b.x ? a : b, a.x < b.x ? b : a, degree);
  }

  void add(std::size_t index, const Point& left, const Point& right, std::size_t degree) {
    panels_.push_back(make_panel(index, left, right, degree));
  }

  [[nodiscard]] PanelKind kind_between(const Part& span, const Point& left, const Point& right) const {
    constexpr double steepest_turn = 8;  // A g that turns back hides its turning from the ends, but not its slope.
    constexpr double secant_ratio = 16;  // A slope farther from the secant puts a singularity of g⁻¹ near the panel.
    const T rise = right.g.value - left.g.value;
    const T width = right.x - left.x;
    const bool turns_little = rough_size(T{span.kappa * rise}) <= context_->plain_turn();
    if (left.singular || right.singular) return turns_little ? PanelKind::end : PanelKind::pending;
    if (span.functions->is_linear()) return PanelKind::filon;
    const T steepest = larger(magnitude(left.g.slope), magnitude(right.g.slope));
    if (turns_little && rough_size(T{span.kappa * steepest * width}) <= steepest_turn * context_->plain_turn()) {
      return PanelKind::plain;
    }
    const auto is_like_secant = [&](const Point& point) {
      const double ratio = Scalar<T>::to_double(point.g.slope * width / rise);
      return ratio > 1 / secant_ratio && ratio < secant_ratio;
    };
    return is_like_secant(left) && is_like_secant(right) ? PanelKind::filon : PanelKind::pending;
  }

  [[nodiscard]] Panel make_panel(std::size_t index, const Point& left, const Point& right, std::size_t degree) {
    const Part& span = spans_[index];
    Panel panel{index,
                left,
                right,
                kind_between(span, left, right),
                ChebyshevSeries<T>{&memory_},
                ChebyshevSeries<T>{&memory_}};
    if (panel.kind == PanelKind::end) {
      constexpr double end_share = 0.125;  // Of the tolerance: |I| is often well below the integral of |f|.
      EndPanel{*context_, span, panel, larger<T>(context_->tolerance * number_(end_share), context_->epsilon)}.run();
    } else {
      raise(panel, degree);
    }
    return panel;
  }

  void raise(Panel& panel, std::size_t degree) {
    if (panel.kind != PanelKind::pending && chebyshev_.raise(spans_[panel.span], panel, degree)) return;
    panel.kind = PanelKind::pending;
    panel.value = {};
    panel.truncation = context_->infinity();
    panel.rounding = T{};
    panel.wants_nodes = false;
    constexpr double noise_margin = 256;  // Where g changes by little more than its noise, no split can follow it.
    const T variation =
        larger(magnitude(panel.left.g.slope), magnitude(panel.right.g.slope)) * (panel.right.x - panel.left.x) +
        magnitude<T>(panel.right.g.value - panel.left.g.value);
    if (variation < number_(noise_margin) * context_->phase_noise(panel)) abandon(panel);
  }

  /// Counts as rounding what no refinement can reduce.
  void abandon(Panel& panel) const {
    if (panel.kind == PanelKind::pending && !panel.left.singular && !panel.right.singular) {
      panel.truncation = (sum_norm(panel.left.f) + sum_norm(panel.right.f)) * (panel.right.x - panel.left.x);
    }
    panel.rounding += std::exchange(panel.truncation, T{});
  }

  void refine_from(const T& threshold) {
    const std::size_t count = panels_.size();
    for (std::size_t k = 0; k < count && !is_spent(); ++k) {
      Panel& panel = panels_[k];
      if (panel.truncation < threshold) continue;
      if (!panel.wants_nodes) {
        split(k);
      } else if (panel.kind == PanelKind::end) {
        EndPanel{*context_, spans_[panel.span], panel, context_->epsilon}.run();
      } else {
        raise(panel, 2 * (panel.re.size() - 1));
      }
    }
  }

  void split(std::size_t k) {
    const std::size_t index = panels_[k].span;
    const Point left = panels_[k].left;
    const Point right = panels_[k].right;
    constexpr double singular_share = 0.25;  // Cutting nearer to a singular end grades the mesh faster.
    const double from_end = left.singular ? singular_share : 1 - singular_share;
    const T x = left.x + (right.x - left.x) * number_(left.singular || right.singular ? from_end : 0.5);
    if (is_too_narrow(left, x) || is_too_narrow(right, x)) {
      abandon(panels_[k]);
      return;
    }
    const Point middle = inner_point(spans_[index], x);
    panels_[k] = make_panel(index, left, middle, context_->base_degree);
    add(index, middle, right, context_->base_degree);
  }

  AutomaticContext<T>* context_;
  std::span<const Part> spans_;
  const rules::AutomaticOptions<T>* options_;
  Numbers<T> number_;
  std::array<std::byte, buffer_bytes> buffer_;
  std::pmr::monotonic_buffer_resource memory_{buffer_.data(), buffer_.size()};
  ChebyshevPanels<T, Functions> chebyshev_;
  std::pmr::vector<Panel> panels_{&memory_};
};

}  // namespace oscquad::detail
