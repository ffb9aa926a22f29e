#pragma once

#include <oscquad/decimal.hpp>
#include <string>

namespace oscquad::cli {

[[nodiscard]] inline std::string bound_text(const Ball& bound) {
  return bound.is_finite() ? decimal_upper_bound(bound) : "inf";
}

}  // namespace oscquad::cli
