// The canonical constructor of function calls. Its exact values let the prover see that, say, sin(x) vanishes at pi.

#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

using Value = std::optional<Expression>;

/// e = multiple · unit + rest.
struct Multiple {
  Rational multiple;
  Expression rest;
};

Multiple split_multiple(const Expression& e, const Expression& unit) {
  for (const Expression& term : terms_of(e)) {
    if (term->has_x) continue;
    if (const Scaled part = split_coefficient(term); same(part.rest, unit)) return {part.coefficient, e - term};
  }
  return {0, e};
}

Rational modulo(const Rational& value, long period) { return value - (value / period).floor() * period; }

/// sin(q·pi), in radicals or else with q reduced to (0, 1/2).
Expression sine_of_turn(const Rational& turn) {
  Rational q = modulo(turn, 2);
  if (q >= 1) return -sine_of_turn(q - 1);
  if (q * 2 > 1) q = Rational{1} - q;
  if (q.is_zero()) return 0;
  if (q == Rational{1, 6}) return number({1, 2});
  if (q == Rational{1, 4}) return sqrt(Expression{2}) / 2;
  if (q == Rational{1, 3}) return sqrt(Expression{3}) / 2;
  if (q == Rational{1, 2}) return 1;
  return make_node(Kind::function, {number(q) * Expression::pi()}, Function::sin);
}

Value circular_value(Function function, const Expression& argument) {
  const auto [multiple, rest] = split_multiple(argument, Expression::pi());
  if (multiple.is_zero()) return std::nullopt;
  const Expression sine = sine_of_turn(multiple);
  const Expression cosine = sine_of_turn(multiple + Rational{1, 2});
  if (!is_literal_zero(rest) && !(multiple * 2).is_integer()) return std::nullopt;
  const Expression top = sine * cos(rest) + cosine * sin(rest);
  const Expression bottom = cosine * cos(rest) - sine * sin(rest);
  if (function == Function::tan) return top / bottom;
  return function == Function::sin ? top : bottom;
}

Value exponential_value(const Expression& argument) {
  if (const Scaled part = split_coefficient(argument); is_call(part.rest, Function::log)) {
    return power(part.rest->operands[0], number(part.coefficient));
  }
  if (argument->has_x) return std::nullopt;
  const auto [multiple, rest] = split_multiple(argument, Expression::i() * Expression::pi());
  if (multiple.is_zero() || !(multiple * 12).is_integer()) return std::nullopt;
  return (sine_of_turn(multiple + Rational{1, 2}) + Expression::i() * sine_of_turn(multiple)) * exp(rest);
}

Value value_at_zero(Function function) {
  switch (function) {
    case Function::exp:
    case Function::cos:
    case Function::cosh:
    case Function::sech:
    case Function::sinc:
    case Function::erfc: return 1;
    case Function::acos: return Expression::pi() / 2;
    case Function::acosh: return Expression::i() * Expression::pi() / 2;
    case Function::log:
    case Function::gamma: throw InputError{std::string{name(function)} + "(0) is infinite"};
    case Function::airy_ai: return std::nullopt;
    default: return 0;
  }
}

Value gamma_value(const Rational& q) {
  if (q.is_integer() && q.sign() < 0) throw InputError{"gamma(" + q.to_string() + ") is infinite"};
  if (q.is_one()) return 1;
  if (q == Rational{1, 2}) return sqrt(Expression::pi());
  if (q > 1 && q <= 64 && (q * 2).is_integer()) return number(q - 1) * gamma(number(q - 1));
  return std::nullopt;
}

Value value_at_number(Function function, const Rational& q) {
  if (q.is_zero()) return value_at_zero(function);
  const bool unit = (q * q).is_one();
  const bool half = (q * q * 4).is_one();
  switch (function) {
    case Function::log:
    case Function::acosh: return q.is_one() ? Value{0} : std::nullopt;
    case Function::asin: return unit || half ? Value{Expression::pi() * q.sign() / (unit ? 2 : 6)} : std::nullopt;
    case Function::acos: return unit || half ? Value{Expression::pi() / 2 - asin(number(q))} : std::nullopt;
    case Function::atan: return unit ? Value{Expression::pi() * q.sign() / 4} : std::nullopt;
    case Function::atanh:
      if (unit) throw InputError{"atanh(" + q.to_string() + ") is infinite"};
      return std::nullopt;
    case Function::gamma: return gamma_value(q);
    default: return std::nullopt;
  }
}

/// 1 for an even function, -1 for an odd one, 0 for the others and for those with cuts.
int parity(Function function) {
  switch (function) {
    case Function::cos:
    case Function::cosh:
    case Function::sech:
    case Function::sinc:
    case Function::abs: return 1;
    case Function::sin:
    case Function::tan:
    case Function::sinh:
    case Function::tanh:
    case Function::sign:
    case Function::erf: return -1;
    default: return 0;
  }
}

bool undoes(Function function, const Expression& argument) {
  switch (function) {
    case Function::sin: return is_call(argument, Function::asin);
    case Function::cos: return is_call(argument, Function::acos);
    case Function::tan: return is_call(argument, Function::atan);
    case Function::sinh: return is_call(argument, Function::asinh);
    case Function::cosh: return is_call(argument, Function::acosh);
    case Function::tanh: return is_call(argument, Function::atanh);
    case Function::log: return is_call(argument, Function::exp) && is_number(argument->operands[0]);
    default: return false;
  }
}

Value simpler_form(Function function, const Expression& argument) {
  if (is_number(argument)) {
    if (Value value = value_at_number(function, argument->number)) return value;
  }
  if (undoes(function, argument)) return argument->operands[0];
  if (parity(function) != 0 && split_coefficient(argument).coefficient.sign() < 0) {
    return parity(function) * apply(function, -argument);
  }
  switch (function) {
    case Function::exp: return exponential_value(argument);
    case Function::sin:
    case Function::cos:
    case Function::tan: return circular_value(function, argument);
    case Function::sinc:
      return !argument->has_x && sign_of(argument).value_or(0) != 0 ? Value{sin(argument) / argument} : std::nullopt;
    case Function::abs:
    case Function::sign: {
      const auto side = argument->has_x ? std::nullopt : sign_of(argument);
      if (!side) return std::nullopt;
      return function == Function::abs ? *side * argument : Expression{*side};
    }
    default: return std::nullopt;
  }
}

}  // namespace

Expression canonical_call(Function function, const Expression& argument) {
  if (Value value = simpler_form(function, argument)) return *value;
  return make_node(Kind::function, {argument}, function);
}

Expression bessel_entire(const Expression& order, const Expression& argument) {
  if (is_literal_zero(argument)) return 1 / gamma(order + 1);
  return make_node(Kind::function, {argument, order}, Function::bessel_entire);
}

Expression bessel(const Expression& order, const Expression& argument) {
  constexpr long max_order = 10'000;
  if (order->has_x) throw InputError{"the order of bessel_j must be a constant"};
  const ComplexBall size = enclose_accurately(order, Ball::default_bits);
  if (!size.is_real()) throw InputError{"the order of bessel_j must be real"};
  if (!(abs(size) <= max_order)) throw InputError{"the order of bessel_j is past its limit of 10000"};
  if (is_integer(order) && order->number.sign() < 0) return power(-1, order) * bessel(-order, argument);
  // The power carries the conditions of both operands.
  return power(argument / 2, order) * bessel_entire(order, argument);
}

}  // namespace oscquad::detail
