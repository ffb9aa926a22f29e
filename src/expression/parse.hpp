#pragma once

#include <oscquad/expression.hpp>
#include <string_view>

namespace oscquad::detail {

/// Reads a formula of a record into nodes that are not canonical: nothing is simplified, and a call has its arguments
/// in the order of the text. `names` come before the built-in values, and every record can be named.
[[nodiscard]] Expression parse_as_written(std::string_view text, const Expression::Parameters& names);

}  // namespace oscquad::detail
