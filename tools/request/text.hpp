#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ball/labels.hpp"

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

using detail::replaced;

}  // namespace oscquad::request
