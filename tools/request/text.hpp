#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace oscquad::request {

/// Empty parts are left out.
[[nodiscard]] inline std::string joined(const std::vector<std::string>& parts, std::string_view separator = "; ") {
  std::string text;
  for (const std::string& part : parts) {
    if (!part.empty()) text.append(text.empty() ? "" : separator).append(part);
  }
  return text;
}

[[nodiscard]] inline std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts{""};
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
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

}  // namespace oscquad::request
