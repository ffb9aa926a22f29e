#include "reference/wave_function.hpp"

#include <algorithm>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

long whole_words(double bits) { return 64 * static_cast<long>(std::ceil(bits / 64)); }

/// The most precision that costs no more than `bits`: Arb's functions add a few bits, then work in whole words.
long free_bits(double bits) {
  constexpr long arb_guard = 9;
  return whole_words(bits + arb_guard) - arb_guard;
}

double log2_highest_order(const Program& program) {
  constexpr double least = 6;  // Even a low order is kept whole for some ten turns.
  double highest = 0;
  for (const Instruction& step : program.instructions()) {
    if (step.operation != Operation::function) continue;
    for (auto order = step.constant->operands.begin() + 1; order != step.constant->operands.end(); ++order) {
      highest = std::max({highest, least, log2_estimate(enclose(*order, Ball::default_bits))});
    }
  }
  return highest;
}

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
      phase_degree_{polynomial_degree(wave.phase)},
      log2_order_{log2_highest_order(amplitude_)} {
  choose_precision(from, to, singular);
  from_ = enclose_accurately(from, bits_).real();
  to_ = enclose_accurately(to, bits_).real();
  for (const Expression& point : singular) singular_.push_back(enclose_accurately(point, bits_).real());
}

/// Bits are lost to the size of the phase, and to the distance from 0 against the finest feature of the range.
void WaveFunction::choose_precision(const Expression& from, const Expression& to,
                                    const std::vector<Expression>& singular) {
  constexpr double max_lost_bits = 1 << 20;
  // The correct bits that an estimate of the phase and a bound keep.
  constexpr double estimate_bits = 48;
  constexpr double bound_bits = 32;
  constexpr double off_centre = 0.40625;  // A phase may vanish at both ends and in the middle.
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

  const long rough_bits = whole_words(estimate_bits + for_position + static_cast<double>(attempt_->aim().extra_bits));
  Evaluator rough{phase_, rough_bits};
  const Ball start = enclose_accurately(from, rough_bits).real();
  const Ball end = enclose_accurately(to, rough_bits).real();
  double for_phase = 0;
  for (const Ball& x : {start, end, start + (end - start) * Ball{off_centre}}) {
    if (rough.run(x)) for_phase = std::max(for_phase, log2_estimate(rough.output()));
  }
  if (for_phase > max_lost_bits) throw Refusal{"the phase is too large: it has over a million bits"};
  const double for_orders = 2 * log2_order_;
  // Special functions sum more terms for each bit, so for them none is free.
  const double needed = static_cast<double>(attempt_->bits()) + for_position + for_orders;
  amplitude_bits_ = for_orders > 0 ? std::lround(needed) : free_bits(needed);
  bits_ = whole_words(static_cast<double>(attempt_->bits()) + for_position + std::max(for_phase, for_orders));
  bound_bits_ = whole_words(bound_bits + for_position + for_phase + static_cast<double>(attempt_->aim().extra_bits));
}

ComplexBall WaveFunction::gauss_sum(const ComplexBall& centre, const ComplexBall& half,
                                    const std::vector<NodePair>& rule, long kernel_bits) {
  Evaluator& amplitude = made(amplitude_values_, amplitude_, amplitude_bits_);
  Evaluator& phase = made(phase_values_, phase_, bits_);
  const long bits = free_bits(static_cast<double>(kernel_bits));
  const auto value_of = [](Evaluator& evaluator, const ComplexBall& z) {
    if (!evaluator.run(z)) throw NeedsPrecision{"the integrand has no finite value at " + describe(z)};
    return evaluator.output().raw();
  };
  // With a linear phase, the kernels at two opposite nodes are each other's inverse, up to that at the centre.
  const bool is_linear = phase_degree_.value_or(2) <= 1;
  const ComplexBall central_phase = is_linear ? ComplexBall{value_of(phase, centre), bits_} : ComplexBall{0, bits_};
  ComplexBall sum{0, bits_};
  ComplexBall offset;
  ComplexBall z;
  ComplexBall kernel;
  ComplexBall term;
  for (const NodePair& node : rule) {
    attempt_->deadline().check();
    acb_mul_arb(offset.raw(), half.raw(), node.x.raw(), bits_);
    for (const bool is_second : {false, true}) {
      (is_second ? acb_sub : acb_add)(z.raw(), centre.raw(), offset.raw(), bits_);
      if (!is_second || !is_linear) {
        acb_sub(kernel.raw(), value_of(phase, z), central_phase.raw(), bits_);
        acb_mul_onei(kernel.raw(), kernel.raw());
        acb_exp(kernel.raw(), kernel.raw(), bits);
      } else if (phase.output().is_real() && central_phase.is_real()) {
        acb_conj(kernel.raw(), kernel.raw());
      } else {
        acb_inv(kernel.raw(), kernel.raw(), bits);
      }
      acb_mul_arb(term.raw(), value_of(amplitude, z), node.weight.raw(), bits);
      acb_addmul(sum.raw(), term.raw(), kernel.raw(), bits);
    }
  }
  attempt_->count_evaluations(2 * static_cast<long>(rule.size()), bits_);
  return sum * half * exp(times_i(central_phase));
}

bool WaveFunction::accurate_series(const Ball& point, long length, Series& amplitude, Series& phase) {
  attempt_->count_evaluations(length, bits_);
  SeriesEvaluator& of_amplitude = made(accurate_amplitude_, amplitude_, bits_);
  SeriesEvaluator& of_phase = made(accurate_phase_, phase_, bits_);
  if (!of_amplitude.run(point, length) || !of_phase.run(point, length)) return false;
  amplitude = of_amplitude.series(0);
  phase = of_phase.series(0);
  return true;
}

Ball WaveFunction::amplitude_bound(const ComplexBall& box, Holomorphy need, Effort effort) {
  attempt_->count_evaluations(1, bound_bits_);
  Evaluator& plain = made(amplitude_bounds_, amplitude_, bound_bits_);
  Ball bound = plain.run(box, need) ? size_bound(plain.output()) : Ball::indeterminate();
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
  Ball amplitude = amplitude_bound(box, Holomorphy::not_needed, effort);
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
