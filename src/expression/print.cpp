#include <cstdint>
#include <string>

#include "expression/constant.hpp"
#include "expression/node.hpp"

namespace oscquad {
namespace detail {
namespace {

/// How tightly a text binds, from loosest to tightest.
enum class Binding : std::uint8_t { sum, product, power, atom };

struct Text {
  std::string text;
  Binding binding;
};

Text print(const Expression& e);

std::string bound_at_least(const Expression& e, Binding needed) {
  const Text part = print(e);
  return part.binding < needed ? "(" + part.text + ")" : part.text;
}

Text print_number(const Rational& value) {
  if (value.sign() < 0) return {value.to_string(), Binding::sum};
  return {value.to_string(), value.is_integer() ? Binding::atom : Binding::product};
}

Text print_sum(const Expression& e) {
  std::string text;
  for (const Expression& term : e->operands) {
    const std::string part = print(term).text;
    if (text.empty()) {
      text = part;
    } else {
      text += part[0] == '-' ? " - " + part.substr(1) : " + " + part;
    }
  }
  return {text, Binding::sum};
}

Text print_product(const Expression& e) {
  const auto [coefficient, rest] = split_coefficient(e);
  const Rational size = coefficient.numerator() * coefficient.sign();
  std::string above = size.is_one() ? "" : size.to_string();
  std::string below = coefficient.is_integer() ? "" : "/" + coefficient.denominator().to_string();
  for (const Expression& factor : factors_of(rest)) {
    if (factor->kind == Kind::power && small_integer(factor->operands[1]).value_or(0) < 0) {
      below += "/" + bound_at_least(power(factor->operands[0], -factor->operands[1]), Binding::power);
    } else {
      above += (above.empty() ? "" : "*") + bound_at_least(factor, Binding::power);
    }
  }
  const std::string text = (above.empty() ? "1" : above) + below;
  return coefficient.sign() < 0 ? Text{"-" + text, Binding::sum} : Text{text, Binding::product};
}

Text print_power(const Expression& e) {
  const Expression& exponent = e->operands[1];
  if (small_integer(exponent).value_or(0) < 0) return print_product(e);
  if (is_number(exponent) && exponent->number == Rational{1, 2}) {
    return {"sqrt(" + print(e->operands[0]).text + ")", Binding::atom};
  }
  return {bound_at_least(e->operands[0], Binding::atom) + "^" + bound_at_least(exponent, Binding::atom),
          Binding::power};
}

Text print_call(const Expression& e) {
  const std::string argument = print(e->operands[0]).text;
  using facts::Printing;
  const Printing printing = e->function->printing;
  std::string call = (printing == Printing::own_name ? std::string{e->function->name} : name_of(*e->function)) + "(";
  for (std::size_t k = 1; k < e->operands.size(); ++k) call += print(e->operands[k]).text + ", ";
  call += argument + ")";
  const bool is_reduced = printing == Printing::over_power || printing == Printing::over_next_power;
  const Expression exponent = is_reduced ? e->operands[1] + (printing == Printing::over_power ? 0 : 1) : 0;
  if (is_literal_zero(exponent)) return {call, Binding::atom};
  return {call + "/((" + argument + ")/2)^" + bound_at_least(exponent, Binding::atom), Binding::product};
}

Text print(const Expression& e) {
  switch (e->kind) {
    case Kind::number: return print_number(e->number);
    case Kind::imaginary_unit: return {"i", Binding::atom};
    case Kind::pi: return {"pi", Binding::atom};
    case Kind::infinity: return {infinite_sign(e) > 0 ? "inf" : "-inf", Binding::atom};
    case Kind::variable: return {"x", Binding::atom};
    // Only the prover makes these nodes, and only its messages show them.
    case Kind::root: return {std::to_string(enclose(e, Ball::default_bits).real().to_double()) + "...", Binding::sum};
    case Kind::power: return print_power(e);
    case Kind::function: return print_call(e);
    case Kind::product: return print_product(e);
    case Kind::sum: break;
  }
  return print_sum(e);
}

}  // namespace
}  // namespace detail

std::string Expression::to_string() const { return detail::print(*this).text; }

}  // namespace oscquad
