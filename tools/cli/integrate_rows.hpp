#pragma once

#include "command.hpp"

namespace oscquad::cli {

/// `integrate --input`.
[[nodiscard]] Exit integrate_rows(const Arguments& arguments);

}  // namespace oscquad::cli
