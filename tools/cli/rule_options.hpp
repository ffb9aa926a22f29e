#pragma once
// The options by which `rule` and `study` name a rule and its parameters.

#include <oscquad/automatic.hpp>
#include <oscquad/rule.hpp>
#include <string>
#include <vector>

#include "problem_options.hpp"

namespace oscquad::cli {

/// The options of the integral, then `own`, then the parameters of the rules.
[[nodiscard]] std::vector<Option> with_rule_options(std::vector<Option> own);

/// Reads NAME, --precision and the parameters.
[[nodiscard]] RuleOptions read_rule_options(const Arguments& arguments, const Problems& problems);

/// Reads --precision and --tol, and rejects the parameters of the other rules.
[[nodiscard]] AutomaticRuleOptions read_automatic_options(const Arguments& arguments, const Problems& problems);

[[nodiscard]] std::string name_of(rules::Method method);
[[nodiscard]] std::string name_of(rules::Form form);
[[nodiscard]] std::string name_of(rules::Nodes nodes);
[[nodiscard]] std::string name_of(rules::FirstPanel first_panel);
[[nodiscard]] std::string precision_name(const RuleOptions& options);

}  // namespace oscquad::cli
