#include "theorems/scope.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <oscquad/rules/detail/limits.hpp>
#include <set>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/lexer.hpp"
#include "expression/stated.hpp"
#include "expression/vocabulary.hpp"

namespace oscquad::detail {
namespace {

constexpr std::array subject_symbols{"r", "mu", "sigma", "delta", "g1"};

const std::map<std::string, std::string, std::less<>>& paper_definitions() {
  static const std::map<std::string, std::string, std::less<>> all{
      {"alpha", "(1+mu)/(r+1)-1"}, {"K", "kappa*max(1,sigma)"}, {"lambda", "K^(-1/(r+1))"}};
  return all;
}

/// The calls that only claims have, as messages show them.
const std::map<std::string_view, std::string_view>& claim_calls() {
  static const std::map<std::string_view, std::string_view> all{{"ceil", "ceil(a)"},
                                                                {"floor", "floor(a)"},
                                                                {"factorial", "factorial(k)"},
                                                                {"binomial", "binomial(k, l)"},
                                                                {"bell", "bell(k)"},
                                                                {"f", "f(t)"},
                                                                {"g", "g(t)"},
                                                                {"dg", "dg(t)"},
                                                                {"sum", "sum(term, j, first, last)"}};
  return all;
}

Expression ceiling(const Expression& value) {
  const double estimate = enclose_accurately(value, claim_bits).real().to_double();
  constexpr double largest = 1e15;  // Up to here a double tells integers apart.
  if (!(std::abs(estimate) < largest)) throw Refusal{"a count in the bound is too large"};
  const long nearest = std::lround(estimate);
  const long count = decided_direction(nearest, value) > 0 ? nearest + 1 : nearest;
  if (decided_direction(count - 1, value) <= 0 || decided_direction(value, count) < 0) {
    throw Refusal{"a count in the bound cannot be decided"};
  }
  return count;
}

Expression binomial(int k, int l) {
  require(k >= 0, "binomial(k, l) needs k >= 0");
  return l < 0 || l > k ? 0 : gamma(Expression{k} + 1) / (gamma(Expression{l} + 1) * gamma(Expression{k - l} + 1));
}

/// By the Bell triangle, each of whose rows starts with a Bell number.
Expression bell_number(int k) {
  require_between("the index of a Bell number", k, 0, max_degree);
  std::vector<Rational> row{1};
  for (int step = 0; step < k; ++step) {
    std::vector<Rational> next{row.back()};
    for (const Rational& above : row) next.push_back(next.back() + above);
    row = std::move(next);
  }
  return number(row.front());
}

/// The position of the bracket that closes the one at `open`.
std::size_t closing_bracket(const std::vector<Token>& tokens, std::size_t open) {
  int depth = 0;
  for (std::size_t k = open; k < tokens.size(); ++k) {
    depth += static_cast<int>(tokens[k].symbol == Symbol::open) - static_cast<int>(tokens[k].symbol == Symbol::close);
    if (depth == 0) return k;
  }
  throw InputError{"a bracket is never closed; add ')'"};
}

}  // namespace

std::string without_margins(std::string_view text) {
  const std::size_t first = std::min(text.find_first_not_of(" \t"), text.size());
  return std::string{text.substr(first, text.find_last_not_of(" \t") + 1 - first)};
}

std::vector<std::string> split_outside_brackets(std::string_view text, char separator) {
  std::vector<std::string> parts{""};
  int depth = 0;
  for (const char c : text) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (c == separator && depth == 0) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  for (std::string& part : parts) part = without_margins(part);
  return parts;
}

bool is_product(std::string_view formula) {
  const std::vector<Token> tokens = tokenize(formula);
  for (std::size_t k = 0; tokens[k].symbol != Symbol::end; ++k) {
    if (tokens[k].symbol == Symbol::open) k = closing_bracket(tokens, k);
    const Symbol own = tokens[k].symbol;
    const Symbol next = tokens[k + 1].symbol;
    const bool ends_value = own == Symbol::number || own == Symbol::name || own == Symbol::close;
    if (ends_value && (next == Symbol::plus || next == Symbol::minus)) return false;
  }
  return true;
}

std::vector<Inequality> comparisons_in(std::string_view text) {
  require(text.find("!=") == std::string_view::npos, "there is no !=; write 0 < abs(a-b)");
  std::vector<Inequality> links;
  for (std::size_t start = 0, at = text.find_first_of("<=>"); at != std::string_view::npos;) {
    const std::size_t after = std::min(text.find_first_not_of("<=>", at), text.size());
    const std::size_t next = text.find_first_of("<=>", after);
    Inequality link{without_margins(text.substr(start, at - start)), std::string{text.substr(at, after - at)},
                    without_margins(text.substr(after, next - after))};
    if (link.sign == "==") link.sign = "=";
    if (link.sign == ">" || link.sign == ">=") link = {link.right, "<" + link.sign.substr(1), link.left};
    if (link.sign != "<" && link.sign != "<=" && link.sign != "=") {
      throw InputError{in_quotes(link.sign) + " is not a comparison; write <, <=, =, >= or >"};
    }
    links.push_back(std::move(link));
    start = after;
    at = next;
  }
  if (links.empty()) throw InputError{in_quotes(text) + " compares nothing; write, say, 1 < kappa"};
  return links;
}

bool is_reserved(const std::string& name) {
  return std::ranges::count(subject_symbols, name) > 0 || paper_definitions().contains(name) || name == "gam" ||
         claim_calls().contains(name) || name.starts_with('_') || find_value(name);
}

Scope::Scope(Expression::Parameters variables, const std::vector<std::string>& definitions, const Subject* subject,
             const Deadline& deadline)
    : variables_{std::move(variables)}, definitions_{paper_definitions()}, subject_{subject}, deadline_{&deadline} {
  for (const std::string& definition : definitions) {
    const std::size_t equals = definition.find('=');
    definitions_[without_margins(definition.substr(0, equals))] = definition.substr(equals + 1);
  }
}

Expression::Parameters Scope::named_values() const {
  Expression::Parameters values = variables_;
  for (const auto& [name, formula] : definitions_) {
    if (!paper_definitions().contains(name)) values[name] = (*this)[name];
  }
  return values;
}

Scope Scope::with(const std::string& name, const Expression& value) const {
  Scope inner = *this;
  inner.variables_[name] = value;
  inner.defined_.clear();
  return inner;
}

std::optional<Expression> Scope::value_of(std::string name) const {
  if (name == "gam") name = "gamma";
  if (const auto found = variables_.find(name); found != variables_.end()) return found->second;
  if (const auto found = defined_.find(name); found != defined_.end()) return found->second;
  if (const auto found = definitions_.find(name); found != definitions_.end()) {
    return defined_[name] = (*this)[found->second];
  }
  if (name == "x" || name == "inf") throw InputError{"the formulas of a claim are finite constants, without " + name};
  if (std::ranges::count(subject_symbols, name) == 0) return std::nullopt;
  return subject_ == nullptr ? 1 : subject_->symbols().at(name);
}

// The parser reads the text once a short name stands for each name and call of ours.
Expression Scope::operator[](std::string_view formula) const {
  deadline_->check();
  const std::vector<Token> tokens = tokenize(formula);
  Expression::Parameters known;
  std::string text;
  for (std::size_t k = 0; tokens[k].symbol != Symbol::end; ++k) {
    const Token& token = tokens[k];
    const bool is_call = tokens[k + 1].symbol == Symbol::open;
    std::optional<Expression> value;
    std::string name{token.text};
    if (is_call && claim_calls().contains(token.text)) {
      const std::size_t first = tokens[k + 1].offset + 1;
      k = closing_bracket(tokens, k + 1);
      value = call(token.text, split_outside_brackets(formula.substr(first, tokens[k].offset - first), ','));
      name = "_" + std::to_string(k);
    } else if (token.symbol == Symbol::name && !is_call) {
      value = value_of(name);
      if (!value && !find_value(name) && find_function(name) == nullptr) {
        throw InputError{"unknown name " + in_quotes(name) + "; give it with grid: or let:"};
      }
    }
    if (value) known[name] = *value;
    text += name + " ";
  }
  return subject_ == nullptr ? parse_as_written(text, known) : Expression::parse(text, known);
}

Expression Scope::call(std::string_view name, const std::vector<std::string>& arguments) const {
  const std::string_view usage = claim_calls().at(name);
  if (std::ssize(arguments) != 1 + std::ranges::count(usage, ',')) {
    throw InputError{"wrong number of arguments; write " + std::string{usage}};
  }
  if (name == "sum") return sum_over(arguments);
  const Expression first = (*this)[arguments.front()];
  if (name == "binomial") return binomial(integer(arguments.front()), integer(arguments.back()));
  if (subject_ == nullptr) return 1;
  if (name == "ceil") return ceiling(first);
  if (name == "floor") return -ceiling(-first);
  if (name == "factorial") return gamma(first + 1);
  if (name == "bell") return bell_number(integer(arguments.front()));
  require(decided_direction(0, first) >= 0 && decided_direction(first, 1) >= 0, "f, g and dg take a point of [0, 1]");
  if (name == "dg") return substitute(subject_->slope(), first);
  return substitute(name == "f" ? subject_->given().amplitude : subject_->given().phase, first);
}

Expression Scope::sum_over(const std::vector<std::string>& arguments) const {
  const std::string& index = arguments[1];
  // Once that is checked, a sum in a definition may be used inside another with the same index.
  if (subject_ == nullptr && (!is_name(index) || is_reserved(index) || has(index))) {
    throw InputError{"the index of a sum must be a new name, not " + in_quotes(index)};
  }
  const long first = integer(arguments[2]);
  const long last = integer(arguments[3]);
  require(last - first < max_levels, "a sum passes the limit of 100000 terms");
  std::vector<Expression> terms;
  for (long j = first; j <= last; ++j) terms.push_back(with(index, j)[arguments[0]]);
  return subject_ == nullptr ? 1 : sum(terms);
}

int Scope::integer(std::string_view formula) const {
  const Expression value = (*this)[formula];
  if (subject_ == nullptr) return 1;
  if (const std::optional<long> whole = small_integer(value)) return static_cast<int>(*whole);
  throw InputError{std::string{formula} + " must be an integer of modest size, but is " + describe(value)};
}

bool Scope::holds(std::string_view condition) const {
  return std::ranges::all_of(comparisons_in(condition), [&](const Inequality& link) {
    const Expression left = (*this)[link.left];
    const Expression right = (*this)[link.right];
    const int margin = decided_direction(left, right);
    return margin == 0 ? link.sign != "<" : margin > 0 && link.sign != "=";
  });
}

bool Scope::uses(std::string_view text, std::string_view name) const {
  std::string formulas{text};
  std::ranges::replace_if(formulas, [](char c) { return c == '<' || c == '=' || c == '>'; }, ',');
  std::vector<std::string_view> unread{formulas};
  std::set<std::string_view> seen;
  while (!unread.empty()) {
    const std::vector<Token> tokens = tokenize(unread.back());
    unread.pop_back();
    for (const Token& token : tokens) {
      const auto definition = definitions_.find(token.text);
      if (seen.insert(token.text).second && definition != definitions_.end()) unread.emplace_back(definition->second);
    }
  }
  return seen.contains(name);
}

}  // namespace oscquad::detail
