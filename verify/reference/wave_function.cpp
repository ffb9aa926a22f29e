#include "reference/wave_function.hpp"

#include <algorithm>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

long whole_words(double bits) { return 64 * static_cast<long>(std::ceil(bits / 64)); }

template <class Runner>
Runner& made(std::optional<Runner>& runner, const Program& program, long bits) {
  return runner ? *runner : runner.emplace(program, bits);
}

}  // namespace

WaveFunction::WaveFunction(const Wave& wave, const Expression& from, const Expression& to,
                           const std::vector<Expression>& singular, Attempt& attempt)
    : attempt_{&attempt},
      amplitude_{{wave.amplitude}},
      phase_{{wave.phase}},
      real_phase_{has_real_constants(wave.phase)},
      phase_degree_{polynomial_degree(wave.phase)} {
  choose_precision(from, to, singular);
  from_ = enclose_accurately(from, bits_).real();
  to_ = enclose_accurately(to, bits_).real();
  for (const Expression& point : singular) singular_.push_back(enclose_accurately(point, bits_).real());
}

/// Bits are lost to the size of the phase, and to the distance from 0 against the finest feature of the range.
void WaveFunction::choose_precision(const Expression& from, const Expression& to,
                                    const std::vector<Expression>& singular) {
  constexpr double max_lost_bits = 1 << 20;
  const auto log2_distance = [](const Expression& a, const Expression& b) {
    return log2_estimate(enclose_accurately(a - b, Ball::default_bits));
  };
  const Ball low = enclose_accurately(from, Ball::default_bits).real();
  const Ball high = enclose_accurately(to, Ball::default_bits).real();
  double for_position = std::max(0.0, log2_estimate(hull(low, high)) - log2_distance(from, to));
  for (const Expression& point : singular) {
    const double gap = std::min(log2_distance(point, from), log2_distance(point, to));
    for_position = std::max(for_position, log2_estimate(enclose(point, Ball::default_bits)) - gap);
  }
  if (for_position > max_lost_bits) throw Refusal{"the range is too short for its distance from 0"};

  const long rough_bits = whole_words(48 + for_position + static_cast<double>(attempt_->aim().extra_bits));
  Evaluator rough{phase_, rough_bits};
  const Ball start = enclose_accurately(from, rough_bits).real();
  const Ball end = enclose_accurately(to, rough_bits).real();
  double for_phase = 0;
  for (const Ball& x : {start, end, start + (end - start) * Ball{0.40625}}) {
    if (rough.run(x)) for_phase = std::max(for_phase, log2_estimate(rough.output()));
  }
  if (for_phase > max_lost_bits) throw Refusal{"the phase is too large: it has over a million bits"};
  bits_ = whole_words(static_cast<double>(attempt_->bits()) + for_position + for_phase);
  bound_bits_ = whole_words(32 + for_position + for_phase + static_cast<double>(attempt_->aim().extra_bits));
}

void WaveFunction::accumulate(ComplexBall& sum, const Ball& weight, const ComplexBall& z, long kernel_bits) {
  Evaluator& amplitude = made(amplitude_values_, amplitude_, bits_);
  Evaluator& phase = made(phase_values_, phase_, bits_);
  if (!amplitude.run(z) || !phase.run(z)) throw NeedsPrecision{"the integrand has no finite value at " + describe(z)};
  const long bits = whole_words(static_cast<double>(kernel_bits));
  acb_ptr value = scratch_.raw();
  acb_mul_onei(value, phase.output().raw());
  acb_exp(value, value, bits);
  acb_mul(value, value, amplitude.output().raw(), bits);
  acb_addmul_arb(sum.raw(), value, weight.raw(), bits);
}

Ball WaveFunction::amplitude_bound(const ComplexBall& box, Holomorphy need, Effort effort) {
  attempt_->count_evaluations(1, bound_bits_);
  Evaluator& plain = made(amplitude_bounds_, amplitude_, bound_bits_);
  const Ball bound = plain.run(box, need) ? size_bound(plain.output()) : Ball::indeterminate();
  if (effort == Effort::plain) return bound;
  // The costly form can only help if the centre is much smaller than the bound.
  constexpr double worthwhile_bits = 12;
  if (!plain.run(box.mid()) || log2_estimate(bound) < log2_estimate(plain.output()) + worthwhile_bits) return bound;
  SeriesEvaluator& series = made(amplitude_series_, amplitude_, bound_bits_);
  if (!series.run_centred(box, 1)) return bound;
  const Ball narrower = size_bound(series.coefficient(0, 0));
  return bound < narrower ? bound : narrower;
}

const Series* WaveFunction::phase_series(const ComplexBall& box, long length, Effort effort) {
  SeriesEvaluator& series = made(phase_series_, phase_, bound_bits_);
  const bool holomorphic = effort == Effort::plain ? series.run(box, length) : series.run_centred(box, length);
  return holomorphic ? &series.series(0) : nullptr;
}

Ball WaveFunction::bound(const ComplexBall& box, Effort effort) {
  const Ball amplitude = amplitude_bound(box, Holomorphy::not_needed, effort);
  if (!amplitude.is_finite()) return amplitude;
  if (const Series* phase = phase_series(box, 1, real_phase_ && box.is_real() ? Effort::plain : effort)) {
    return (amplitude * exp(-phase->coefficient(0, Ball::default_bits).imag().lower())).upper();
  }
  Evaluator& phase = made(phase_values_, phase_, bits_);
  if (!phase.run(box)) return Ball::indeterminate();
  return (amplitude * exp(-phase.output().imag().with_bits(Ball::default_bits).lower())).upper();
}

bool WaveFunction::is_holomorphic(const ComplexBall& box) {
  return amplitude_bound(box, Holomorphy::required).is_finite() && phase_series(box, 1) != nullptr;
}

}  // namespace oscquad::detail
