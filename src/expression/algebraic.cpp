#include "expression/algebraic.hpp"

#include <algorithm>
#include <utility>

#include "expression/constant.hpp"
#include "expression/walk.hpp"

namespace oscquad::detail {
namespace {

/// The q of sin(q·pi) or exp(q·i·pi).
std::optional<Rational> half_turns(const Expression& e) {
  if (is_sin(e)) return multiple_of(Expression::pi(), e->operands[0]);
  return is_exp(e) ? multiple_of(Expression::i() * Expression::pi(), e->operands[0]) : std::nullopt;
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

}  // namespace

std::optional<Rational> multiple_of(const Expression& unit, const Expression& constant) {
  const Scaled parts = split_coefficient(constant);
  return same(parts.rest, unit) ? std::optional{parts.coefficient} : std::nullopt;
}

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

}  // namespace oscquad::detail
