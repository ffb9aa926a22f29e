#pragma once

#include <oscquad/rule.hpp>

namespace oscquad::detail {

/// Whether an option is given that only the singular form reads.
[[nodiscard]] bool has_singular_options(const RuleOptions& options);

/// Throws InputError for a malformed option, and for one that the rule would ignore.
void check_options(const RuleOptions& options);

}  // namespace oscquad::detail
