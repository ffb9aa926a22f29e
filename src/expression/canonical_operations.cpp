// The canonical constructors of sums, products and powers. Every rewriting here keeps the principal value wherever
// both sides are defined.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <oscquad/errors.hpp>
#include <utility>

#include "expression/walk.hpp"

namespace oscquad::detail {
namespace {

/// A power of a number that would take more bits than this is left unevaluated.
constexpr long max_folded_bits = 1L << 17;

void reject_infinity(const Expression& e) {
  if (e->kind == Kind::infinity) throw InputError{"inf can only stand alone, as a limit of integration"};
}

Expression scale(const Rational& coefficient, const Expression& rest) {
  if (coefficient.is_one()) return rest;
  if (is_literal_one(rest)) return number(coefficient);
  if (rest->kind == Kind::sum && coefficient == -1) return sum(map_operands(rest, std::negate{}));
  std::vector<Expression> factors = factors_of(rest);
  factors.insert(factors.begin(), number(coefficient));
  return make_node(Kind::product, std::move(factors));
}

Expression joined(Kind kind, std::vector<Expression> operands, long if_empty) {
  if (operands.empty()) return if_empty;
  return operands.size() == 1 ? operands[0] : make_node(kind, std::move(operands));
}

const Expression& base_of(const Expression& e) { return e->kind == Kind::power ? e->operands[0] : e; }
Expression exponent_of(const Expression& e) { return e->kind == Kind::power ? e->operands[1] : Expression{1}; }

bool merges_with(const Expression& a, const Expression& b) {
  return (is_exp(a) && is_exp(b)) || same(base_of(a), base_of(b));
}

/// One factor in place of several that share a base, or that are all exponentials.
Expression merged(std::vector<Expression>::const_iterator first, std::vector<Expression>::const_iterator last) {
  const bool exponentials = std::all_of(first, last, [](const Expression& e) { return is_exp(e); });
  std::vector<Expression> exponents;
  for (auto factor = first; factor != last; ++factor) {
    exponents.push_back(exponentials ? (*factor)->operands[0] : exponent_of(*factor));
  }
  return exponentials ? exp(sum(exponents)) : canonical_power(base_of(*first), sum(exponents));
}

bool manifestly_positive(const Expression& e) {
  switch (e->kind) {
    case Kind::number: return e->number.sign() > 0;
    case Kind::pi: return true;
    case Kind::power: return manifestly_positive(e->operands[0]) && is_number(e->operands[1]);
    case Kind::function: return is_exp(e) && is_number(e->operands[0]);
    case Kind::product: return std::ranges::all_of(e->operands, manifestly_positive);
    default: return false;
  }
}

std::optional<Rational> folded_power(const Rational& base, const Rational& exponent) {
  const auto n = exponent.small_integer();
  if (!n || std::labs(*n) * base.height_bits() > max_folded_bits) return std::nullopt;
  return base.power(*n);
}

/// A positive integer to a rational power, as a number times a root with its exponent in (0, 1).
Expression integer_radical(const Rational& base, const Rational& exponent) {
  if (base.is_one()) return 1;
  const auto whole = folded_power(base, exponent.floor());
  if (!whole) return make_node(Kind::power, {number(base), number(exponent)});
  const Rational fraction = exponent - exponent.floor();
  if (fraction.is_zero()) return number(*whole);
  if (const auto degree = fraction.denominator().small_integer()) {
    if (const auto root = base.exact_root(*degree)) return canonical_power(number(*root), number(exponent.numerator()));
  }
  return scale(*whole, make_node(Kind::power, {number(base), number(fraction)}));
}

/// Small primes are split off, so that sqrt(8) and 2 sqrt(2) come out alike.
Expression radical(const Rational& base, const Rational& exponent) {
  constexpr std::array<long, 6> primes{2, 3, 5, 7, 11, 13};
  constexpr long max_factored_bits = 256;  // Longer numbers could take a division for each of their bits.
  std::vector<Expression> factors;
  for (auto [part, share] : {std::pair{base.numerator(), exponent}, std::pair{base.denominator(), -exponent}}) {
    for (const long prime : primes) {
      long count = 0;
      for (; part.height_bits() <= max_factored_bits && (part / prime).is_integer(); ++count) part = part / prime;
      if (count > 0) factors.push_back(integer_radical(prime, share * count));
    }
    factors.push_back(integer_radical(part, share));
  }
  return product(factors);
}

Expression numeric_power(const Rational& base, const Rational& exponent) {
  if (base.is_zero()) {
    if (exponent.sign() < 0) throw InputError{"division by zero"};
    return 0;
  }
  if (const auto folded = folded_power(base, exponent)) return number(*folded);
  if (base.sign() < 0) {
    return exp(Expression::i() * Expression::pi() * number(exponent)) *
           canonical_power(number(-base), number(exponent));
  }
  return exponent.is_integer() ? make_node(Kind::power, {number(base), number(exponent)}) : radical(base, exponent);
}

}  // namespace

Expression sum(const std::vector<Expression>& terms) {
  if (terms.size() == 1) return terms[0];
  std::vector<Scaled> parts;
  for (const Expression& term : terms) {
    reject_infinity(term);
    if (term->kind != Kind::sum) {
      parts.push_back(split_coefficient(term));
      continue;
    }
    for (const Expression& inner : term->operands) parts.push_back(split_coefficient(inner));
  }
  std::ranges::sort(parts, [](const Scaled& a, const Scaled& b) { return compare(a.rest, b.rest) < 0; });
  std::vector<Expression> result;
  bool nested = false;
  for (std::size_t k = 0; k < parts.size();) {
    const Expression& rest = parts[k].rest;
    Rational coefficient;
    for (; k < parts.size() && same(parts[k].rest, rest); ++k) coefficient = coefficient + parts[k].coefficient;
    if (coefficient.is_zero()) continue;
    result.push_back(scale(coefficient, rest));
    nested = nested || result.back()->kind == Kind::sum;
  }
  return nested ? sum(result) : joined(Kind::sum, std::move(result), 0);
}

Expression product(const std::vector<Expression>& factors) {
  Rational coefficient = 1;
  std::vector<Expression> parts;
  const auto take = [&](const Expression& factor) {
    if (is_number(factor)) {
      coefficient = coefficient * factor->number;
    } else {
      parts.push_back(factor);
    }
  };
  for (const Expression& factor : factors) {
    if (factor->kind == Kind::product) {
      std::ranges::for_each(factor->operands, take);
    } else {
      take(factor);
    }
  }
  if (parts.size() == 1 && parts[0]->kind == Kind::infinity && (coefficient * coefficient).is_one()) {
    return signed_infinity(coefficient.sign() * infinite_sign(parts[0]));
  }
  std::ranges::for_each(parts, reject_infinity);
  if (coefficient.is_zero()) return 0;
  std::ranges::sort(parts, [](const Expression& a, const Expression& b) {
    const int order = compare(base_of(a), base_of(b));
    return (order != 0 ? order : compare(a, b)) < 0;
  });

  std::vector<Expression> result;
  for (auto first = parts.cbegin(); first != parts.cend();) {
    const auto last = std::find_if_not(first + 1, parts.cend(), [&](const Expression& e) {
      return merges_with(*first, e) && is_exp(e) == is_exp(*first);
    });
    result.push_back(last - first == 1 ? *first : merged(first, last));
    first = last;
  }
  if (result.size() == parts.size()) return scale(coefficient, joined(Kind::product, std::move(result), 1));
  result.push_back(number(coefficient));
  return product(result);
}

Expression canonical_power(const Expression& base, const Expression& exponent) {
  reject_infinity(base);
  reject_infinity(exponent);
  if (is_literal_zero(exponent) || is_literal_one(base)) return 1;
  if (is_literal_one(exponent)) return base;
  if (exponent->has_x) return exp(exponent * log(base));
  if (is_number(base) && is_number(exponent)) return numeric_power(base->number, exponent->number);
  if (base->kind == Kind::imaginary_unit && is_integer(exponent)) {
    const Rational turns = exponent->number - (exponent->number / 4).floor() * 4;
    const Expression unit = (turns / 2).is_integer() ? Expression{1} : base;
    return turns >= 2 ? -unit : unit;
  }
  if (is_integer(exponent) || manifestly_positive(base)) {
    const auto raised = [&](const Expression& factor) { return canonical_power(factor, exponent); };
    if (base->kind == Kind::product) return product(map_operands(base, raised));
    if (base->kind == Kind::power) return canonical_power(base->operands[0], base->operands[1] * exponent);
    if (is_exp(base)) return exp(base->operands[0] * exponent);
  }
  return make_node(Kind::power, {base, exponent});
}

Expression rebuild(const Expression& model, const std::vector<Expression>& operands) {
  switch (model->kind) {
    case Kind::sum: return sum(operands);
    case Kind::product: return product(operands);
    case Kind::power: return canonical_power(operands[0], operands[1]);
    case Kind::function: return canonical_call(*model->function, operands);
    default: return model;
  }
}

}  // namespace oscquad::detail
