#pragma once

#include <oscquad/ball.hpp>
#include <string>

namespace oscquad::detail {

/// The midpoint to about `digits` digits, without trailing zeros. It is for labels, and proves nothing.
[[nodiscard]] std::string short_decimal(const Ball& value, long digits);

}  // namespace oscquad::detail
