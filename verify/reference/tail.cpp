#include "reference/tail.hpp"

#include <algorithm>

#include "reference/segment.hpp"

namespace oscquad::detail {
namespace {

/// A power of t that makes the monomial bounded.
Rational covering_power(const Order& order) {
  // A short fraction, with one part to spare for logarithms. The limit lets it fit a long.
  constexpr long parts = 16;
  constexpr double most_power = 1e9;
  return {static_cast<long>(std::clamp(-order.size(), 0.0, most_power) * parts) + 2, parts};
}

/// The terms of dP/dl, where the growth is i · P.
Expansion phase_slope(const std::vector<Term>& growth) {
  std::vector<Term> terms;
  for (const Term& term : growth) {
    if (!term.value.real().is_zero() || !term.order.is_real()) throw Refusal{"the integrand grows and oscillates"};
    const ComplexBall coefficient = term.value.imag();
    terms.push_back({term.order, -coefficient * term.order.power_ball(coefficient.bits())});
    terms.push_back({term.order / Order{0, 1}, coefficient * term.order.log_power().to_ball(coefficient.bits())});
  }
  return {.terms = collected(std::move(terms))};
}

Descent descent_of(const ExpansionArithmetic& arithmetic, const Expansion& sum) {
  const Expansion slope = phase_slope(sum.growth);
  const Remainder rate = arithmetic.nonvanishing(slope);
  if ((rate.order / Order{0, 1}).trend() < 0) throw Refusal{"the phase grows too slowly to leave the axis"};
  const int side = arithmetic.real_sign(slope);
  const Ball steepness = (side * (rate.range * arithmetic.sector().direction(rate.order)).real()).lower();
  if (!steepness.is_positive()) throw Retry{1};
  const Remainder amplitude = arithmetic.collapse(sum);
  return {size_bound(amplitude.range), amplitude.order * Order{1}, side, steepness, rate.order};
}

Expansion difference(const std::vector<Term>& a, const std::vector<Term>& b) {
  std::vector<Term> terms = scaled(b, {.value = -1, .exact = -1});
  terms.insert(terms.end(), a.begin(), a.end());
  return {.terms = collected(std::move(terms))};
}

}  // namespace

Ball Descent::ray_bound(const Sector& sector, const Ball& tilt) const {
  const Rational power = covering_power(amplitude_order);
  const Ball decay = tilt * steepness / sector.supremum(Order{0, 1} / slope_order) - power.to_ball(Ball::default_bits);
  if (!decay.is_positive() || !(tilt <= sector.angle())) return Ball::indeterminate();
  return (amplitude * sector.supremum(amplitude_order * Order{power}) * exp(-decay * sector.least_log()) / decay)
      .upper();
}

Ball Descent::needed_tilt(const Sector& sector, double log2_tolerance) const {
  // The bound is divided by the decay, so it is aimed lower by what the least decay costs.
  constexpr double least_decay = 0.125;
  constexpr double margin = 3;
  const Rational power = covering_power(amplitude_order);
  const double excess =
      log2_estimate(amplitude * sector.supremum(amplitude_order * Order{power})) - log2_tolerance + margin;
  const double decay = std::max(excess / static_cast<double>(sector.depth()), least_decay);
  return ((Ball{decay + power.to_double()}) * sector.supremum(Order{0, 1} / slope_order) / steepness).mid();
}

OscillatingTail::OscillatingTail(const std::vector<Wave>& waves, long least_depth, double angle, Attempt& attempt)
    : angle_{angle}, depth_{least_depth} {
  if (waves.empty()) return;
  // On the axis alone, an expansion would not prove the holomorphy that convergence and divergence both rest on.
  if (!(angle > 0)) throw Refusal{"the phase grows too fast to leave the axis"};
  with_expander({.depth = least_depth, .angle = angle}, attempt.deadline(), [&](Expander& expander) {
    gather(waves, expander);
    require_convergence(expander.arithmetic());
    depth_ = expander.arithmetic().sector().depth();
  });
  const auto log2_size = [&](const Ball& factor, const Order& order) {
    return log2_estimate(factor) - order.size() * static_cast<double>(depth_);
  };
  for (const Group& group : groups_) {
    const Descent& descent = group.descent;
    const double log2_slope = std::max(log2_size(descent.steepness, descent.slope_order), 0.0);
    // The bound on a long series can be far above its sum.
    constexpr long most_excess_bits = 4;
    const std::vector<Term>& terms = group.sum.terms;
    const Ball size =
        terms.empty() ? descent.amplitude : min(descent.amplitude, ldexp(size_bound(terms[0].value), most_excess_bits));
    attempt.offer_scale(log2_size(size, descent.amplitude_order) - log2_slope - rough_scale_bits);
  }
  ExpansionSettings deeper{.depth = depth_};
  for (const Group& group : groups_) {
    while (!(group.descent.needed_tilt({deeper.depth, angle}, attempt.log2_tolerance()) < Ball{angle})) {
      adjust(deeper, Retry{1});
    }
  }
  depth_ = deeper.depth;
}

void OscillatingTail::gather(const std::vector<Wave>& waves, Expander& expander) {
  ExpansionArithmetic& arithmetic = expander.arithmetic();
  groups_.clear();
  for (const Wave& wave : waves) {
    const Expansion& expansion = expander(wave.amplitude * exp(Expression::i() * wave.phase));
    const auto partner = std::ranges::find_if(groups_, [&](const Group& group) {
      const Expansion gap = difference(expansion.growth, group.sum.growth);
      if (!gap.is_zero() && !gap.terms[0].value.is_nonzero()) arithmetic.undecided();
      return gap.is_zero();
    });
    if (partner == groups_.end()) {
      groups_.push_back({{wave}, expansion});
    } else {
      partner->waves.push_back(wave);
      partner->sum = arithmetic.add(partner->sum, expansion);
    }
  }
  std::erase_if(groups_, [](const Group& group) { return group.sum.is_zero(); });
  for (Group& group : groups_) group.descent = descent_of(arithmetic, group.sum);
}

/// Proofs: docs/proofs.md, "wave-primitive" and "divergence-of-waves".
void OscillatingTail::require_convergence(const ExpansionArithmetic& arithmetic) const {
  bool diverges = false;
  for (const Group& group : groups_) {
    if ((group.descent.amplitude_order / group.descent.slope_order).trend() < 0) continue;
    if (group.sum.terms.empty() || !group.sum.terms[0].value.is_nonzero()) arithmetic.undecided();
    const auto drifts_apart = [&](const Group& other) {
      if (&other == &group) return true;
      // A difference like l could be undone by a complex power in an amplitude.
      const Order gap = arithmetic.nonvanishing(difference(group.sum.growth, other.sum.growth)).order;
      return (gap / Order{0, 1}).trend() != 0;
    };
    if (!group.sum.has_lasting_lead() || !std::ranges::all_of(groups_, drifts_apart)) {
      throw Refusal{"its waves do not die out one by one, but may cancel"};
    }
    diverges = true;
  }
  if (diverges) throw Divergence{"its oscillation does not die out"};
}

void OscillatingTail::integrate(long depth, Attempt& attempt) const {
  const Sector sector{depth, angle_};
  for (const Group& group : groups_) {
    const Ball tilt = min(group.descent.needed_tilt(sector, attempt.log2_tolerance()), sector.angle()).mid();
    const Ball bound = group.descent.ray_bound(sector, tilt);
    if (!bound.is_finite()) throw Refusal{"the tail cannot be bounded"};
    ComplexBall corner;
    for (const Wave& wave : group.waves) {
      // The range only sets the precision.
      WaveFunction function{wave, power_of_half(depth) * 7 / 8, power_of_half(depth), {}, attempt};
      corner = ldexp(exp(ComplexBall{Ball{0, function.bits()}, -group.descent.side * tilt}), -depth);
      integrate_segment(function, corner, function.to());
    }
    attempt.add("ray", 0, corner, 0, bound);
  }
}

}  // namespace oscquad::detail
