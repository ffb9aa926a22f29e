#include "expression/lexer.hpp"

#include <algorithm>
#include <array>
#include <oscquad/errors.hpp>

namespace oscquad::detail {
namespace {

struct Spelling {
  std::string_view text;
  Symbol symbol;
};

// "**" must come before "*".
constexpr auto operators = std::to_array<Spelling>({{"**", Symbol::power},
                                                    {"^", Symbol::power},
                                                    {"+", Symbol::plus},
                                                    {"-", Symbol::minus},
                                                    {"−", Symbol::minus},
                                                    {"*", Symbol::times},
                                                    {"×", Symbol::times},
                                                    {"/", Symbol::divide},
                                                    {"(", Symbol::open},
                                                    {")", Symbol::close},
                                                    {",", Symbol::comma}});

struct Advice {
  std::string_view characters;
  std::string_view fix;
};

constexpr auto advice = std::to_array<Advice>({{"[]{}", "use round brackets"},
                                               {"|", "write abs(...)"},
                                               {"!", "write gamma(n+1) for a factorial"},
                                               {"\\", "write names without a backslash"},
                                               {"²³", "write powers with ^"},
                                               {"√", "write sqrt(...)"},
                                               {"∞", "write inf"},
                                               {"·⋅", "multiply with *"},
                                               {"÷", "divide with /"},
                                               {"–—", "subtract with -"},
                                               {"=", "give only the right-hand side"},
                                               {".", "a number needs a digit, and operators take no dot"}});

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_name_part(char c) { return is_letter(c) || is_digit(c); }
bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }
bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20U || c == 0x7F; }

std::size_t skip(std::string_view text, std::size_t from, bool (*accept)(char)) {
  while (from < text.size() && accept(text[from])) ++from;
  return from;
}

/// The length of the first of `options` that `text` starts with, or zero.
std::size_t match(std::string_view text, std::initializer_list<std::string_view> options) {
  for (const std::string_view option : options) {
    if (text.starts_with(option)) return option.size();
  }
  return 0;
}

std::size_t number_length(std::string_view text) {
  std::size_t end = skip(text, 0, is_digit);
  if (text.substr(end).starts_with('.')) end = skip(text, end + 1, is_digit);
  if (end == 0 || text.substr(0, end) == ".") return 0;
  if (match(text.substr(end), {"e", "E"}) == 0) return end;
  const std::size_t digits = end + 1 + match(text.substr(end + 1), {"+", "-", "−"});
  const std::size_t exponent_end = skip(text, digits, is_digit);
  return exponent_end > digits ? exponent_end : end;
}

[[noreturn]] void fail_on_character(std::string_view source, std::size_t offset) {
  const std::string_view character = source.substr(offset, skip(source, offset + 1, is_continuation) - offset);
  if (is_control(character.front())) fail_at(source, offset, "unexpected control character");
  for (const std::string_view module : {"np", "numpy", "math", "sp", "sympy", "mp", "mpmath"}) {
    if (character != "." || !source.substr(0, offset).ends_with(module)) continue;
    fail_at(source, offset, "write names without a module's prefix, as in sin(x)");
  }
  std::string message = "unexpected character " + in_quotes(character);
  for (const auto& [characters, fix] : advice) {
    if (characters.find(character) != std::string_view::npos) message.append("; ").append(fix);
  }
  fail_at(source, offset, message);
}

Token token_at(std::string_view source, std::size_t offset) {
  const std::string_view rest = source.substr(offset);
  const auto token = [&](Symbol symbol, std::size_t length) { return Token{symbol, rest.substr(0, length), offset}; };
  if (const std::size_t length = number_length(rest); length > 0) return token(Symbol::number, length);
  if (is_letter(rest.front())) return token(Symbol::name, skip(rest, 0, is_name_part));
  if (const std::size_t length = match(rest, {"π"}); length > 0) return token(Symbol::name, length);
  for (const auto& [text, symbol] : operators) {
    if (rest.starts_with(text)) return token(symbol, text.size());
  }
  fail_on_character(source, offset);
}

std::size_t character_start(std::string_view text, std::size_t offset) {
  while (offset > 0 && offset < text.size() && is_continuation(text[offset])) --offset;
  return offset;
}

}  // namespace

std::vector<Token> tokenize(std::string_view source) {
  std::vector<Token> tokens;
  std::size_t offset = 0;
  while (offset < source.size()) {
    if (const std::size_t blank = match(source.substr(offset), {" ", "\t", "\n", "\r", "\u00A0", "\u2009"});
        blank > 0) {
      offset += blank;
      continue;
    }
    Token& token = tokens.emplace_back(token_at(source, offset));
    offset += token.text.size();
    if (token.text == "π") token.text = "pi";
  }
  tokens.push_back({Symbol::end, "", source.size()});
  return tokens;
}

bool is_name(std::string_view text) {
  return !text.empty() && is_letter(text.front()) && std::ranges::all_of(text, is_name_part);
}

void fail_at(std::string_view source, std::size_t offset, const std::string& message) {
  constexpr std::size_t context = 50;
  const std::size_t first = character_start(source, offset - std::min(offset, context));
  const std::size_t last = character_start(source, std::min(source.size(), offset + context));
  std::string line = (first > 0 ? "..." : "") + std::string{source.substr(first, offset - first)};
  const auto column = line.size() - static_cast<std::size_t>(std::ranges::count_if(line, is_continuation));
  line.append(source.substr(offset, last - offset)).append(last < source.size() ? "..." : "");
  std::ranges::replace_if(line, is_control, ' ');
  throw InputError{message + "\n  " + line + "\n  " + std::string(column, ' ') + "^"};
}

}  // namespace oscquad::detail
