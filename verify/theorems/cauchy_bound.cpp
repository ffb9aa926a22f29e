#include "theorems/cauchy_bound.hpp"

#include <cmath>
#include <numbers>
#include <optional>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/series_evaluator.hpp"
#include "local/expander.hpp"
#include "theorems/supremum.hpp"

namespace oscquad::detail {
namespace {

/// Contains all between two numbers, or a little more.
Ball span_of(double from, double to) { return hull(Ball{from}, Ball{to}); }

/// The points z = exp(w) with |arg z| <= angle and log|z| <= reach. Expansions cover its tip, and boxes of w the rest.
class Wedge {
 public:
  /// A pure power g maps it onto a sector that just holds the discs of this opening.
  Wedge(const Singular& u, double opening)
      : u_{&u},
        angle_{std::asin(opening) / static_cast<double>(u.r + 1)},
        reach_{std::log1p(opening) / static_cast<double>(u.r + 1)},
        index_{enclose(u.index, claim_bits).real()},
        end_{enclose_accurately(substitute(u.phase, 1), claim_bits).real()},
        program_{{u.value, u.phase, derivative(u.phase)}},
        evaluator_{program_, Ball::default_bits} {}

  /// Throws Refusal if the tip cannot be bounded.
  [[nodiscard]] std::optional<CauchyBound> bound(const Deadline& deadline) {
    const Tip tip = with_expander({.angle = angle_}, deadline, [&](Expander& expander) { return tip_of(expander); });
    // One more halving makes the two parts overlap.
    const Ball lengthwise = span_of(-std::numbers::ln2 * static_cast<double>(tip.depth + 1), reach_);
    const Ball across = span_of(-angle_, angle_);
    const auto zero_if_regular = [&](const ComplexBall& w) { return run(w) ? Ball{} : Ball::indeterminate(); };
    if (!supremum({lengthwise, across}, zero_if_regular, {}, deadline).high.is_finite()) return std::nullopt;

    const ComplexBall ray{lengthwise, Ball{angle_}};
    const ComplexBall arc{Ball{reach_}, across};
    const auto on_edges = [&](const std::vector<ComplexBall>& edges, auto quantity, double gap) {
      const auto enclose = [&](const ComplexBall& w) { return run(w) ? (this->*quantity)() : Ball::indeterminate(); };
      Ball greatest;
      for (const ComplexBall& edge : edges) greatest = max(greatest, supremum(edge, enclose, {gap}, deadline).high);
      return greatest;
    };
    // The size is greatest on the edge. g is real, so its lower ray is the mirror image of the upper.
    const Ball most = on_edges({ray, conj(ray), arc}, &Wedge::size, 0.5);
    const Ball nearest = max(on_edges({ray, arc}, &Wedge::nearness, 0.05), tip.nearness);
    if (!most.is_finite() || !nearest.is_finite()) return std::nullopt;
    return CauchyBound{max(most, tip.size).upper(), (1 / nearest.upper()).lower(), index_};
  }

 private:
  struct Tip {
    long depth;
    Ball size;
    Ball nearness;
  };

  [[nodiscard]] Tip tip_of(Expander& expander) const {
    ExpansionArithmetic& arithmetic = expander.arithmetic();
    const auto range_over = [&](const Expression& e, const Expression& power) {
      const Expansion scaled = arithmetic.flatten(expander(e * pow(Expression::x(), -power)));
      if (!scaled.growth.empty()) throw Refusal{"it grows like an exponential"};
      if (scaled.is_zero()) return ComplexBall{};
      const ComplexBall range = arithmetic.range(scaled);
      if (!range.is_finite()) arithmetic.undecided();
      return range;
    };
    const ComplexBall factor = range_over(u_->phase, u_->r + 1);
    constexpr long tightness = 32;  // The argument of the factor is lost from the opening.
    if (!(factor.rad() * tightness < abs(factor)) || !range_over(derivative(u_->phase), u_->r).is_nonzero()) {
      throw Retry{1};
    }
    const Ball size = abs(range_over(u_->value, u_->index * (u_->r + 1))) / pow(abs(factor), index_);
    return {arithmetic.sector().depth(), size, 1 / abs(sin(Ball{angle_} * (u_->r + 1) + argument_of(factor)))};
  }

  /// Success proves that the value and g are holomorphic, and that g and g' have no zero.
  [[nodiscard]] bool run(const ComplexBall& w) {
    const ComplexBall z = exp(w);
    const auto is_sharp = [&](std::size_t output) {
      const ComplexBall value = evaluator_.coefficient(output, 0);
      return value.rad() <= abs(value.mid()) * w.rad() * (4 * (u_->r + 2));
    };
    // The centred form costs more, and is needed only where a formula cancels.
    const bool is_bounded = (evaluator_.run(z, 1) && is_sharp(0) && is_sharp(1)) || evaluator_.run_centred(z, 1);
    return is_bounded && phase().is_nonzero() && evaluator_.coefficient(2, 0).is_nonzero();
  }

  [[nodiscard]] ComplexBall phase() const { return evaluator_.coefficient(1, 0); }

  /// These two hold for the box of the last run.
  [[nodiscard]] Ball size() const { return abs(evaluator_.coefficient(0, 0)) / pow(abs(phase()), index_); }

  /// Its upper end is at least y/|g(z) - y| for all 0 < y <= g(1).
  [[nodiscard]] Ball nearness() const {
    const ComplexBall eta = phase();
    const bool is_nearest_to_the_end = ldexp(end_, -1) < abs(eta - ldexp(end_, -1));
    return is_nearest_to_the_end ? end_ / abs(eta - end_) : 1 / abs(sin(argument_of(eta)));
  }

  const Singular* u_;
  double angle_;
  double reach_;
  Ball index_;
  Ball end_;
  Program program_;
  SeriesEvaluator evaluator_;
};

}  // namespace

Ball CauchyBound::at_order(long k) const {
  if (k == 0) return size;
  // Any smaller disc will do, and one that comes too near to 0 loses more than it gains.
  const Ball radius = index.is_negative() ? min(opening, k / (k - index)).lower() : opening;
  return ends_of(size * max(pow(1 - radius, index), pow(1 + radius, index)) / pow(radius, k)).high;
}

std::vector<CauchyBound> cauchy_bounds(const Singular& u, const Deadline& deadline) {
  constexpr std::size_t wanted = 2;  // A narrower wedge may bend less, and so leave a wider opening.
  std::vector<CauchyBound> bounds;
  for (const double opening : {0.98, 0.8, 0.5, 0.25, 0.1, 0.02}) {
    if (bounds.size() == wanted || (!bounds.empty() && bounds.back().opening > Ball{opening})) break;
    static_cast<void>(refusal_of([&] {
      const std::optional<CauchyBound> bound = Wedge{u, opening}.bound(deadline);
      if (bound && bound->size.is_finite() && bound->opening.is_positive()) bounds.push_back(*bound);
    }));
  }
  return bounds;
}

}  // namespace oscquad::detail
