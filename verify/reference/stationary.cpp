#include "reference/stationary.hpp"

#include <algorithm>

namespace oscquad::detail {
namespace {

/// The least order whose Taylor coefficient has no zero on the panel.
std::optional<long> steady_order(WaveFunction& wave, const Ball& panel, long depth) {
  // High orders are rare and dear, so they are tried only as bisection fails, unless the phase is a polynomial.
  constexpr long first_order = 3;
  constexpr long max_guessed_order = 24;
  constexpr long max_order = 128;
  const long usual = depth < first_order ? first_order : std::min(2 * depth, max_guessed_order);
  const long top = std::min(wave.phase_degree().value_or(usual), max_order);
  const Series* series = wave.phase_series(panel, top + 1);
  for (long order = 2; series != nullptr && order <= top; ++order) {
    if (series->coefficient(order, Ball::default_bits).is_nonzero()) return order;
  }
  return std::nullopt;
}

/// At this distance, a rise that is a fair share of the distance makes the kernel decay enough.
double log2_reach(const ComplexBall& top_coefficient, long order, double nats) {
  // That share. For higher orders it keeps the slope of the phase from turning by much more than half a radian.
  constexpr double quadratic_rise = 0.9;
  constexpr double slope_turn = 0.55;
  const auto power = static_cast<double>(order);
  const double steepness = order == 2 ? quadratic_rise : slope_turn / (power - 1);
  return (std::log2(nats / (power * steepness)) - log2_estimate(top_coefficient)) / power;
}

bool lower_terms_are_small(const std::vector<ComplexBall>& taylor, double reach, double nats) {
  constexpr double share_of_decay = 0.25;  // More could undo the decay along a leg.
  for (std::size_t k = 1; k + 1 < taylor.size(); ++k) {
    if (log2_estimate(taylor[k]) + static_cast<double>(k) * reach > std::log2(nats * share_of_decay)) return false;
  }
  return true;
}

}  // namespace

std::optional<StationaryPoint> find_stationary_point(WaveFunction& wave, const Ball& from, const Ball& to, long depth,
                                                     double nats) {
  constexpr int max_steps = 40;
  constexpr double settled_bits = 20;
  const std::optional<long> order = steady_order(wave, hull(from, to), depth);
  if (!order) return std::nullopt;
  // Newton's method for the zero of the next lower coefficient, kept inside the panel.
  Ball x = ldexp(from + to, -1).mid();
  for (int steps = 0; steps < max_steps; ++steps) {
    const Series* series = wave.phase_series(x, *order + 1);
    if (series == nullptr) return std::nullopt;
    const ComplexBall top = series->coefficient(*order, wave.bound_bits());
    const Ball step = (series->coefficient(*order - 1, wave.bound_bits()) / (top * *order)).real().mid();
    if (!step.is_finite()) return std::nullopt;
    const double reach = log2_reach(top, *order, nats);
    Ball next = (x - step).mid();
    const Ball margin = from_log2(reach - settled_bits);
    if (!(next > from + margin)) next = from;
    if (!(next < to - margin)) next = to;
    if (log2_estimate((next - x).mid()) > reach - settled_bits) {
      x = next;
      continue;
    }
    StationaryPoint point{x, {}, from_log2(reach)};
    for (long k = 0; k <= *order; ++k) point.taylor.push_back(series->coefficient(k, Ball::default_bits));
    return lower_terms_are_small(point.taylor, reach, nats) ? std::optional{point} : std::nullopt;
  }
  return std::nullopt;
}

ComplexBall reduced_slope(WaveFunction& wave, const StationaryPoint& point, const Ball& from, const Ball& to,
                          const Ball& height) {
  const bool to_the_right = from > point.position;
  const Ball gap = (to_the_right ? from - point.position : point.position - to).with_bits(Ball::default_bits).lower();
  const long order = point.order();
  const Series* series = wave.phase_series({hull(hull(from, to), point.position), hull(Ball{0}, height)}, order + 1);
  if (series == nullptr || !gap.is_positive()) return ComplexBall::indeterminate();

  const long n = order - 1;
  const Ball tilt = (abs(height) / gap).upper();
  const Ball stretch = sqrt(1 + tilt * tilt);
  ComplexBall rotation{1, hull(-tilt, tilt) * n};
  if (n >= 2) rotation.add_error(tilt * tilt * (n * (n - 1) / 2) * pow(stretch, n - 2));
  const ComplexBall top = series->coefficient(order, Ball::default_bits) * order;
  ComplexBall slope = top * rotation * pow(to_the_right ? gap : -gap, n);
  for (long k = 1; k < order; ++k) {
    slope.add_error(size_bound(point.taylor[static_cast<std::size_t>(k)]) * k * pow(gap * stretch, k - 1));
  }
  return slope;
}

}  // namespace oscquad::detail
