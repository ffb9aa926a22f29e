#include "reference/lift.hpp"

#include <numbers>

namespace oscquad::detail {
namespace {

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
  if (!(least > 1.0 / 64)) return 0;
  // A leg of this height would oscillate if the slope changed much along it.
  const double height = nats / (least * std::abs(central.to_double()));
  if (height > 4 || height * bend > 2 * least) return 0;
  return (central * Ball{least} / panel.half.real().with_bits(Ball::default_bits)).mid();
}

Ball slope_on_box(WaveFunction& wave, const ComplexBall& box, const Ball& guess, long depth) {
  const auto enclose_slope = [&](Effort effort) {
    const Series* series = wave.phase_series(box, 2, effort);
    return series == nullptr ? Ball::indeterminate() : series->coefficient(1, Ball::default_bits).real();
  };
  const Ball plain = enclose_slope(Effort::plain);
  const bool good = plain.is_nonzero() && abs(plain).lower() * 4 > abs(guess);
  return good || depth < 2 ? plain : enclose_slope(Effort::centred);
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

  Ball tried = (Ball{nats * 1.25} / guess).mid();
  // A leg that passes a singular point closely would need many more nodes than the axis.
  for (const Ball& point : wave.singular_points()) {
    if (tried > min(abs(from - point), abs(to - point)) * 4) return std::nullopt;
  }
  for (int tries = 0; tries < 3; ++tries) {
    const ComplexBall box{base, hull(Ball{0}, tried * side)};
    const Ball amplitude = wave.amplitude_bound(box, Holomorphy::required, effort_at(panel.depth));
    if (!amplitude.is_finite()) return std::nullopt;
    const Ball slope = side * (nearby == nullptr ? slope_on_box(wave, box, guess, panel.depth)
                                                 : reduced_slope(wave, *nearby, from, to, tried * side).real());
    if (!slope.is_positive() || !slope.lower().is_positive()) return std::nullopt;
    const double excess = (log2_estimate(amplitude * length) - wave.attempt().log2_tolerance()) * std::numbers::ln2;
    const Ball height = (Ball{std::max(excess - floor.to_double(), 1.0)} / slope.lower()).mid();
    if (height <= tried) return Lift{side, height, amplitude, floor, slope.lower()};
    if (!(height < tried * 4)) break;
    tried = (height * Ball{1.25}).mid();
  }
  return std::nullopt;
}

}  // namespace oscquad::detail
