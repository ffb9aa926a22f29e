#include "local/stirling.hpp"

#include <algorithm>

#include "ball/estimates.hpp"
#include "local/elementary.hpp"

namespace oscquad::detail {
namespace {

void require_clear_of_poles(const ExpansionArithmetic& arithmetic, const Expansion& argument) {
  const Remainder whole = arithmetic.nonvanishing(argument);
  const ComplexBall direction = arithmetic.sector().direction(whole.order);
  const auto is_clear = [&](const ComplexBall& range) {
    Ball angle;
    acb_arg(angle.raw(), (range * direction).raw(), Ball::default_bits);
    return abs(angle) < 2;
  };
  if (!argument.growth.empty() || argument.terms.empty() || !is_clear(argument.terms[0].value)) {
    throw Refusal{"gamma cannot be expanded towards its poles"};
  }
  if (!is_clear(whole.range)) throw Retry{1};
}

/// That of u^(1 - 2k) in the series for the logarithm.
Ball stirling_coefficient(long k, long bits) {
  Ball bernoulli{0, bits};
  arb_bernoulli_ui(bernoulli.raw(), static_cast<ulong>(2 * k), bits);
  return bernoulli / (2 * k * (2 * k - 1));
}

}  // namespace

Expansion expand_gamma_at_infinity(Expander& expander, const Expression& u, const Expansion& argument) {
  ExpansionArithmetic& arithmetic = expander.arithmetic();
  require_clear_of_poles(arithmetic, argument);
  const long count = std::clamp(static_cast<long>(arithmetic.max_terms()) / 3, 1L, 60L);
  const Ball omitted = ldexp(abs(stirling_coefficient(count, Ball::default_bits)), 2 * count).upper();
  const bool is_real = arithmetic.sector().is_real() && argument.is_real();
  Expansion series = Expansion::of(Remainder{.range = is_real ? hull(-omitted, omitted) : centred_box(omitted)});
  for (long k = count - 1; k >= 1; --k) {
    series = arithmetic.add(arithmetic.multiply(series, expander(pow(u, -2))),
                            Expansion::of(Term{.value = stirling_coefficient(k, arithmetic.bits())}));
  }
  return arithmetic.multiply(expander(sqrt(2 * Expression::pi()) * exp((u - 0.5) * log(u) - u)),
                             expand_exp(arithmetic, arithmetic.multiply(series, expander(1 / u))));
}

}  // namespace oscquad::detail
