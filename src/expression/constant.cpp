#include "expression/constant.hpp"

#include <algorithm>
#include <memory>
#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/functions.hpp"
#include "expression/root.hpp"
#include "expression/walk.hpp"

namespace oscquad::detail {
namespace {

/// The most precision that is added to see through cancellation.
constexpr long max_guard_bits = 1L << 14;

ComplexBall combine(const Expression& e, const std::vector<ComplexBall>& operands, long bits) {
  if (!std::ranges::all_of(operands, &ComplexBall::is_finite)) return ComplexBall::indeterminate();
  ComplexBall result{e->kind == Kind::product ? 1 : 0, bits};
  bool finite = true;
  if (e->kind == Kind::sum) {
    for (const ComplexBall& term : operands) result += term;
  } else if (e->kind == Kind::product) {
    for (const ComplexBall& factor : operands) result *= factor;
  } else if (e->kind == Kind::power) {
    finite = enclose_power(result.raw(), operands[0].raw(), operands[1].raw(), Holomorphy::not_needed, bits);
  } else {
    finite = enclose_function(result.raw(), e->function, operands[0].raw(), operands.back().raw(),
                              Holomorphy::not_needed, bits);
  }
  return finite ? result : ComplexBall::indeterminate();
}

/// The sum times each divisor of its terms.
Expression without_divisors(const Expression& e) {
  ExpressionMap<Rational> divisors;
  for (const Expression& term : terms_of(e)) {
    for (const Expression& factor : factors_of(term)) {
      if (factor->kind != Kind::power || !is_number(factor->operands[1])) continue;
      Rational& most = divisors[factor->operands[0]];
      most = std::max(most, -factor->operands[1]->number);
    }
  }
  std::vector<Expression> terms = terms_of(e);
  for (const auto& [base, exponent] : divisors) {
    if (exponent.is_zero()) continue;
    if (!enclose(base, 256).is_nonzero()) return e;
    for (Expression& term : terms) term *= power(base, number(exponent));
  }
  return expand(sum(terms));
}

/// The logarithm of a positive whole number, with those of its small prime factors split off.
Expression split_logarithm(Rational n) {
  constexpr long max_divisor = 100;
  constexpr long max_bits = 256;
  Expression total;
  for (long divisor = 2; divisor <= max_divisor && n.height_bits() <= max_bits; ++divisor) {
    for (; (n / divisor).is_integer(); n = n / divisor) total += log(Expression{divisor});
  }
  return total + log(number(n));
}

/// Writes the hyperbolic functions with exp, the powers of a cosine with the sine, and the logarithm of a fraction with
/// those of primes, so that identities show.
Expression with_fewer_functions(const Expression& e) {
  return expand(walk<Expression>(e, [](const Expression& original, const auto& recurse) -> Expression {
    if (original->operands.empty() || original->kind == Kind::root) return original;
    Expression part = rebuilt_with(original, recurse);
    if (part->operands.empty()) return part;
    const Expression& u = part->operands[0];
    if (is_call(part, Function::sinh)) return (exp(u) - exp(-u)) / 2;
    if (is_call(part, Function::cosh)) return (exp(u) + exp(-u)) / 2;
    if (is_call(part, Function::tan)) return sin(u) / cos(u);
    if (is_call(part, Function::log) && is_number(u) && u->number.sign() > 0) {
      return split_logarithm(u->number.numerator()) - split_logarithm(u->number.denominator());
    }
    if (part->kind != Kind::power || !is_call(u, Function::cos)) return part;
    const long n = small_integer(part->operands[1]).value_or(0);
    return n < 2 ? part : pow(1 - pow(sin(u->operands[0]), 2), n / 2) * pow(u, n % 2);
  }));
}

/// The expanded constant is a multiple of what one of its root nodes makes vanish.
bool vanishes_at_a_root(const Expression& e) {
  const Scaled first = split_coefficient(terms_of(e).back());
  return walk<bool>(e, [&](const Expression& part, const auto& recurse) {
    if (part->kind != Kind::root) return std::ranges::any_of(part->operands, recurse);
    const Expression zero = expand(substitute(part->operands[0], part));
    const Rational ratio = first.coefficient / split_coefficient(terms_of(zero).back()).coefficient;
    return is_literal_zero(expand(e - number(ratio) * zero));
  });
}

}  // namespace

ComplexBall enclose(const Expression& constant, long bits) {
  return walk<ComplexBall>(constant, [bits](const Expression& part, const auto& recurse) -> ComplexBall {
    switch (part->kind) {
      case Kind::number: return part->number.to_ball(bits);
      case Kind::imaginary_unit: return {Ball{0, bits}, Ball{1, bits}};
      case Kind::pi: return Ball::pi(bits);
      case Kind::root: return enclose_root(part, bits);
      case Kind::infinity:
      case Kind::variable: return ComplexBall::indeterminate();
      default: return combine(part, map_operands(part, recurse), bits);
    }
  });
}

ComplexBall enclose_accurately(const Expression& constant, long bits) {
  constexpr long slack = 6;
  ComplexBall value = enclose(constant, bits);
  for (long extra = 64; extra <= max_guard_bits; extra *= 4) {
    if (value.is_finite() && acb_rel_accuracy_bits(value.raw()) >= bits - slack) break;
    if (extra == 256 && value.is_finite() && !value.is_nonzero() && is_provably_zero(constant)) return {0, bits};
    value = enclose(constant, bits + extra);
    acb_set_round(value.raw(), value.raw(), bits);
  }
  return value.with_bits(bits);
}

bool is_provably_zero(const Expression& constant) {
  if (is_number(constant)) return constant->number.is_zero();
  const ComplexBall value = enclose(constant, 128);
  if (value.is_zero()) return true;
  if (value.is_nonzero()) return false;
  if (constant->kind == Kind::product && value.is_finite()) {
    return std::ranges::any_of(constant->operands, is_provably_zero);
  }
  try {
    const Expression expanded = expand(constant);
    return is_literal_zero(expanded) || vanishes_at_a_root(expanded) ||
           vanishes_at_a_root(without_divisors(expanded)) ||
           is_literal_zero(with_fewer_functions(without_divisors(with_fewer_functions(expanded))));
  } catch (const InputError&) {
    return false;  // A divisor turned out to be zero, so the constant has no value at all.
  }
}

std::optional<int> sign_of(const Expression& constant) {
  if (is_number(constant)) return constant->number.sign();
  const ComplexBall value = enclose_accurately(constant, Ball::default_bits);
  if (value.is_zero()) return 0;
  if (!value.is_real() || !value.is_nonzero()) return std::nullopt;
  return value.real().is_positive() ? 1 : -1;
}

std::optional<int> direction(const Expression& a, const Expression& b) {
  if (infinite_sign(a) == 0 && infinite_sign(b) == 0) return sign_of(b - a);
  return std::clamp(infinite_sign(b) - infinite_sign(a), -1, 1);
}

std::string describe(const Expression& constant) {
  constexpr int max_depth = 3;
  constexpr std::size_t max_length = 24;
  if (constant->depth <= max_depth) {
    if (std::string text = constant.to_string(); text.size() <= max_length) return text;
  }
  const Ball value = enclose_accurately(constant, Ball::default_bits).real();
  if (!value.is_finite()) return abridged(constant);
  const std::unique_ptr<char, void (*)(void*)> digits{arb_get_str(value.mid().raw(), 12, ARB_STR_NO_RADIUS),
                                                      flint_free};
  return digits.get();
}

std::string abridged(const Expression& e) {
  constexpr int max_depth = 12;
  constexpr std::size_t max_length = 60;
  if (e->depth > max_depth) return "a part of the formula";
  const std::string text = e.to_string();
  return text.size() <= max_length ? text : text.substr(0, max_length) + "...";
}

}  // namespace oscquad::detail
