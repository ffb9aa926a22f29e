#include <fmt/format.h>

#include <algorithm>

#include "ball/estimates.hpp"
#include "claim_records.hpp"
#include "plot/line_plot.hpp"

namespace oscquad::cli {
namespace {

using svg::escape_markup;

constexpr const char* head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>oscquad: the claims of Ma &amp; Xu</title>
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 62em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .2em .7em .2em 0; border-bottom: 1px solid #ddd }
td:first-child a, .verdict, .number { white-space: nowrap }
svg { display: block; max-width: 100%; height: auto; margin: 1em 0 }
section { margin-top: 3em; break-inside: avoid }
.verdict { font-weight: 600 }
.proved { color: #14692e } .consistent { color: #17589c } .refuted, .inconsistent { color: #b3261e }
.undecided, .outside-hypotheses { color: #6b5b00 }
</style>
</head>
<body>
<h1>The claims of Ma &amp; Xu, <i>Computing Highly Oscillatory Integrals</i></h1>
)";

constexpr const char* legend =
    R"(<p>Every error is enclosed in ball arithmetic: the rule's exact output minus a certified
integral. <b>Proved</b> means that the inequality holds at each point listed, not at all points; <b>refuted</b>, that it
fails at one. Samples cannot prove a bound with an unnamed constant c. It is <b>inconsistent</b> if the last third of a
series needs more than three times the c of the points before, and otherwise <b>consistent</b>. The constant shown is an
upper bound on the ratio of the left side to the right, with c = 1. Rates are fitted to the later half of a series.</p>
<p>In the statements, Psi is f/g&prime; as a function of g; sigma and delta are the greatest and least
|g<sup>(r+1)</sup>|/(r+1)!; K is kappa&middot;max(1, sigma); lambda is K<sup>&minus;1/(r+1)</sup>; alpha is
(1+mu)/(r+1) &minus; 1; g1 is g(1); gam is the mesh ratio; and gamma(m+1) is m!.</p>
)";

std::string verdict_html(ClaimVerdict verdict) {
  return fmt::format(R"(<span class="verdict {0}">{0}</span>)", to_string(verdict));
}

/// The ratios of the series that vary one variable; empty if there is nothing to draw.
std::string plot_of(const ClaimResult& result, const std::string& variable) {
  svg::Plot plot{.title = result.claim.id,
                 .x = {variable == "kappa" ? "κ" : variable},
                 .y = {result.claim.sampled ? "constant needed" : "left side / right side"},
                 .series = {}};
  for (const ClaimSeries& series : result.series) {
    if (series.variable != variable || !series.constant.is_positive()) continue;
    svg::PlotSeries line{.label = series.problem, .points = {}};
    for (const ClaimPoint& point : series.points) {
      line.points.push_back({detail::approximate_log10(point.position), detail::approximate_log10(point.ratio.high)});
    }
    plot.series.push_back(std::move(line));
  }
  if (plot.series.empty()) return "";
  if (!result.claim.sampled) {
    const auto [first, last] = std::ranges::minmax(plot.series.front().points, {}, &svg::PlotPoint::x);
    plot.series.push_back({.label = "the bound", .points = {{first.x, 0}, {last.x, 0}}, .stroke = svg::Stroke::dashed});
  }
  return to_svg(plot);
}

std::string verdict_table(const std::vector<ClaimResult>& results) {
  std::string html =
      "<table>\n<tr><th>Claim</th><th>Verdict</th><th>Expected</th><th>Constant</th><th>Subject</th></tr>\n";
  for (const ClaimResult& result : results) {
    const ClaimSummary& claim = result.claim;
    html += fmt::format(
        R"(<tr><td><a href="#{0}">{0}</a></td><td>{1}</td><td>{2}</td><td class="number">{3}</td><td>{4}</td></tr>)"
        "\n",
        escape_markup(claim.id), verdict_html(result.verdict), claim.expected ? to_string(*claim.expected) : "&ndash;",
        constant_text(result.constant), escape_markup(claim.title));
  }
  return html + "</table>\n";
}

std::string section_of(const ClaimResult& result) {
  std::string html =
      fmt::format("<section id=\"{0}\">\n<h2>{0}: {1}</h2>\n<p>{2}. {3}.</p>\n<p><code>{4}</code></p>\n",
                  escape_markup(result.claim.id), verdict_html(result.verdict), escape_markup(result.claim.title),
                  coverage_text(result), escape_markup(result.claim.statement));
  std::vector<std::string> drawn;
  std::string rows;
  for (const ClaimSeries& series : result.series) {
    if (std::ranges::count(drawn, series.variable) == 0) {
      drawn.push_back(series.variable);
      html += plot_of(result, series.variable);
    }
    rows += fmt::format("<tr><td>{}</td><td>{}</td><td>{} {}</td><td class=\"number\">{}</td><td>{}</td></tr>\n",
                        escape_markup(series.problem), escape_markup(series.variable), verdict_html(series.verdict),
                        escape_markup(front_end().worded(series.reason)), constant_text(series.constant),
                        rates_text(series));
  }
  return html + "<table>\n<tr><th>Problem</th><th>Varying</th><th>Verdict</th><th>Constant</th><th>Rate</th></tr>\n" +
         rows + "</table>\n</section>\n";
}

}  // namespace

std::string claim_report(const std::vector<ClaimResult>& results, rules::Nodes nodes) {
  std::string html = head;
  html += fmt::format("<p>Checked by oscquad {} with {} nodes. {} of {} checks came out as they should.</p>\n",
                      OSCQUAD_VERSION, nodes == rules::Nodes::equispaced ? "equispaced" : "Chebyshev&ndash;Lobatto",
                      std::ranges::count_if(results, &ClaimResult::passed), results.size());
  html += verdict_table(results) + legend;
  for (const ClaimResult& result : results) html += section_of(result);
  return html + "</body>\n</html>\n";
}

}  // namespace oscquad::cli
