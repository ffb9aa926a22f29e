#pragma once
// The results of `verify`, as records and as a report.

#include <string>
#include <vector>

#include "output.hpp"

namespace oscquad::cli {

[[nodiscard]] Record summary_record(const ClaimSummary& claim);
/// JSON always holds the series and their points; text shows the series if asked.
[[nodiscard]] Record claim_record(const ClaimResult& result, bool show_series);
[[nodiscard]] Record point_record(const ClaimResult& result, const ClaimSeries& series, const ClaimPoint& point);

/// One self-contained HTML page on the results of verify(ids, options): the findings and errata, then the evidence.
[[nodiscard]] std::string claim_report(const std::vector<std::string>& ids, const VerifyOptions& options,
                                       const std::vector<ClaimResult>& results);

/// An upper bound, or nothing if there is none.
[[nodiscard]] std::string constant_text(const Ball& constant);
/// "slope -2.01, stated -2.00", or nothing.
[[nodiscard]] std::string rates_text(const ClaimSeries& series);
/// How many points there are, and how many of them were not measured or not decided.
[[nodiscard]] std::string coverage_text(const ClaimResult& result);

}  // namespace oscquad::cli
