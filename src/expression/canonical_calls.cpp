// The canonical constructor of function calls. Its exact values let the prover see that, say, sin(x) vanishes at pi.

#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"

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
  return make_node(Kind::function, {number(q) * Expression::pi()}, find_record("sin"));
}

/// Takes out of the argument a multiple of pi/2, or the whole of it if that is any multiple of pi.
Value unshifted(const Function& function, std::vector<Expression> operands) {
  const auto [multiple, rest] = split_multiple(operands[0], Expression::pi());
  if (multiple.is_zero() || (!is_literal_zero(rest) && !(multiple * 2).is_integer())) return std::nullopt;
  operands[0] = rest;
  return stated(function.shifted, function, operands,
                {{"sine", sine_of_turn(multiple)}, {"cosine", sine_of_turn(multiple + Rational{1, 2})}});
}

Value exponential_value(const Expression& argument) {
  if (const Scaled part = split_coefficient(argument); is_log(part.rest)) {
    return power(part.rest->operands[0], number(part.coefficient));
  }
  if (argument->has_x) return std::nullopt;
  const auto [multiple, rest] = split_multiple(argument, Expression::i() * Expression::pi());
  // The sines of 24ths of a turn include all that are written in radicals.
  if (multiple.is_zero() || !(multiple * 12).is_integer()) return std::nullopt;
  return (sine_of_turn(multiple + Rational{1, 2}) + Expression::i() * sine_of_turn(multiple)) * exp(rest);
}

Value exact_value(const Function& function, const std::vector<Expression>& operands) {
  const Rational& x = operands[0]->number;
  for (const facts::ExactValue& known : function.exact_values) {
    if (known.at != x && (known.also_at == nullptr || !known.also_at(x))) continue;
    if (known.value == "inf") throw InputError{name_of(function) + "(" + x.to_string() + ") is infinite"};
    return stated(known.value, function, operands);
  }
  return std::nullopt;
}

Value by_parity(const Function& function, std::vector<Expression> operands) {
  // A call has its last argument at the end.
  operands.push_back(-operands[0]);
  operands.erase(operands.begin());
  return static_cast<int>(function.parity) * call_of(function, operands);
}

/// A constant argument whose place on the real axis is known removes a kink, or the need to avoid a quotient.
Value at_real_constant(const Function& function, std::vector<Expression> operands) {
  const auto sign = [](const Expression& e) { return sign_of(e).value_or(0); };
  if (!function.quotient.empty()) {
    return sign(operands[0]) != 0 ? Value{stated(function.quotient, function, operands)} : std::nullopt;
  }
  if (const facts::Interval* interval = interval_of(function, operands, sign)) {
    return interval->equals.empty() ? std::nullopt : Value{stated(interval->equals, function, operands)};
  }
  const bool is_proved_zero = sign_of(operands[0]) == 0;
  if (!is_proved_zero) return std::nullopt;
  operands[0] = 0;
  return exact_value(function, operands);
}

/// A function with whole values, at a constant. At a jump its ball holds two of them, so the constant is compared.
Value whole_value(const Expression& call) {
  constexpr long bits = 256;
  const ComplexBall value = enclose(call, bits);
  if (!value.is_finite() || !(abs(value) < ldexp(Ball{1}, bits / 2))) return std::nullopt;
  if (value.rad().is_zero()) return number(Rational::from_midpoint(value.real()));
  const Expression whole =
      number((Rational::from_midpoint(enclose(call->operands[0], bits).real()) + Rational{1, 2}).floor());
  if (is_number(call->operands[0]) || !is_provably_zero(call->operands[0] - whole)) return std::nullopt;
  return canonical_call(*call->function, {whole});
}

Value simpler_form(const Expression& call) {
  const Function& function = *call->function;
  const std::vector<Expression>& operands = call->operands;
  const Expression& argument = operands[0];
  if (Value value = is_number(argument) ? exact_value(function, operands) : std::nullopt) return value;
  if (Value value = is_number(argument) && function.power_series.power > 0 ? written_out(call) : std::nullopt)
    return value;
  if (argument->kind == Kind::function && argument->function->name == function.undoes) return argument->operands[0];
  if (is_exp(call)) return exponential_value(argument);
  if (is_log(call) && is_exp(argument) && is_number(argument->operands[0])) return argument->operands[0];
  if (function.parity != facts::Parity::unknown && split_coefficient(argument).coefficient.sign() < 0) {
    return by_parity(function, operands);
  }
  if (!function.shifted.empty()) return unshifted(function, operands);
  if (!argument->has_x && !function.jumps.empty()) return whole_value(call);
  if (!argument->has_x && is_conj(call)) return conjugate(argument);
  const bool has_cases = !function.quotient.empty() || function.cuts.kind == facts::Cuts::Kind::kinks;
  return has_cases && !argument->has_x ? at_real_constant(function, operands) : std::nullopt;
}

}  // namespace

Expression canonical_call(const Function& function, const std::vector<Expression>& operands) {
  const Expression call = make_node(Kind::function, operands, &function);
  return simpler_form(call).value_or(call);
}

}  // namespace oscquad::detail
