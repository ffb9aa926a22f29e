#pragma once

#include <oscquad/verify.hpp>
#include <string>
#include <vector>

namespace oscquad::cli {

/// One self-contained HTML page: the verdicts, and then a plot and a table for each claim.
[[nodiscard]] std::string claim_report(const std::vector<ClaimResult>& results, rules::Nodes nodes);

}  // namespace oscquad::cli
