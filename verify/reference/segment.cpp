#include "reference/segment.hpp"

#include <vector>

#include "reference/gauss_nodes.hpp"

namespace oscquad::detail {

void apply_gauss_rule(WaveFunction& wave, const Stretch& stretch, const GaussChoice& choice) {
  Attempt& attempt = wave.attempt();
  const auto rule = gauss_nodes(choice.degree, wave.bits(), attempt.deadline());
  const ComplexBall sum = wave.gauss_sum(stretch.centre, stretch.half, *rule, choice.bits);
  attempt.add("gauss", stretch.from, stretch.to, sum, choice.error);
  if (sum.is_nonzero()) attempt.offer_scale(log2_estimate(sum) - computed_scale_bits);
}

bool drop_if_negligible(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to, long depth) {
  const Ball bound = wave.bound(hull(from, to), effort_at(depth)) * size_bound(to - from);
  const bool is_negligible = log2_estimate(bound) <= wave.attempt().log2_tolerance();
  // Off the axis, a long line has a bound that is far too large.
  constexpr long least_short_depth = 8;
  const bool must_do =
      wave.attempt().deadline().has_passed() && (depth > least_short_depth || (from.is_real() && to.is_real()));
  if (!bound.is_finite() || !(is_negligible || must_do)) return false;
  wave.attempt().add(is_negligible ? "negligible" : "unfinished", from, to, 0, bound);
  return true;
}

std::optional<Ball> graded_cut(const WaveFunction& wave, const ComplexBall& from, const ComplexBall& to) {
  constexpr double widest_log2_ratio = 3;  // Beyond it, no useful ellipse misses the point.
  for (const Ball& point : wave.singular_points()) {
    const double log2_ratio = log2_estimate(to - point) - log2_estimate(from - point);
    if (std::abs(log2_ratio) <= widest_log2_ratio || std::abs(log2_ratio) > extreme_log2 / 2) continue;
    // Cuts at the geometric mean of the two distances.
    const Ball near_share = (1 / (1 + from_log2(std::abs(log2_ratio) / 2))).mid().with_bits(wave.bits());
    return log2_ratio > 0 ? near_share : 1 - near_share;
  }
  return std::nullopt;
}

ComplexBall cut_point(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to, const Ball& fraction,
                      long depth) {
  constexpr long max_depth = 20'000;  // Only a singular point needs so many halvings.
  const ComplexBall step = to - from;
  if (depth > max_depth || !wave.resolves(from, step)) {
    const Ball size = hull(wave.bound(from, Effort::plain), wave.bound(to, Effort::plain));
    const bool is_huge = size.is_finite() && log2_estimate(size) >= extreme_log2;
    const std::string message = "the integrand cannot be bounded near x = " + describe(from) +
                                (is_huge ? "; it seems to pass the limit of 2^(2^48), so take out a constant factor"
                                         : "; if it is singular there, name the exact point with `points`");
    if (depth > max_depth) throw Refusal{message};
    throw NeedsPrecision{message};
  }
  return from + step * fraction;
}

void integrate_segment(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to) {
  struct Line {
    ComplexBall from;
    ComplexBall to;
    long depth;
  };
  std::vector<Line> pending{{from, to, 0}};
  while (!pending.empty()) {
    wave.attempt().deadline().check();
    const Line line = std::move(pending.back());
    pending.pop_back();
    if (wave.attempt().deadline().has_passed() && drop_if_negligible(wave, line.from, line.to, line.depth)) continue;
    const std::optional<Ball> graded = graded_cut(wave, line.from, line.to);
    if (!graded) {
      const Stretch stretch{wave, line.from, line.to, line.depth};
      if (const auto choice = choose_gauss_rule(wave, stretch)) {
        apply_gauss_rule(wave, stretch, *choice);
        continue;
      }
      if (drop_if_negligible(wave, line.from, line.to, line.depth)) continue;
    }
    const ComplexBall cut = cut_point(wave, line.from, line.to, graded.value_or(Ball{0.5}), line.depth);
    const long depth = line.depth + (graded ? 0 : 1);
    pending.push_back({cut, line.to, depth});
    pending.push_back({line.from, cut, depth});
  }
}

}  // namespace oscquad::detail
