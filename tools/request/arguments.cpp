#include "request/arguments.hpp"

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "expression/constant.hpp"
#include "expression/constant_list.hpp"
#include "expression/lexer.hpp"
#include "expression/vocabulary.hpp"

namespace oscquad::request {
namespace {

template <class Number>
std::optional<Number> read_number(const std::string& text) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end ? std::optional{value} : std::nullopt;
}

}  // namespace

std::vector<std::string> free_names(std::string_view expression) {
  std::vector<std::string> names;
  try {
    const std::vector<detail::Token> tokens = detail::tokenize(expression);
    for (std::size_t k = 0; k + 1 < tokens.size(); ++k) {
      const detail::Token& token = tokens[k];
      if (token.symbol != detail::Symbol::name || detail::find_value(token.text)) continue;
      if (tokens[k + 1].symbol == detail::Symbol::open && detail::find_function(token.text) != nullptr) continue;
      names.emplace_back(token.text);
    }
  } catch (const InputError&) {
    return {};  // The parser says what is wrong, if the text is ever used.
  }
  std::ranges::sort(names);
  names.erase(std::ranges::unique(names).begin(), names.end());
  return names;
}

void Arguments::set(const std::string& name, std::vector<std::string> texts) {
  given_[name] = std::move(texts);
  parameters_.reset();
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? given_.at(name) : std::vector<std::string>{};
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional{given_.at(name).at(0)} : std::nullopt;
}

std::vector<std::pair<std::string, std::string>> Arguments::definitions() const {
  std::vector<std::pair<std::string, std::string>> found;
  for (const std::string& definition : all("param")) {
    const std::size_t equals = definition.find('=');
    if (equals == std::string::npos) throw InputError{"`param` takes NAME=VALUE, not " + detail::in_quotes(definition)};
    std::string name = definition.substr(0, equals);
    name.erase(name.find_last_not_of(' ') + 1);
    for (const auto& earlier : found) {
      if (earlier.first == name) throw InputError{"`param` defines " + detail::in_quotes(name) + " twice"};
    }
    found.emplace_back(name, definition.substr(equals + 1));
  }
  return found;
}

const Expression::Parameters& Arguments::parameters() const {
  if (parameters_) return *parameters_;
  Expression::Parameters known;
  for (const auto& [name, text] : definitions()) {
    const Expression value = reading("`param` " + name, [&] { return front_end_->parse(text, known); });
    // The parser judges the name and the value when it is handed them.
    known[name] = reading("`param`", [&] { return Expression::parse(name, {{name, value}}); });
  }
  return parameters_.emplace(std::move(known));
}

Expression Arguments::parse(const std::string& subject, const std::string& text) const {
  const Expression::Parameters none;
  const Expression::Parameters& known = parameters_ || !free_names(text).empty() ? parameters() : none;
  return reading(subject, [&] { return front_end_->parse(text, known); });
}

const Option& Arguments::declared(const std::string& name) const {
  const auto found = std::ranges::find(options_, name, &Option::name);
  if (found == options_.end()) throw std::logic_error{"the option " + name + " is not declared"};
  return *found;
}

void Arguments::reject(const Option& option, const std::string& wanted) const {
  throw InputError{spelt(option.name) + " must be " + wanted + ", not " + detail::in_quotes(text_of(option))};
}

long Arguments::number(const Option& option) const {
  if (option.kind == Kind::choice) {
    const std::vector<std::string> words = split(option.value, '|');
    const auto found = std::ranges::find(words, text_of(option));
    if (found == words.end()) reject(option, "one of " + joined(words, ", "));
    return found - words.begin();
  }
  const auto value = read_number<long>(text_of(option));
  if (value && option.least <= *value && *value <= option.most) return *value;
  reject(option, "an integer from " + std::to_string(option.least) + " to the limit of " + std::to_string(option.most));
}

void Arguments::convert(const Option& option, std::string& word) const {
  word = option.kind == Kind::choice ? split(option.value, '|').at(number(option)) : text_of(option);
}

void Arguments::convert(const Option& option, double& seconds) const {
  seconds = read_number<double>(text_of(option)).value_or(0);
  if (!(seconds > 0)) reject(option, "a positive number of seconds");
}

void Arguments::convert(const Option& option, Precision& precision) const {
  precision = reading(spelt(option.name), [&] { return Precision{text_of(option)}; });
}

void Arguments::convert(const Option& option, Expression& expression) const {
  expression = parse(spelt(option.name), text_of(option));
  if (option.kind != Kind::tolerance) return;
  if (expression->has_x || detail::infinite_sign(expression) != 0 || detail::sign_of(expression).value_or(-1) < 0) {
    reject(option, "a tolerance: a finite real constant that is not negative");
  }
}

void Arguments::convert(const Option& option, std::vector<Expression>& constants) const {
  const std::string subject = spelt(option.name);
  if (front_end_->has_list_syntax) {
    const Expression::Parameters& known = parameters();
    constants = reading(subject, [&] { return detail::ConstantList{text_of(option), known}.values(); });
  } else {
    for (const std::string& member : all(option.name)) constants.push_back(parse(subject, member));
  }
}

}  // namespace oscquad::request
