#pragma once
// Numbers and patterns as text, in any locale. The library does without fmt, which only the command needs.

#include <array>
#include <charconv>
#include <string>
#include <string_view>

namespace oscquad::detail {

[[nodiscard]] inline std::string double_text(double x, std::chars_format format, int precision) {
  std::array<char, 400> text{};  // The largest double has 309 digits.
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x, format, precision).ptr};
}

/// As printf's %f and %g.
[[nodiscard]] inline std::string fixed(double x, int decimals) {
  return double_text(x, std::chars_format::fixed, decimals);
}
[[nodiscard]] inline std::string general(double x, int digits) {
  return double_text(x, std::chars_format::general, digits);
}

/// The pattern, with each {} replaced by the next value. A double gets one decimal, as a coordinate needs.
template <class... Values>
[[nodiscard]] std::string filled(std::string_view pattern, const Values&... values) {
  std::string text;
  const auto add = [&]<class Value>(const Value& value) {
    const std::size_t gap = pattern.find("{}");
    text += pattern.substr(0, gap);
    pattern.remove_prefix(gap + 2);
    if constexpr (std::floating_point<Value>) {
      text += fixed(value, 1);
    } else if constexpr (std::integral<Value>) {
      text += std::to_string(value);
    } else {
      text += value;
    }
  };
  (add(values), ...);
  return text.append(pattern);
}

}  // namespace oscquad::detail
