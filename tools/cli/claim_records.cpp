#include "claim_records.hpp"

#include <fmt/format.h>

#include <cmath>

namespace oscquad::cli {
namespace {

using request::count_points;
using request::significant;

constexpr std::string_view claim_row = "{:<28} {:<18} {}\n";

std::string ratio_text(const ClaimSummary& claim, const Ball& constant) {
  if (!constant.is_finite()) return "";
  return (claim.sampled ? "c = " : "ratio <= ") + constant_text(constant);
}

std::string series_text(const ClaimResult& result) {
  std::string text = "  " + result.claim.title + ": " + result.claim.statement + "\n";
  for (const ClaimSeries& series : result.series) {
    text += fmt::format("  {}, varying {}: {}\n", series.problem, series.variable,
                        joined({to_string(series.verdict), ratio_text(result.claim, series.constant),
                                rates_text(series), front_end().worded(series.reason)}));
  }
  return text;
}

Exit exit_of(const ClaimResult& result) { return result.passed() ? Exit::success : Exit::fell_short; }

}  // namespace

std::string constant_text(const Ball& constant) {
  return constant.is_finite() ? significant(constant, front_end().digits.constant, MPFR_RNDU) : "";
}

std::string rates_text(const ClaimSeries& series) {
  if (!series.rates) return "";
  const auto& [observed, stated, per_step] = *series.rates;
  // Adding 0 turns -0 into 0.
  const auto hundredths = [](double value) { return std::round(value * 100) / 100 + 0.0; };
  return per_step ? fmt::format("factor {:.3g} a step, stated {:.3g}", observed, stated)
                  : fmt::format("slope {:.2f}, stated {:.2f}", hundredths(observed), hundredths(stated));
}

std::string coverage_text(const ClaimResult& result) {
  const long points = count_points(result);
  std::string text = fmt::format("{} point{}", points, points == 1 ? "" : "s");
  for (const ClaimVerdict verdict :
       {ClaimVerdict::refuted, ClaimVerdict::undecided, ClaimVerdict::outside_hypotheses}) {
    const long count = count_points(result, verdict);
    if (count > 0 && count < points) text += fmt::format(", {} {}", count, to_string(verdict));
  }
  return text;
}

Record summary_record(const ClaimSummary& claim) {
  const std::string line =
      fmt::format(claim_row, claim.id, claim.expected ? to_string(*claim.expected) : "", claim.title);
  return {request::summary_fields(claim), line + "  " + claim.statement + "\n"};
}

Record claim_record(const ClaimResult& result, bool show_series) {
  const ClaimSummary& claim = result.claim;
  Record record{.fields = request::claim_fields(result, front_end().digits), .status = exit_of(result)};
  std::string remark = front_end().worded(result.reason);
  if (claim.expected && result.passed() && !remark.empty()) remark = "as expected, " + remark;
  if (claim.expected && !result.passed()) {
    record.message = fmt::format("{} is {}, not {}", claim.id, to_string(result.verdict), to_string(*claim.expected));
  }
  record.text = fmt::format(claim_row, claim.id, to_string(result.verdict),
                            joined({coverage_text(result), ratio_text(claim, result.constant), remark}));
  if (show_series) record.text += series_text(result);
  return record;
}

Record point_record(const ClaimResult& result, const ClaimSeries& series, const ClaimPoint& point) {
  Record record{.fields = {{"claim", result.claim.id}, {"problem", series.problem}, {"variable", series.variable}},
                .status = exit_of(result)};
  request::append(record.fields, request::point_fields(point, front_end().digits));
  const auto interval = [](const std::string& name, const Bracket& bracket) {
    if (!bracket.low.is_finite()) return std::string{};
    return fmt::format("{} in [{}, {}]", name, significant(bracket.low, 4, MPFR_RNDD),
                       significant(bracket.high, 4, MPFR_RNDU));
  };
  record.text = joined({result.claim.id, series.problem, point.parameters, interval("measured", point.measured),
                        interval("ratio", point.ratio), point.verdict ? to_string(*point.verdict) : "",
                        point.verdict == ClaimVerdict::refuted ? "" : front_end().worded(point.reason)}) +
                "\n";
  return record;
}

}  // namespace oscquad::cli
