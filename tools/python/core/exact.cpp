#include "python/core/exact.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <string_view>

#include "ball/interrupt.hpp"
#include "expression/constant.hpp"
#include "expression/lexer.hpp"

namespace oscquad::python {
namespace {

/// Moves the digits of a literal into a new parameter, and returns the text that takes its place.
std::string lifted(std::string_view literal, Expression::Parameters& parameters) {
  const std::size_t mark = std::min(literal.find_first_of("eE"), literal.size());
  std::string digits{literal.substr(0, mark)};
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  const std::string name = "_long_number_" + std::to_string(parameters.size());
  if (!parameters.emplace(name, detail::number(detail::Rational::from_digits(digits))).second) {
    throw InputError{"the name " + name + " is reserved"};
  }
  const std::string exponent{mark < literal.size() ? literal.substr(mark + 1) : "0"};
  return "(" + name + "*10^(" + exponent + "-" + std::to_string(digits.size() - point) + "))";
}

/// Enough to hold the decimals, and to raise 10 to their exponents.
long bits_for(std::size_t characters) { return 4 * static_cast<long>(characters) + 64; }

bool is_whole_line(const DecimalBall& ball) { return ball.rad == "inf"; }

/// The midpoints or the radii as one constant, with 0 for a part that is the whole line.
Expression bounded_parts(const DecimalComplexBall& ball, std::string DecimalBall::* field) {
  const auto read = [&](const DecimalBall& part) { return is_whole_line(part) ? Expression{0} : parse(part.*field); };
  return read(ball.re) + read(ball.im) * Expression::i();
}

/// Whether the margin is not negative in each part that the ball bounds; nothing if this precision does not tell.
std::optional<bool> is_inside_by(const Expression& margin, const DecimalComplexBall& ball, long bits) {
  const ComplexBall z = detail::enclose(margin, bits);
  const Ball real = is_whole_line(ball.re) ? Ball{0} : z.real();
  const Ball imag = is_whole_line(ball.im) ? Ball{0} : z.imag();
  if (real.is_negative() || imag.is_negative()) return false;
  if (z.is_finite() && real >= 0 && imag >= 0) return true;
  return std::nullopt;
}

}  // namespace

Expression parse(std::string_view text, Expression::Parameters parameters) {
  constexpr std::size_t long_number = 1000;
  constexpr std::size_t parser_limit = std::size_t{64} * 1024;
  if (text.size() <= parser_limit || text.size() > 16 * parser_limit) return Expression::parse(text, parameters);
  std::string shorter;
  std::size_t copied = 0;
  for (const detail::Token& token : detail::tokenize(text)) {
    if (token.symbol != detail::Symbol::number || token.text.size() < long_number) continue;
    shorter.append(text, copied, token.offset - copied).append(lifted(token.text, parameters));
    copied = token.offset + token.text.size();
  }
  return Expression::parse(shorter.append(text, copied), parameters);
}

bool contains(const DecimalComplexBall& ball, const std::string& constant) {
  const Expression z = parse(constant);
  if (z->has_x) throw InputError{"only a constant can lie in a ball, and this uses x"};
  if (detail::infinite_sign(z) != 0) return false;
  const Expression centre = bounded_parts(ball, &DecimalBall::mid);
  const Expression reach = bounded_parts(ball, &DecimalBall::rad);
  // Fractions cancel exactly here, which decides a point on the edge.
  const Expression above_lower_corner = z - centre + reach;
  const Expression below_upper_corner = centre + reach - z;
  const long first = bits_for(ball.re.mid.size() + ball.im.mid.size() + constant.size());
  for (long bits = first; bits <= std::max(2 * first, 1L << 14); bits *= 2) {
    detail::InterruptScope::check();
    const std::optional<bool> above = is_inside_by(above_lower_corner, ball, bits);
    const std::optional<bool> below = is_inside_by(below_upper_corner, ball, bits);
    if (above == false || below == false) return false;
    if (above && below) return true;
  }
  throw InputError{detail::abridged(z) + " cannot be told from the edge of the ball"};
}

std::string in_binary(const DecimalBall& ball) {
  const long bits = bits_for(ball.mid.size() + ball.rad.size());
  Ball value = detail::enclose(parse(ball.mid), bits).real();
  value.add_error(detail::enclose(parse(ball.rad), bits).real());
  if (!value.is_finite()) throw InputError{"the ball is too large or too small to convert"};
  const std::unique_ptr<char, void (*)(void*)> text{arb_dump_str(value.raw()), flint_free};
  return text.get();
}

}  // namespace oscquad::python
