#pragma once
// The options by which `rule` and `study` name a rule and its parameters.

#include <oscquad/rule.hpp>
#include <string>
#include <vector>

#include "problem_options.hpp"
#include "rules/names.hpp"

namespace oscquad::cli {

/// The options of the integral, then `own`, then the parameters of the rules.
[[nodiscard]] std::vector<Option> with_rule_options(std::vector<Option> own);

/// Reads NAME, --precision, --tol and the parameters.
[[nodiscard]] RuleOptions read_rule_options(const Arguments& arguments, const Problems& problems);

using detail::name_of;

}  // namespace oscquad::cli
