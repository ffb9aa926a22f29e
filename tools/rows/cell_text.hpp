#pragma once
// Small operations on the text of a cell.

#include <string>
#include <string_view>

#include "ball/labels.hpp"
#include "request/text.hpp"

namespace oscquad::rows {

using detail::lowered;
using request::replaced;
constexpr std::size_t npos = std::string_view::npos;

/// Without the spaces at either end, the no-break and zero-width ones included.
[[nodiscard]] std::string_view stripped(std::string_view text);

/// With an apostrophe in front, if a spreadsheet would take the text for a formula.
[[nodiscard]] std::string guarded(const std::string& text);
/// The inverse of `guarded`.
[[nodiscard]] std::string_view unguarded(std::string_view text);

}  // namespace oscquad::rows
