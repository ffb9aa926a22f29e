#include "reference/end_series.hpp"

#include <algorithm>

#include "ball/arb_special.hpp"
#include "expression/evaluator.hpp"

namespace oscquad::detail {
namespace {

/// The precision of bounds and choices, in which a depth multiplies the error of an exponent.
constexpr long end_bound_bits = 128;
/// The cut may go this many halvings deeper for each bit of precision, which serves powers down to t^(-7/8).
constexpr long halvings_per_bit = 8;

/// Long series lose a share of their bits to rounding.
long end_series_bits(long bits) {
  constexpr long bits_per_lost_bit = 32;
  constexpr long guard_bits = 16;
  return bits + bits / bits_per_lost_bit + guard_bits;
}

/// With this many terms, the cut is about four halvings inside the radius of convergence.
std::size_t end_series_terms(long bits) {
  constexpr long bits_per_term = 4;
  constexpr long least = 10;
  constexpr long most = 10'000;
  return static_cast<std::size_t>(std::clamp(bits / bits_per_term, least, most));
}

ComplexBall monomial_integral(const ComplexBall& rate, const Rational& log_power, long depth, long bits) {
  const ComplexBall start = log(Ball{2, bits}) * depth;
  const ComplexBall k = log_power.to_ball(bits);
  if (rate.is_zero() && log_power < -1) return pow(start.real(), k.real() + 1) / -(k.real() + 1);
  if (!rate.real().is_positive()) return ComplexBall::indeterminate();
  constexpr long max_recurrence = 1000;  // It takes one step for each logarithm.
  if (const long n = log_power.small_integer().value_or(-1); n >= 0 && n <= max_recurrence) {
    ComplexBall edge = exp(-rate * start);
    ComplexBall integral = edge / rate;
    for (long j = 1; j <= n; ++j) {
      edge *= start;
      integral = (edge + integral * j) / rate;
    }
    return integral;
  }
  ComplexBall integral{0, bits};
  acb_hypgeom_expint(integral.raw(), (-k).raw(), (rate * start).raw(), bits);
  return integral * pow(start.real(), k.real() + 1);
}

/// A monomial is integrable if its product with this one tends to 0.
Order integrability_test() { return {1, 1}; }

/// Proof: docs/proofs.md, "divergence" and "divergence-of-waves".
[[noreturn]] void explain_divergence(const ExpansionArithmetic& arithmetic, const Expansion& a) {
  const Order order = a.leading_order();
  if (a.terms.empty() && !(a.rest && a.rest->range.is_nonzero())) arithmetic.undecided();
  if (!a.terms.empty() && !a.terms[0].value.is_nonzero()) arithmetic.undecided();
  if (!a.growth.empty()) {
    if (!are_real(a.growth) || !order.is_real()) throw Refusal{"the integrand grows and oscillates"};
    const Remainder exponent = arithmetic.nonvanishing({.terms = a.growth});
    if (!exponent.range.real().is_positive() || (exponent.order / Order{0, 1}).trend() <= 0) {
      throw Refusal{"the integrand has a factor that grows faster than any logarithm, but slower than any power"};
    }
    static_cast<void>(arithmetic.nonvanishing(a));
    throw Divergence{"the integrand grows faster than any power"};
  }
  if ((order * integrability_test()).trend() < 0) throw Refusal{"two exponents cannot be told apart"};
  if (order.is_real()) {
    static_cast<void>(arithmetic.nonvanishing(a));
    throw Divergence{"a part of the integrand that does not oscillate is not integrable"};
  }
  const bool limit_exists = (order * Order{1}).trend() < 0;
  if (limit_exists || !a.has_lasting_lead()) {
    throw Refusal{"the integrand oscillates too slowly, and decays too slowly, to be bounded"};
  }
  throw Divergence{"its oscillation does not die out"};
}

Expansion integrable_expansion(Expander& expander, const Expression& formula) {
  ExpansionArithmetic& arithmetic = expander.arithmetic();
  Expansion expansion = arithmetic.flatten(expander(formula));
  if (expansion.is_zero()) return {};
  if (!expansion.growth.empty() || expansion.trend(integrability_test()) >= 0) {
    // A decaying exponential stands here as a power of t, which says nothing about divergence.
    if (expansion.terms.empty() && arithmetic.weakest_decay() < extreme_log2) throw Retry{1};
    explain_divergence(arithmetic, expansion);
  }
  return expansion;
}

/// An oscillation that is merely bounded here will be followed along the axis up to the cut. So unless the integrand
/// decays exponentially, the cut stops where that would get slow.
long deepest_useful(Expander& expander, long deepest) {
  constexpr double most_log2_turn = 11;
  if (expander.arithmetic().weakest_decay() < extreme_log2) return deepest;
  const long least = expander.arithmetic().sector().depth();
  for (const Expression& argument : expander.bounded_oscillations()) {
    const auto is_slow = [&](long depth) {
      return log2_estimate(evaluate(argument, ldexp(Ball{1, end_bound_bits}, -depth))) <= most_log2_turn;
    };
    long depth = least;
    while (depth < deepest && is_slow(depth + 1)) ++depth;
    deepest = depth;
  }
  return deepest;
}

}  // namespace

ComplexBall monomial_integral(const Order& order, long depth, long bits) {
  return monomial_integral((order * Order{1}).power_ball(bits), order.log_power(), depth, bits);
}

EndSeries::EndSeries(const Expression& formula, long least_depth, Attempt& attempt)
    : bits_{end_series_bits(attempt.bits())}, depth_{least_depth} {
  const ExpansionSettings settings{.bits = bits_, .depth = least_depth, .max_terms = end_series_terms(bits_)};
  with_expander(settings, attempt.deadline(), [&](Expander& expander) {
    expansion_ = integrable_expansion(expander, formula);
    const long sector_depth = depth_ = expander.arithmetic().sector().depth();
    attempt.count_evaluations(1, bits_);
    if (expansion_.terms.empty()) {
      attempt.offer_scale(log2_estimate(truncation(depth_)) - bound_scale_bits);
    } else {
      const Term& first = expansion_.terms[0];
      attempt.offer_scale(log2_estimate(first.value * monomial_integral(first.order, depth_, Ball::default_bits)) -
                          computed_scale_bits);
    }
    choose_depth(attempt.log2_tolerance(),
                 deepest_useful(expander, depth_ + std::min(halvings_per_bit * bits_, max_neighbourhood_depth)));
    falls_short_ = log2_estimate(truncation(depth_)) > attempt.log2_tolerance();
    // On a smaller sector, an exponential is bounded by a higher power.
    if (depth_ > sector_depth && expander.arithmetic().weakest_decay() < static_cast<double>(bits_)) throw Retry{1};
  });
}

Ball EndSeries::truncation(long depth) const {
  if (!expansion_.rest) return 0;
  const Order& order = expansion_.rest->order;
  const Ball rate = (order * Order{1}).power_ball(end_bound_bits).real();
  return size_bound(expansion_.rest->range) *
         size_bound(monomial_integral(rate, order.log_power(), depth, end_bound_bits));
}

void EndSeries::choose_depth(double log2_tolerance, long deepest) {
  const double rate = std::max(expansion_.rest.value_or(Remainder{}).order.size() + 1, 0.0);
  while (depth_ < deepest) {
    const double excess = log2_estimate(truncation(depth_)) - log2_tolerance;
    if (excess <= 0) return;
    const double step =
        std::min(excess / (rate + 1 / static_cast<double>(depth_)), static_cast<double>(deepest - depth_));
    depth_ += static_cast<long>(std::ceil(step));
  }
}

SeriesSum EndSeries::integrate(long depth) const {
  SeriesSum result{ComplexBall{0, bits_}, truncation(depth)};
  for (const Term& term : expansion_.terms) result.value += term.value * monomial_integral(term.order, depth, bits_);
  if (!result.value.is_finite() || !result.truncation.is_finite()) throw Refusal{"its series cannot be integrated"};
  return result;
}

}  // namespace oscquad::detail
