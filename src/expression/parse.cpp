// A recursive-descent parser for the language of docs/expressions.md.

#include <cstdint>
#include <oscquad/errors.hpp>
#include <utility>

#include "expression/lexer.hpp"
#include "expression/node.hpp"
#include "expression/stated.hpp"
#include "expression/vocabulary.hpp"

namespace oscquad {
namespace detail {
namespace {

constexpr std::size_t max_bytes = std::size_t{64} * 1024;
constexpr int max_nesting = 200;

Expression literal_value(std::string_view text) {
  const std::size_t mark = text.find_first_of("eE");
  std::string digits{text.substr(0, mark)};
  long decimals = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    decimals = static_cast<long>(digits.size() - point);
  }
  Expression mantissa = number(Rational::from_digits(digits) / Rational{10}.power(decimals));
  if (mark == std::string_view::npos) return mantissa;
  const std::size_t first_digit = text.find_first_of("0123456789", mark);
  const bool negative = first_digit > mark + 1 && text[mark + 1] != '+';
  const Rational exponent = Rational::from_digits(std::string{text.substr(first_digit)});
  return mantissa * power(10, number(negative ? -exponent : exponent));
}

void check_parameter(const std::string& name, const Expression& value) {
  const std::string subject = "the parameter " + in_quotes(name);
  if (!is_name(name)) throw InputError{subject + " needs a name of letters, digits and _ that starts with a letter"};
  if (find_value(name)) throw InputError{subject + " would hide a built-in name"};
  if (value->has_x) throw InputError{subject + " must be a constant, without x"};
}

enum class Mode : std::uint8_t { canonical, as_written };

class Parser {
 public:
  Parser(std::string_view source, const Expression::Parameters& parameters, Mode mode)
      : source_{source}, parameters_{&parameters}, mode_{mode}, tokens_{tokenize(source)} {}

  Expression whole() {
    if (next().symbol == Symbol::end) throw InputError{"the expression is empty"};
    Expression result = terms();
    if (next().symbol != Symbol::end) fail_after_value();
    return result;
  }

 private:
  [[nodiscard]] const Token& next() const { return tokens_[position_]; }
  [[nodiscard]] const Token& previous() const { return tokens_[position_ - 1]; }

  bool accept(Symbol symbol) {
    if (next().symbol != symbol) return false;
    ++position_;
    return true;
  }

  [[noreturn]] void fail(const Token& token, const std::string& message) const {
    fail_at(source_, token.offset, message);
  }

  /// Runs a constructor, and points at `token` if the result has no value.
  template <class Build>
  [[nodiscard]] Expression located(const Token& token, const Build& build) const {
    try {
      return build();
    } catch (const InputError& error) {
      fail(token, error.what());
    }
  }

  [[nodiscard]] Expression built(const Token& token, Kind kind, std::vector<Expression> operands,
                                 const Function* function = nullptr) const {
    if (mode_ == Mode::as_written) return make_node(kind, std::move(operands), function);
    return located(token, [&] {
      if (kind == Kind::function) return checked_call(*function, std::move(operands));
      if (kind == Kind::power) return power(operands[0], operands[1]);
      return inheriting(kind == Kind::sum ? sum(operands) : product(operands), operands);
    });
  }

  Expression terms() {
    std::vector<Expression> parts{factors()};
    const Token& first_operator = next();
    while (accept(Symbol::plus) || accept(Symbol::minus)) {
      const Token& sign = previous();
      const Expression term = factors();
      parts.push_back(sign.symbol == Symbol::plus ? term : built(sign, Kind::product, {-1, term}));
    }
    return parts.size() == 1 ? parts.front() : built(first_operator, Kind::sum, std::move(parts));
  }

  Expression factors() {
    std::vector<Expression> parts{signed_power()};
    const Token& first_operator = next();
    while (accept(Symbol::times) || accept(Symbol::divide)) {
      const Token& sign = previous();
      const Expression factor = signed_power();
      parts.push_back(sign.symbol == Symbol::times ? factor : built(sign, Kind::power, {factor, -1}));
    }
    return parts.size() == 1 ? parts.front() : built(first_operator, Kind::product, std::move(parts));
  }

  Expression signed_power() {
    const Token& start = next();
    bool negative = false;
    while (accept(Symbol::plus) || accept(Symbol::minus)) negative = negative != (previous().symbol == Symbol::minus);
    Expression value = primary();
    if (accept(Symbol::power)) {
      const Token& sign = previous();
      const Expression exponent = nested(&Parser::signed_power);
      value = built(sign, Kind::power, {value, exponent});
    }
    return negative ? built(start, Kind::product, {-1, value}) : value;
  }

