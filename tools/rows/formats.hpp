#pragma once
// Lines of CSV and of JSON: results as such lines, and a line of JSON as cells.

#include <string>
#include <string_view>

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

/// Names and texts, in the order written.
using Members = std::vector<std::pair<std::string, std::string>>;

/// Flattens one JSON object: {"re": {"mid": 1.50}} has the member re_mid with the text 1.50. A null is empty, and an
/// array is its JSON text. The bare NaN and Infinity of Python are accepted. Throws InputError.
[[nodiscard]] Members read_json_object(std::string_view line);

}  // namespace oscquad::rows
