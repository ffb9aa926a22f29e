#include "claim_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <oscquad/scalar/mpfr.hpp>

namespace oscquad::cli {
namespace {

constexpr std::string_view claim_row = "{:<28} {:<18} {}\n";

/// An exact ball in decimal, rounded in the direction that keeps a bound true.
std::string rounded(const Ball& end, mpfr_rnd_t direction, int digits = 6) {
  if (!end.is_finite()) return "inf";
  Mpfr number{0.0, 128};
  arf_get_mpfr(number.raw(), arb_midref(end.raw()), direction);
  std::array<char, 64> text{};
  mpfr_snprintf(text.data(), text.size(), "%.*R*g", digits, direction, number.raw());
  return text.data();
}

Value text_or_null(const std::string& text) { return text.empty() ? Value{} : Value{text}; }

Value verdict_value(const std::optional<ClaimVerdict>& verdict) {
  return verdict ? Value{to_string(*verdict)} : Value{};
}

void add_claim_bracket(std::vector<Field>& fields, const std::string& path, const Bracket& bracket) {
  const bool known = bracket.low.is_finite();
  fields.push_back({path + "/low", known ? Value{rounded(bracket.low, MPFR_RNDD)} : Value{}});
  fields.push_back({path + "/high", known ? Value{rounded(bracket.high, MPFR_RNDU)} : Value{}});
}

void add_point(std::vector<Field>& fields, const std::string& prefix, const ClaimPoint& point) {
  fields.insert(fields.end(), {{prefix + "parameters", point.parameters},
                               {prefix + "position", rounded(point.position, MPFR_RNDN, 15)},
                               {prefix + "verdict", point.verdict ? to_string(*point.verdict) : "measured"}});
  add_claim_bracket(fields, prefix + "measured", point.measured);
  add_claim_bracket(fields, prefix + "bound", point.bound);
  add_claim_bracket(fields, prefix + "ratio", point.ratio);
  fields.push_back({prefix + "reason", text_or_null(point.reason)});
}

void add_series(std::vector<Field>& fields, const std::string& prefix, const ClaimSeries& series) {
  fields.insert(fields.end(), {{prefix + "problem", series.problem},
                               {prefix + "variable", series.variable},
                               {prefix + "verdict", to_string(series.verdict)},
                               {prefix + "constant", text_or_null(constant_text(series.constant))},
                               {prefix + "reason", text_or_null(series.reason)}});
  if (series.rates) {
    fields.insert(fields.end(), {{prefix + "rate/kind", std::string{series.rates->per_step ? "factor" : "slope"}},
                                 {prefix + "rate/observed", series.rates->observed},
                                 {prefix + "rate/stated", series.rates->stated}});
  }
  for (std::size_t k = 0; k < series.points.size(); ++k) {
    add_point(fields, fmt::format("{}points/{}/", prefix, k), series.points[k]);
  }
}

long count_points(const ClaimResult& result, std::optional<ClaimVerdict> verdict = {}) {
  long count = 0;
  for (const ClaimSeries& series : result.series) {
    count += verdict ? std::ranges::count(series.points, verdict, &ClaimPoint::verdict) : std::ssize(series.points);
  }
  return count;
}

std::string joined(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) {
    if (!part.empty()) text.append(text.empty() ? "" : "; ").append(part);
  }
  return text;
}

std::string ratio_text(const ClaimSummary& claim, const Ball& constant) {
  if (!constant.is_finite()) return "";
  return (claim.sampled ? "c = " : "ratio <= ") + constant_text(constant);
}

std::string series_text(const ClaimResult& result) {
  std::string text = "  " + result.claim.title + ": " + result.claim.statement + "\n";
  for (const ClaimSeries& series : result.series) {
    text += fmt::format("  {}, varying {}: {}\n", series.problem, series.variable,
                        joined({to_string(series.verdict), ratio_text(result.claim, series.constant),
                                rates_text(series), series.reason}));
  }
  return text;
}

Exit exit_of(const ClaimResult& result) { return result.passed() ? Exit::success : Exit::fell_short; }

}  // namespace

std::string constant_text(const Ball& constant) { return constant.is_finite() ? rounded(constant, MPFR_RNDU, 3) : ""; }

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
  Record record;
  record.fields = {{"claim", claim.id},
                   {"expected", verdict_value(claim.expected)},
                   {"title", claim.title},
                   {"statement", claim.statement}};
  record.text = fmt::format(claim_row, claim.id, claim.expected ? to_string(*claim.expected) : "", claim.title) + "  " +
                claim.statement + "\n";
  return record;
}

Record claim_record(const ClaimResult& result, bool show_series) {
  const ClaimSummary& claim = result.claim;
  Record record;
  record.status = exit_of(result);
  record.fields = {{"claim", claim.id},
                   {"verdict", to_string(result.verdict)},
                   {"expected", verdict_value(claim.expected)},
                   {"constant", text_or_null(constant_text(result.constant))},
                   {"points", count_points(result)},
                   {"reason", text_or_null(result.reason)},
                   {"title", claim.title},
                   {"statement", claim.statement}};
  for (std::size_t k = 0; k < result.series.size(); ++k) {
    add_series(record.details, fmt::format("series/{}/", k), result.series[k]);
  }
  std::string remark = result.reason;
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
  Record record;
  record.status = exit_of(result);
  record.fields = {{"claim", result.claim.id}, {"problem", series.problem}, {"variable", series.variable}};
  add_point(record.fields, "", point);
  const auto interval = [](const std::string& name, const Bracket& bracket) {
    if (!bracket.low.is_finite()) return std::string{};
    return fmt::format("{} in [{}, {}]", name, rounded(bracket.low, MPFR_RNDD, 4), rounded(bracket.high, MPFR_RNDU, 4));
  };
  record.text = joined({result.claim.id, series.problem, point.parameters, interval("measured", point.measured),
                        interval("ratio", point.ratio), point.verdict ? to_string(*point.verdict) : "",
                        point.verdict == ClaimVerdict::refuted ? "" : point.reason}) +
                "\n";
  return record;
}

}  // namespace oscquad::cli
