#include "local/stirling.hpp"

#include <algorithm>

#include "ball/estimates.hpp"
#include "expression/stated.hpp"
#include "local/elementary.hpp"

namespace oscquad::detail {
namespace {

void require_clear_of_poles(const ExpansionArithmetic& arithmetic, const Function& function,
                            const Expansion& argument) {
  const Remainder whole = arithmetic.nonvanishing(argument);
  const ComplexBall direction = arithmetic.sector().direction(whole.order);
  const auto is_clear = [&](const ComplexBall& range) {
    Ball angle;
    acb_arg(angle.raw(), (range * direction).raw(), Ball::default_bits);
    return abs(angle) < Ball{function.stirling.max_angle};
  };
  if (!argument.growth.empty() || argument.terms.empty() || !is_clear(argument.terms[0].value)) {
    throw Refusal{name_of(function) + " cannot be expanded towards its poles"};
  }
  if (!is_clear(whole.range)) throw Retry{1};
}

}  // namespace

Expansion expand_by_stirling(Expander& expander, const Expression& call, const Expansion& argument) {
  // Each coefficient spreads over several terms, and the series diverges in the end.
  constexpr long terms_per_coefficient = 3;
  constexpr long max_coefficients = 60;
  const facts::StirlingSeries& stirling = call->function->stirling;
  const Expression& u = call->operands[0];
  ExpansionArithmetic& arithmetic = expander.arithmetic();
  require_clear_of_poles(arithmetic, *call->function, argument);
  const long count =
      std::clamp(static_cast<long>(arithmetic.max_terms()) / terms_per_coefficient, 1L, max_coefficients);
  const Ball omitted = stirling.remainder(count).upper();
  const bool is_real = arithmetic.sector().is_real() && argument.is_real();
  Expansion series = Expansion::of(Remainder{.range = is_real ? hull(-omitted, omitted) : centred_box(omitted)});
  for (long k = count - 1; k >= 1; --k) {
    series = arithmetic.add(arithmetic.multiply(series, expander(pow(u, -2))),
                            Expansion::of(Term{.value = stirling.coefficient(k, arithmetic.bits())}));
  }
  return arithmetic.multiply(expander(stated(stirling.lead, call)),
                             expand_exp(arithmetic, arithmetic.multiply(series, expander(1 / u))));
}

}  // namespace oscquad::detail
