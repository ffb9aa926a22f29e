#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ball/labels.hpp"

namespace oscquad::detail {

enum class Symbol : std::uint8_t { number, name, plus, minus, times, divide, power, open, close, comma, end };

struct Token {
  Symbol symbol = Symbol::end;
  /// As typed, except that π reads "pi".
  std::string_view text;
  /// In bytes from the start of the source.
  std::size_t offset = 0;
};

/// The tokens of `source`, closed by Symbol::end. They point into `source`.
[[nodiscard]] std::vector<Token> tokenize(std::string_view source);

/// A letter or underscore, then letters, digits and underscores.
[[nodiscard]] bool is_name(std::string_view text);

/// Throws InputError with the message, the source around `offset`, and a caret under that place.
[[noreturn]] void fail_at(std::string_view source, std::size_t offset, const std::string& message);

}  // namespace oscquad::detail
