#pragma once
// Results as lines of CSV and of JSON.

#include <string>

#include "request/fields.hpp"

namespace oscquad::rows {

/// One cell, which a spreadsheet will not take for a formula.
[[nodiscard]] std::string csv_text(const std::string& text);
/// One JSON string.
[[nodiscard]] std::string json_text(const std::string& text);

/// Whole lines. An absent value is an empty cell, and JSON leaves it out.
[[nodiscard]] std::string csv_header(const request::Fields& fields);
[[nodiscard]] std::string csv_row(const request::Fields& fields);
[[nodiscard]] std::string json_line(const request::Fields& fields);

}  // namespace oscquad::rows