  Expression nested(Expression (Parser::*rule)()) {
    if (++nesting_ > max_nesting) {
      fail(previous(), "the expression is nested deeper than the limit of " + std::to_string(max_nesting));
    }
    Expression value = (this->*rule)();
    --nesting_;
    return value;
  }

  Expression primary() {
    const Token& token = next();
    if (accept(Symbol::number)) return located(token, [&] { return literal_value(token.text); });
    if (accept(Symbol::name)) return named(token);
    if (accept(Symbol::open)) {
      Expression inner = nested(&Parser::terms);
      close(token);
      return inner;
    }
    if (token.symbol == Symbol::end) fail(token, "a value is missing after " + in_quotes(previous().text));
    fail(token, "a value is missing before " + in_quotes(token.text));
  }

  Expression named(const Token& name) {
    const Function* function = mode_ == Mode::as_written ? find_record(name.text) : find_function(name.text);
    // A parameter may have the name of a function, which a bracket then tells apart.
    const bool is_call = function != nullptr && next().symbol == Symbol::open;
    if (const auto found = parameters_->find(name.text); found != parameters_->end() && !is_call) return found->second;
    if (const auto value = find_value(name.text)) return *value;
    if (function != nullptr) return call(name, *function);
    if (next().symbol == Symbol::open) {
      fail(name, "unknown function " + in_quotes(name.text) + "; " + advice_on_function(name.text));
    }
    fail(name, "unknown name " + in_quotes(name.text) + "; " + advice_on_value(name.text, *parameters_));
  }

  Expression call(const Token& name, const Function& function) {
    const auto usage = [&] { return usage_of(name.text, function); };
    const Token& open = next();
    if (open.symbol == Symbol::power) fail(open, "the power goes after the argument; write " + usage() + "^n");
    if (!accept(Symbol::open)) {
      const bool has_argument = open.symbol == Symbol::name || open.symbol == Symbol::number;
      fail(open, "a function needs brackets; write " + usage() +
                     (has_argument ? "" : ". For a constant, " + advice_on_parameter(name.text)));
    }
    std::vector<Expression> arguments{nested(&Parser::terms)};
    while (accept(Symbol::comma)) arguments.push_back(nested(&Parser::terms));
    close(open);
    if (arguments.size() != function.arguments.size()) fail(name, "wrong number of arguments; write " + usage());
    return built(name, Kind::function, std::move(arguments), &function);
  }

  void close(const Token& open) {
    if (accept(Symbol::close)) return;
    if (next().symbol == Symbol::end) fail(open, "this bracket is never closed; add ')'");
    fail_after_value();
  }

  /// A complete value is followed by something that cannot follow it.
  [[noreturn]] void fail_after_value() const {
    const Token& token = next();
    if (token.symbol == Symbol::close) fail(token, "this bracket was never opened; remove it or add '('");
    if (token.symbol == Symbol::comma) fail(token, "a comma only separates arguments; the decimal mark is '.'");
    if (token.symbol == Symbol::number && previous().symbol == Symbol::number) {
      fail(token, "two numbers in a row; a number has no spaces and one point at most");
    }
    if (token.text == "dx") fail(token, "leave out dx");
    if (token.text == "j" && !parameters_->contains("j")) fail(token, "the imaginary unit is i; write 2*i for 2j");
    const std::string fix = std::string{previous().text} + "*" + std::string{token.text};
    fail(token, "an operator is missing; to multiply, write " + in_quotes(fix));
  }

  std::string_view source_;
  const Expression::Parameters* parameters_;
  Mode mode_;
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  int nesting_ = 0;
};

}  // namespace

Expression parse_as_written(std::string_view text, const Expression::Parameters& names) {
  return Parser{text, names, Mode::as_written}.whole();
}

}  // namespace detail

Expression Expression::call(std::string_view name, std::vector<Expression> arguments) {
  const detail::Function* function = detail::find_function(name);
  if (function == nullptr) {
    throw InputError{"unknown function " + detail::in_quotes(name) + "; " + detail::advice_on_function(name)};
  }
  if (arguments.size() != function->arguments.size()) {
    throw InputError{"wrong number of arguments; write " + detail::usage_of(name, *function)};
  }
  return detail::checked_call(*function, std::move(arguments));
}

Expression Expression::parse(std::string_view text) { return parse(text, {}); }

Expression Expression::parse(std::string_view text, const Parameters& parameters) {
  if (text.size() > detail::max_bytes) {
    throw InputError{"the expression has " + std::to_string(text.size()) + " bytes, past the limit of 64 KiB"};
  }
  for (const auto& [name, value] : parameters) detail::check_parameter(name, value);
  return detail::Parser{text, parameters, detail::Mode::canonical}.whole();
}

}  // namespace oscquad
