#pragma once

#include "rule_options.hpp"

namespace oscquad::cli {

/// `rule auto`
[[nodiscard]] Exit run_automatic(const Arguments& arguments, const Problems& problems, const RuleOptions& options);

}  // namespace oscquad::cli
