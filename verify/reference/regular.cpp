#include <algorithm>
#include <deque>

#include "local/samples.hpp"
#include "reference/stages.hpp"

namespace oscquad::detail {
namespace {

/// A product with too many waves is followed along the axis only if no factor turns through more than this.
constexpr double max_unsplit_turn = 1e5;

/// At least about the angle through which the phase turns.
double turn_of(const Expression& phase, const Ball& range) {
  const Program program{{phase}};
  SeriesEvaluator series{program, range.bits()};
  return series.run(range, 2) ? std::exp2(log2_estimate(series.coefficient(0, 1) * range.rad()) + 1) : HUGE_VAL;
}

/// An oscillator that turns less is cheaper to keep in the amplitude.
bool is_fast(double turn, const Attempt& attempt) { return turn > attempt.aim().depth / 2; }

std::vector<Wave> waves_of(const Regular& part, const Attempt& attempt) {
  const Ball range = enclose_range(part.piece.from, part.piece.to);
  double most_turn = 0;
  const auto test = [&](const Expression& phase) {
    attempt.deadline().check();
    const double turn = turn_of(phase, range);
    most_turn = std::max(most_turn, turn);
    return is_fast(turn, attempt);
  };
  const std::vector<Wave> waves = split_into_waves(part.piece.formula, test, [&] {
    if (most_turn <= max_unsplit_turn) return;
    throw Refusal{"a product of oscillators expands into more than " + std::to_string(max_waves) +
                  " waves, and is too fast to follow whole"};
  });
  return part.is_real ? without_conjugates(waves) : waves;
}

}  // namespace

void integrate_regular(const Regular& part, Attempt& attempt) {
  attempt.keep_real_parts(part.is_real);
  std::deque<WaveFunction> functions;
  std::vector<double> peaks;
  for (const Wave& wave : waves_of(part, attempt)) {
    attempt.deadline().check();
    peaks.push_back(scout(functions.emplace_back(wave, part.piece.from, part.piece.to, part.singular, attempt)));
  }
  for (std::size_t k = 0; k < peaks.size(); ++k) integrate_wave(functions[k], peaks[k]);
}

}  // namespace oscquad::detail
