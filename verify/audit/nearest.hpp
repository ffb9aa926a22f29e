#pragma once

#include <oscquad/expression.hpp>

#include "ball/binary_format.hpp"

namespace oscquad::detail {

/// As nearest_double, in any format.
[[nodiscard]] Expression nearest(const Expression& constant, const BinaryFormat& format);

}  // namespace oscquad::detail
