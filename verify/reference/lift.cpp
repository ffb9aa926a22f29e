#include "reference/lift.hpp"

#include <numbers>

namespace oscquad::detail {
namespace {

/// A box is made this much taller than it has to be, since the bounds on it may be worse than guessed.
constexpr double height_margin = 1.25;
/// A lift is given up where a height exceeds what it is compared with by this factor: cutting the panel is cheaper.
constexpr long max_height_ratio = 4;
constexpr int max_lift_tries = 3;

/// A guess at the least value of Re phase' on the panel, with its sign. Zero if a lift looks hopeless.
Ball guess_slope(const Stretch& panel, double nats) {
  if (panel.phase.size() < 2) return 0;
  const Ball central = panel.phase[1].real().mid();
  if (central.is_zero()) return 0;
  double at_start = 1;
  double at_end = 1;
  double bend = 0;
  for (std::size_t k = 2; k < panel.phase.size(); ++k) {
    const double term = static_cast<double>(k) * (panel.phase[k].real().mid() / central).to_double();
    at_start += k % 2 == 0 ? -term : term;
    at_end += term;
    bend += static_cast<double>(k - 1) * std::abs(term);
  }
  const double least = std::min({at_start, at_end, 1.0});
  constexpr double least_relative_slope = 1.0 / 64;  // With less, a stationary point is near.
  if (!(least > least_relative_slope)) return 0;
  // A leg of this height would oscillate if the slope changed much along it.
  const double height = nats / (least * std::abs(central.to_double()));
  if (height > max_height_ratio || height * bend > 2 * least) return 0;
  return (central * Ball{least} / panel.half.real().with_bits(Ball::default_bits)).mid();
}

Ball slope_on_box(WaveFunction& wave, const ComplexBall& box, const Ball& guess, long depth) {
  const auto enclose_slope = [&](Effort effort) {
    const Series* series = wave.phase_series(box, 2, effort);
    return series == nullptr ? Ball::indeterminate() : series->coefficient(1, Ball::default_bits).real();
  };
  // A centred form is dear, so it waits until a plain one has lost this factor on a panel that was cut twice.
  constexpr long tolerated_loss = 4;
  constexpr long plain_depth = 2;
  const Ball plain = enclose_slope(Effort::plain);
  const bool good = plain.is_nonzero() && abs(plain).lower() * tolerated_loss > abs(guess);
  return good || depth < plain_depth ? plain : enclose_slope(Effort::centred);
}

Ball phase_floor(WaveFunction& wave, const Ball& panel) {
  if (wave.has_real_phase()) return 0;
  const Series* range = wave.phase_series(panel, 1, Effort::centred);
  return range == nullptr ? Ball::indeterminate() : range->coefficient(0, Ball::default_bits).imag().lower();
}

}  // namespace

std::optional<Lift> try_lift(WaveFunction& wave, const Stretch& panel, const StationaryPoint* nearby, double nats) {
  const Ball from = panel.from.real();
  const Ball to = panel.to.real();
  Ball guess = nearby == nullptr ? guess_slope(panel, nats) : reduced_slope(wave, *nearby, from, to, 0).real();
  if (!guess.is_nonzero()) return std::nullopt;
  const int side = guess.is_positive() ? 1 : -1;
  guess = abs(guess).lower();
  const Ball base = hull(from, to);
  const Ball length = size_bound(to - from);
  const Ball floor = phase_floor(wave, base);
  if (!floor.is_finite()) return std::nullopt;

  Ball tried = (Ball{nats * height_margin} / guess).mid();
  // A leg that passes a singular point closely would need many more nodes than the axis.
  for (const Ball& point : wave.singular_points()) {
    if (tried > min(abs(from - point), abs(to - point)) * max_height_ratio) return std::nullopt;
  }
  for (int tries = 0; tries < max_lift_tries; ++tries) {
    const ComplexBall box{base, hull(Ball{0}, tried * side)};
    const Ball amplitude = wave.amplitude_bound(box, Holomorphy::required, effort_at(panel.depth));
    if (!amplitude.is_finite()) return std::nullopt;
    const Ball slope = side * (nearby == nullptr ? slope_on_box(wave, box, guess, panel.depth)
                                                 : reduced_slope(wave, *nearby, from, to, tried * side).real());
    if (!slope.is_positive() || !slope.lower().is_positive()) return std::nullopt;
    const double excess = (log2_estimate(amplitude * length) - wave.attempt().log2_tolerance()) * std::numbers::ln2;
    const Ball height = (Ball{std::max(excess - floor.to_double(), 1.0)} / slope.lower()).mid();
    if (height <= tried) return Lift{side, height, amplitude, floor, slope.lower()};
    if (!(height < tried * max_height_ratio)) break;
    tried = (height * Ball{height_margin}).mid();
  }
  return std::nullopt;
}

}  // namespace oscquad::detail
