#pragma once
// Numbers and text, as names and messages need them.

#include <oscquad/ball.hpp>
#include <string>
#include <string_view>

namespace oscquad::detail {

/// The midpoint to about `digits` digits, without trailing zeros. It is for labels, and proves nothing.
[[nodiscard]] std::string short_decimal(const Ball& value, long digits);

/// Changes ASCII letters only.
[[nodiscard]] inline std::string lowered(std::string_view text) {
  std::string result{text};
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

[[nodiscard]] inline std::string replaced(std::string_view text, std::string_view old, std::string_view fresh) {
  std::string result;
  std::size_t start = 0;
  for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, start)) {
    result.append(text, start, at - start).append(fresh);
    start = at + old.size();
  }
  return result.append(text, start);
}

[[nodiscard]] inline std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 40;
  if (text.size() <= longest) return "'" + std::string{text} + "'";
  std::size_t end = longest;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;  // Not inside a UTF-8 character.
  return "'" + std::string{text.substr(0, end)} + "...'";
}

}  // namespace oscquad::detail
