// Proves that a constant is 0, which no ball can show. Proof: docs/proofs.md, "zero-test".

#include <algorithm>
#include <oscquad/errors.hpp>
#include <utility>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "expression/walk.hpp"

namespace oscquad::detail {
namespace {

/// A ball at the first precision settles most constants. The others are tried only where it has not.
constexpr long first_test_bits = 128;
constexpr long divisor_test_bits = 256;
constexpr long last_test_bits = 1024;

/// The q for which the constant is written q · unit.
std::optional<Rational> multiple_of(const Expression& unit, const Expression& constant) {
  const Scaled parts = split_coefficient(constant);
  return same(parts.rest, unit) ? std::optional{parts.coefficient} : std::nullopt;
}

/// The q of sin(q·pi) or exp(q·i·pi).
std::optional<Rational> half_turns(const Expression& e) {
  if (is_sin(e)) return multiple_of(Expression::pi(), e->operands[0]);
  return is_exp(e) ? multiple_of(Expression::i() * Expression::pi(), e->operands[0]) : std::nullopt;
}

/// Built from fractions and roots of unity by arithmetic and radicals.
bool is_algebraic(const Expression& constant) {
  return walk<bool>(constant, [](const Expression& part, const auto& recurse) {
    switch (part->kind) {
      case Kind::number:
      case Kind::imaginary_unit: return true;
      case Kind::function: return half_turns(part).has_value();
      case Kind::power: return is_number(part->operands[1]) && recurse(part->operands[0]);
      case Kind::sum:
      case Kind::product: return std::ranges::all_of(part->operands, recurse);
      default: return false;
    }
  });
}

/// The constant is a quotient of algebraic integers, whose conjugates are at most this large. Both are at least 1.
struct Height {
  Ball top = 1;
  Ball bottom = 1;
};

/// Finds the height of a constant, and the degree of a field that holds all its parts.
class Field {
 public:
  template <class Recurse>
  Height height(const Expression& e, const Recurse& recurse) {
    if (is_number(e)) {
      return {max(abs(e->number.numerator().to_ball(Ball::default_bits)), 1),
              e->number.denominator().to_ball(Ball::default_bits)};
    }
    if (const auto turns = half_turns(e)) {
      adjoin_root_of_unity(turns->denominator() * 4);
      return is_sin(e) ? Height{2, 2} : Height{};
    }
    if (e->kind == Kind::power) return of_power(e->operands[0], recurse(e->operands[0]), e->operands[1]->number);
    if (e->kind == Kind::imaginary_unit) {
      adjoin_root_of_unity(4);
      return {};
    }
    Height total{e->kind == Kind::sum ? 0 : 1, 1};
    for (const auto& [top, bottom] : map_operands(e, recurse)) {
      total = {e->kind == Kind::sum ? total.top * bottom + top * total.bottom : total.top * top, total.bottom * bottom};
    }
    return total;
  }

  [[nodiscard]] Ball degree() const {
    Ball total = (unity_order_ / 2).to_ball(Ball::default_bits);
    for (const auto& [base, index] : radicals_) total *= index.to_ball(Ball::default_bits);
    return total;
  }

 private:
  static Rational common_multiple(const Rational& a, const Rational& b) { return a * (a / b).denominator(); }

  void adjoin_root_of_unity(const Rational& order) { unity_order_ = common_multiple(unity_order_, order); }

  Height of_power(const Expression& base, Height height, const Rational& exponent) {
    const Ball index = exponent.denominator().to_ball(Ball::default_bits);
    if (!exponent.is_integer()) {
      Rational& known = radicals_.try_emplace(base, 1).first->second;
      known = common_multiple(known, exponent.denominator());
      height.top = pow(height.top * pow(height.bottom, index - 1), 1 / index);
    }
    if (exponent.sign() < 0) std::swap(height.top, height.bottom);
    const Ball times = abs(exponent.numerator().to_ball(Ball::default_bits));
    return {pow(height.top, times), pow(height.bottom, times)};
  }

  Rational unity_order_ = 2;
  ExpressionMap<Rational> radicals_;
};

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
    if (!enclose(base, divisor_test_bits).is_nonzero()) return e;
    for (Expression& term : terms) term *= power(base, number(exponent));
  }
  return expand(sum(terms));
}

/// The expanded constant is a multiple of what one of its root nodes makes vanish.
bool vanishes_at_a_root(const Expression& e) {
  const Scaled first = split_coefficient(terms_of(e).back());
  return walk<bool>(e, [&](const Expression& part, const auto& recurse) {
    if (part->kind != Kind::root) return std::ranges::any_of(part->operands, recurse);
    const Expression zero = expand(substitute(part->operands[0], part));
    if (is_literal_zero(zero)) return false;
    const Rational ratio = first.coefficient / split_coefficient(terms_of(zero).back()).coefficient;
    return is_literal_zero(expand(e - number(ratio) * zero));
  });
}

/// The logarithm of a positive whole number, with those of its small prime factors split off.
Expression split_logarithm(Rational n) {
  // Both keep trial division cheap.
  constexpr long max_divisor = 100;
  constexpr long max_bits = 256;
  Expression total;
  for (long divisor = 2; divisor <= max_divisor && n.height_bits() <= max_bits; ++divisor) {
    for (; (n / divisor).is_integer(); n = n / divisor) total += log(Expression{divisor});
  }
  return total + log(number(n));
}

