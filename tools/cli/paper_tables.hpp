#pragma once

#include "command.hpp"

namespace oscquad::cli {

/// `oscquad verify tables`. It reads the common options only.
[[nodiscard]] Exit verify_tables(const Arguments& arguments);

}  // namespace oscquad::cli
