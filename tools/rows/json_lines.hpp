#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace oscquad::rows {

/// Names and texts, in the order written.
using Members = std::vector<std::pair<std::string, std::string>>;

/// Flattens one JSON object: {"re": {"mid": 1.50}} has the member re_mid with the text 1.50. A null is empty, and an
/// array is its JSON text. The bare NaN and Infinity of Python are accepted. Throws InputError.
[[nodiscard]] Members read_json_object(std::string_view line);

}  // namespace oscquad::rows