/// Writes the elementary functions with exp and log alone, so that identities show.
Expression in_exponentials(const Expression& e) {
  return expand(walk<Expression>(e, [](const Expression& original, const auto& recurse) -> Expression {
    if (original->operands.empty() || original->kind == Kind::root) return original;
    Expression part = rebuilt_with(original, recurse);
    if (part->kind != Kind::function || is_algebraic(part)) return part;
    const Expression& u = part->operands[0];
    if (is_exp(part)) {
      // Taken alone, a multiple of a logarithm becomes a power.
      std::vector<Expression> factors;
      for (const Expression& term : terms_of(expand(u))) factors.push_back(exp(term));
      return product(factors);
    }
    if (is_log(part) && is_number(u) && u->number.sign() > 0) {
      return split_logarithm(u->number.numerator()) - split_logarithm(u->number.denominator());
    }
    const std::optional<Expression> definition = by_definition(part);
    return definition ? recurse(*definition) : part;
  }));
}

/// The terms that remain once those are dropped that differ only in algebraic factors, and add up to 0.
std::vector<Expression> uncancelled_terms(const Expression& e) {
  ExpressionMap<std::vector<Expression>> coefficients;
  for (const Expression& term : terms_of(e)) {
    std::vector<Expression> algebraic;
    std::vector<Expression> others;
    const auto take = [&](const Expression& factor) { (is_algebraic(factor) ? algebraic : others).push_back(factor); };
    for (const Expression& factor : factors_of(term)) {
      if (!is_exp(factor)) {
        take(factor);
        continue;
      }
      for (const Expression& part : terms_of(factor->operands[0])) take(exp(part));
    }
    coefficients[product(others)].push_back(product(algebraic));
  }
  std::vector<Expression> terms;
  for (const auto& [rest, parts] : coefficients) {
    if (is_algebraic_zero(sum(parts))) continue;
    for (const Expression& part : parts) terms.push_back(part * rest);
  }
  return terms;
}

/// A term as a fraction times the logarithm of an algebraic number, which is `rest`.
std::optional<Scaled> as_logarithm(const Expression& term) {
  if (const auto turns = multiple_of(Expression::i() * Expression::pi(), term)) return Scaled{*turns, -1};
  const auto [coefficient, rest] = split_coefficient(term);
  if (!is_log(rest) || !is_algebraic(rest->operands[0])) return std::nullopt;
  return Scaled{coefficient, rest->operands[0]};
}

bool logarithms_cancel(const std::vector<Scaled>& logarithms) {
  Rational scale = 1;
  for (const Scaled& term : logarithms) scale = scale * (term.coefficient * scale).denominator();
  std::vector<Expression> terms;
  std::vector<Expression> powers;
  for (const auto& [coefficient, base] : logarithms) {
    terms.push_back(number(coefficient * scale) * log(base));
    powers.push_back(power(base, number(coefficient * scale)));
  }
  // If the product is 1, the sum is a multiple of 2·pi·i.
  return abs(enclose(sum(terms), first_test_bits)) < 6 && is_algebraic_zero(product(powers) - 1);
}

bool vanishes_by_algebra(const Expression& e) {
  std::vector<Scaled> plain;
  std::vector<Scaled> turned;
  for (const Expression& term : uncancelled_terms(e)) {
    if (const auto logarithm = as_logarithm(term)) {
      plain.push_back(*logarithm);
    } else if (const auto angle = as_logarithm(Expression::i() * term)) {
      turned.push_back(*angle);
    } else {
      return false;
    }
  }
  return logarithms_cancel(plain) && logarithms_cancel(turned);
}

}  // namespace

bool is_algebraic_zero(const Expression& constant) {
  // Past this, one enclosure takes longer than most integrals.
  constexpr long max_bits = 1L << 15;
  if (!is_algebraic(constant)) return false;
  Field field;
  const auto [top, bottom] =
      walk<Height>(constant, [&](const Expression& part, const auto& recurse) { return field.height(part, recurse); });
  const Ball least_nonzero = 1 / (bottom * pow(top, field.degree() - 1));
  if (!(least_nonzero > ldexp(Ball{1}, -max_bits))) return false;
  for (long bits = Ball::default_bits; bits <= 2 * max_bits; bits *= 2) {
    const ComplexBall value = enclose(constant, bits);
    if (value.is_finite() && abs(value) < least_nonzero) return true;
    if (value.is_nonzero()) break;
  }
  return false;
}

bool is_provably_zero(const Expression& constant) {
  if (is_number(constant)) return constant->number.is_zero();
  const ComplexBall value = enclose(constant, first_test_bits);
  if (value.is_zero()) return true;
  if (value.is_nonzero() || !(value.is_finite() || enclose(constant, last_test_bits).is_finite())) return false;
  if (constant->kind == Kind::product) return std::ranges::any_of(constant->operands, is_provably_zero);
  // A power of 0 that has a value is 0, since a canonical exponent is not.
  if (constant->kind == Kind::power && is_number(constant->operands[1])) return is_provably_zero(constant->operands[0]);
  try {
    const Expression expanded = expand(constant);
    if (is_literal_zero(expanded) || vanishes_at_a_root(expanded) || vanishes_at_a_root(without_divisors(expanded))) {
      return true;
    }
    const Expression plain = in_exponentials(expanded);
    return vanishes_by_algebra(plain) || vanishes_by_algebra(in_exponentials(without_divisors(plain)));
  } catch (const InputError&) {
    return false;  // A divisor turned out to be zero, so the constant has no value at all.
  }
}

}  // namespace oscquad::detail
