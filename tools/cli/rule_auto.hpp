#pragma once

#include "command.hpp"

namespace oscquad::cli {

/// `rule auto`
[[nodiscard]] Exit run_automatic(const Arguments& arguments);

}  // namespace oscquad::cli
