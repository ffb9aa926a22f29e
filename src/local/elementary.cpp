// Proofs: docs/proofs.md, "expansion".

#include "local/elementary.hpp"

#include <algorithm>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "functions/enclose.hpp"

namespace oscquad::detail {
namespace {

/// The function is exp(growth) · lead · unit, where the unit stays away from 0 and infinity.
struct Factored {
  Term lead;
  Expansion unit;
};

Factored factored(const ExpansionArithmetic& arithmetic, const Expansion& a) {
  const Remainder whole = arithmetic.nonvanishing(a);
  const Term one = constant_term(1, arithmetic.bits());
  if (a.terms.empty()) {
    return {{whole.order, one.value, one.exact}, Expansion::of(Remainder{.range = whole.range})};
  }
  const Term& lead = a.terms[0];
  const Term inverse{lead.order.inverse(), one.value / lead.value,
                     lead.exact ? std::optional{1 / *lead.exact} : std::nullopt};
  Expansion unit = arithmetic.multiply({.terms = a.terms, .rest = a.rest}, Expansion::of(inverse));
  if (unit.terms.empty() || !unit.terms[0].order.is_one()) arithmetic.undecided();
  unit.terms[0] = one;
  return {lead, unit};
}

/// Proves that the arguments of the factors add up to the principal argument of the whole.
void require_principal(const ExpansionArithmetic& arithmetic, const Expansion& a, const Factored& parts) {
  const Sector& sector = arithmetic.sector();
  const Ball pi = Ball::pi(Ball::default_bits);
  const Ball of_lead = argument_of(parts.lead.value) + sector.argument(parts.lead.order);
  if (!(abs(of_lead) < pi) || !(a.growth.empty() || (sector.is_real() && are_real(a.growth)))) {
    throw Refusal{"a logarithm or a fractional power meets its branch cut"};
  }
  if (!(abs(of_lead + argument_of(arithmetic.range(parts.unit))) < pi)) throw Retry{1};
}

Expansion real_part(const Expansion& a) {
  if (!are_real(a.growth) || (a.rest && !a.rest->order.is_real())) {
    throw Refusal{"an exponent that oscillates cannot be bounded"};
  }
  Expansion part{.growth = a.growth, .terms = real_parts(a.terms)};
  if (a.rest && !a.rest->range.real().is_zero()) part.rest = {a.rest->order, a.rest->range.real()};
  return part;
}

/// For a function that tends to the negative real axis: 1 if it stays on or above it, -1 if below. Otherwise 0.
int side_of_cut(const ExpansionArithmetic& arithmetic, const Expansion& a) {
  if (!arithmetic.sector().is_real() || a.terms.empty() || !a.terms[0].order.is_real()) return 0;
  if (!a.terms[0].value.is_real() || !a.terms[0].value.real().is_negative()) return 0;
  const Expansion height = height_of(arithmetic, a);
  return height.is_zero() && arithmetic.real_sign(a) < 0 ? 1 : arithmetic.real_sign(height);
}

Expansion natural_power(const ExpansionArithmetic& arithmetic, const Expansion& base, long n) {
  if (n == 1) return base;
  const Expansion half = natural_power(arithmetic, base, n / 2);
  Expansion square = arithmetic.multiply(half, half);
  // A product of balls forgets that a real square is not negative.
  if (half.terms.empty() && half.rest && square.rest && half.rest->range.is_real()) {
    enclose_integer_power(square.rest->range.raw(), half.rest->range.raw(), 2, Ball::default_bits);
  }
  return n % 2 == 0 ? square : arithmetic.multiply(square, base);
}

/// l^exponent, where no order can hold the exponent. Proof: docs/proofs.md, "power-of-a-logarithm".
Remainder bound_power_of_log(const Sector& sector, const ComplexBall& exponent) {
  constexpr long parts = 64;                // Rounding up to such a fraction loses little decay.
  constexpr long max_exponent = 1'000'000;  // The numerator must fit a long.
  if (!(abs(exponent) < max_exponent)) throw Refusal{"a logarithm is raised to too high a power"};
  const Ball above = (exponent.real() * parts).upper();
  const Rational power{arf_get_si(arb_midref(above.raw()), ARF_RND_CEIL), parts};
  if (sector.is_real() && exponent.is_real()) return {{0, power}, hull(Ball{0}, Ball{1})};
  return {{0, power}, centred_box(exp(abs(exponent.imag()) * sector.angle() / sector.least_log()))};
}

Expansion power_of_term(const ExpansionArithmetic& arithmetic, const Term& term, const Expression& exponent,
                        const ComplexBall& exponent_ball) {
  const Rational& log_power = term.order.log_power();
  Term result{.order = Order::from_constant(term.order.power() * exponent,
                                            is_number(exponent) ? log_power * exponent->number : 0),
              .value = ComplexBall{0, term.value.bits()}};
  if (!enclose_power(result.value.raw(), term.value.raw(), exponent_ball.raw(), Holomorphy::not_needed,
                     term.value.bits())) {
    throw Refusal{"a power is too large to enclose"};
  }
  if (term.exact) result.exact = pow(*term.exact, exponent);
  if (log_power.is_zero() || is_number(exponent)) return Expansion::of(result);
  const Remainder of_log =
      bound_power_of_log(arithmetic.sector(), exponent_ball * log_power.to_ball(Ball::default_bits));
  return arithmetic.multiply(Expansion::of(result), Expansion::of(of_log));
}

/// Bounds exp(a) on the real axis when `a` has no finite list of unbounded terms.
Expansion bound_exp(ExpansionArithmetic& arithmetic, const Expansion& a) {
  const Expansion real = real_part(a);
  Expansion unit = Expansion::of(Remainder{.range = a.is_real() ? hull(Ball{0}, Ball{1}) : centred_box(1)});
  if (real.is_zero()) return unit;
  if (real.growth.empty() && (!real.rest || real.rest->order.trend() <= 0)) {
    return arithmetic.multiply(unit, expand_exp(arithmetic, real));
  }
  if (arithmetic.real_sign(real) > 0) {
    if (real.growth.empty()) arithmetic.undecided();  // With more terms, the remainder may be bounded.
    throw Refusal{"the integrand grows too fast to be bounded"};
  }
  const Expansion inverse = arithmetic.flatten(expand_power(arithmetic, real, -1));
  const Remainder small = arithmetic.collapse(inverse);
  if (!inverse.growth.empty() || small.order.trend() >= 0) arithmetic.undecided();
  Expansion result = unit;
  result.growth = {{.order = small.order.inverse(), .value = -(1 / size_bound(small.range)).lower()}};
  return result;
}

}  // namespace

Expansion height_of(const ExpansionArithmetic& arithmetic, const Expansion& a) {
  return real_part(arithmetic.multiply(a, arithmetic.constant(-Expression::i())));
}

ExpansionArithmetic::Outer outer_of(const Expression& call) {
  std::vector<Expression> operands = call->operands;
  operands[0] = Expression::x();
  return {[call](Series& result, const Series& identity, long length, long bits) {
            return series_function(result, *call->function, identity, enclose_parameters(call, bits), length, bits);
          },
          rebuild(call, operands)};
}

Expansion expand_power(ExpansionArithmetic& arithmetic, const Expansion& base, const Expression& exponent) {
  if (const long n = small_integer(exponent).value_or(0); n > 0) return natural_power(arithmetic, base, n);
  if (const int side = is_integer(exponent) ? 0 : side_of_cut(arithmetic, base); side != 0) {
    return arithmetic.multiply(expand_power(arithmetic, arithmetic.multiply(base, arithmetic.constant(-1)), exponent),
                               arithmetic.constant(exp(side * Expression::i() * Expression::pi() * exponent)));
  }
  const Factored parts = factored(arithmetic, base);
  if (!is_integer(exponent)) require_principal(arithmetic, base, parts);
  const Term factor = constant_term(exponent, arithmetic.bits());
  const ExpansionArithmetic::Outer outer{[&factor](Series& result, const Series& identity, long length, long bits) {
                                           return series_power(result, identity, factor.value, length, bits);
                                         },
                                         pow(Expression::x(), exponent)};
  Expansion result = arithmetic.multiply(arithmetic.compose(outer, parts.unit),
                                         power_of_term(arithmetic, parts.lead, exponent, factor.value));
  result.growth = scaled(base.growth, factor);
  return result;
}

Expansion expand_log(ExpansionArithmetic& arithmetic, const Expansion& argument) {
  if (const int side = side_of_cut(arithmetic, argument); side != 0) {
    return arithmetic.add(expand_log(arithmetic, arithmetic.multiply(argument, arithmetic.constant(-1))),
                          arithmetic.constant(side * Expression::i() * Expression::pi()));
  }
  const Factored parts = factored(arithmetic, argument);
  require_principal(arithmetic, argument, parts);
  const Order& order = parts.lead.order;
  Term of_power = constant_term(-order.power(), arithmetic.bits());
  of_power.order = {0, 1};
  const Expansion coefficient = Expansion::of({.value = parts.lead.value, .exact = parts.lead.exact});

  Expansion result = arithmetic.add({.terms = argument.growth}, Expansion::of(of_power));
  const ExpansionArithmetic::Outer logarithm = outer_of(log(Expression::x()));
  result = arithmetic.add(result, arithmetic.compose(logarithm, coefficient));
  result = arithmetic.add(result, arithmetic.compose(logarithm, parts.unit));
  if (order.log_power().is_zero()) return result;
  // |log l| <= 5 |l|^(1/8).
  const ComplexBall of_log = arithmetic.sector().is_real() ? hull(Ball{0}, Ball{5}) : centred_box(5);
  return arithmetic.add(result,
                        Expansion::of(Remainder{{0, {1, 8}}, of_log * order.log_power().to_ball(Ball::default_bits)}));
}

Expansion expand_exp(ExpansionArithmetic& arithmetic, const Expansion& argument) {
  Expansion bounded = arithmetic.flatten(argument);
  if (!bounded.growth.empty() || (bounded.rest && bounded.rest->order.trend() > 0)) {
    if (arithmetic.sector().is_real()) return bound_exp(arithmetic, bounded);
    if (bounded.growth.empty()) arithmetic.undecided();
    throw Refusal{"an exponent grows exponentially"};
  }
  Expansion unbounded = arithmetic.constant(1);
  const auto first_bounded = std::ranges::find_if(bounded.terms, [](const Term& t) { return t.order.trend() <= 0; });
  for (auto term = bounded.terms.begin(); term != first_bounded; ++term) {
    if (compare(term->order, Order{0, 1}) != 0) {
      unbounded.growth.push_back(*term);
    } else if (const std::optional<Expression>& exact = term->exact) {
      unbounded.terms[0].order = Order::from_constant(-*exact);
    } else {
      arithmetic.undecided();
    }
  }
  bounded.terms.erase(bounded.terms.begin(), first_bounded);
  return arithmetic.multiply(unbounded, arithmetic.compose(outer_of(exp(Expression::x())), bounded));
}

Expansion expand_abs(ExpansionArithmetic& arithmetic, const Expansion& argument) {
  if (argument.is_zero()) return {};
  const Remainder whole = arithmetic.collapse(argument);
  if (argument.is_real() && (!argument.terms.empty() || whole.range.is_nonzero())) {
    return arithmetic.multiply(argument, arithmetic.constant(arithmetic.real_sign(argument)));
  }
  if (!whole.order.is_real()) throw Refusal{"abs of a complex power cannot be expanded"};
  return {.growth = real_parts(argument.growth), .rest = Remainder{whole.order, abs(whole.range)}};
}

}  // namespace oscquad::detail
