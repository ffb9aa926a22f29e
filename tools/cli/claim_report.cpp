#include <fmt/format.h>

#include <algorithm>

#include "ball/estimates.hpp"
#include "claim_records.hpp"
#include "mathml.hpp"
#include "plot/line_plot.hpp"
#include "theorems/claim.hpp"

namespace oscquad::cli {
namespace {

using detail::Claim;
using svg::escape_markup;

constexpr const char* style = R"(<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 58em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
h1 { font-size: 1.6em; line-height: 1.25 } h2 { margin-top: 2em; border-bottom: 2px solid #ddd } h3 { margin: 0 }
a { color: #17589c } p { margin: .5em 0 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: baseline; padding: .25em .8em .25em 0; border-bottom: 1px solid #ddd }
math { font-size: 1.08em; margin: .2em 0; font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math }
.formula, .plot, .table { overflow-x: auto; overflow-y: hidden } .formula { padding: .3em 0 }
.plot svg { display: block; width: 100%; min-width: 30em; max-width: 45em; height: auto; margin: .6em 0 }
section { margin: 1.5em 0; padding-top: 1em; border-top: 1px solid #ddd; break-inside: avoid } h2 + section { border: 0; padding: 0 }
.verdict { font-weight: 600 } .verdict, .number, .names a { white-space: nowrap } .aside { color: #555 }
.proved { color: #14692e } .consistent { color: #17589c } .refuted, .inconsistent { color: #b3261e }
.undecided, .outside-hypotheses { color: #6b5b00 }
@media (max-width: 40em) { body { font-size: 15px; margin: 1em auto } .wide { display: none } }
</style>)";

constexpr const char* legend = R"(<h2>How to read this</h2>
<p>Every error is enclosed in ball arithmetic: the rule's output minus a certified integral. <b>Proved</b> means that the
inequality holds at each point of the grids, not at all points; <b>refuted</b>, that it fails at one. Samples cannot prove
a bound with an unnamed constant. It is <b>inconsistent</b> if the last third of a series needs more than three times the
constant of the points before, and otherwise <b>consistent</b>. The <b>ratio</b> is an upper bound on the left side over
the right: the constant that is needed, or how sharp an explicit bound is. Rates are fitted, and prove nothing.</p>
<p>$Psi$ is $f/dg$ as a function of $g$, which vanishes at 0 to the order $r+1$. $sigma$ and $delta$ are the greatest and
least values of $abs(derivative(g,r+1,x))/factorial(r+1)$. $K = kappa*max(1,sigma)$, $lambda = K^(-1/(r+1))$ and
$alpha = (1+mu)/(r+1)-1$. $bell(k)$ is a Bell number, and $norm(u,k)$ the greatest derivative up to order $k$.</p>
<p>$F(a,b)$ is the greatest $abs(derivative(f,k,x))*x^(k-mu)/factorial(k)$ on (0, 1], for $a <= k <= b$. $Theta(a,b)$ is the
same for $Psi(g1*x)$, with $alpha$ for $mu$. $log(W(k))$ is the greatest
$sum(kappa*lambda^l*abs(derivative(g,l,lambda*x))/factorial(l), l, r+2, k)$, and $Z(k) = max(1, norm(g,max(k,r+1)))^k$.
Near the singular end, $w(x) = exp(i*kappa*g(lambda*x))$ and $phi(x) = f(lambda*x)*w(x)$.</p>
)";

/// HTML with the formulas between dollar signs set as such.
std::string with_formulas(std::string_view html) {
  std::vector<std::string> parts = request::split(html, '$');
  for (std::size_t k = 1; k < parts.size(); k += 2) parts[k] = typeset(parts[k]);
  return joined(parts, "");
}

/// A claim, and what became of it.
struct Checked {
  const Claim& claim;
  const ClaimResult& result;
};

using Checks = std::vector<Checked>;

std::string verdict_html(ClaimVerdict verdict) {
  return fmt::format(R"(<span class="verdict {0}">{0}</span>)", to_string(verdict));
}

std::string link_to(const Claim& claim) { return fmt::format(R"(<a href="#{0}">{0}</a>)", escape_markup(claim.id)); }

std::string typeset_list(const std::vector<std::string>& formulas) {
  std::vector<std::string> parts(formulas.size());
  std::ranges::transform(formulas, parts.begin(), typeset);
  // Inside the formula, a comma never starts a line.
  return request::replaced(joined(parts, ",&ensp;"), "</math>,", "<mtext>,</mtext></math>");
}

/// A sentence, with the words that are formulas set as such.
std::string prose(const std::string& text) {
  std::vector<std::string> words = request::split(text, ' ');
  for (std::string& word : words) {
    const std::size_t end = word.find_last_not_of(",.;:") + 1;
    const std::string core = word.substr(0, end);
    const bool has_operands = core.size() > 2 && core.find_first_of("^=") != std::string::npos;
    word = has_operands || is_letter(core) ? typeset(core) + word.substr(end) : escape_markup(word);
  }
  return joined(words, " ");
}

std::string problem_html(const ClaimSeries& series) {
  return typeset_list(detail::split_outside_brackets(series.problem, ','));
}

std::string norm_formula(const detail::Norm& norm) {
  const auto& [name, lowest, highest] = norm;
  if (name == "Psi" && lowest == highest) return "norm(derivative(Psi, " + lowest + ", y), inf)";
  if (name == "Psi" && lowest == "0") return "norm(Psi, " + highest + ")";
  return name + "(" + lowest + (lowest == highest ? "" : "," + highest) + ")";
}

std::string statement_html(const Claim& claim) {
  using enum detail::Relation;
  const bool is_multiplied = claim.relation == big_o || !claim.norms.empty();
  std::string bound = is_multiplied && !detail::is_product(claim.bound) ? "(" + claim.bound + ")" : claim.bound;
  for (const detail::Norm& norm : claim.norms) bound += "*" + norm_formula(norm);
  const std::map<detail::Relation, std::string> right{
      {at_most, "<=" + bound}, {below, "<" + bound}, {big_o, "<=c*" + bound}, {little_o, "=o(" + bound + ")"}};
  const detail::Quantity& left = claim.quantity;
  const std::string where = typeset_list(claim.definitions);
  const std::string conditions = typeset_list(claim.conditions);
  return fmt::format("<div class=\"formula\">{}</div>\n<div class=\"formula aside\">{}</div>\n",
                     typeset((left.typeset.empty() ? left.name : left.typeset) + right.at(claim.relation)),
                     joined({claim.first_j.empty() ? "" : "for " + typeset(claim.first_j + "<=j<=" + claim.last_j),
                             where.empty() ? "" : "where " + where, conditions.empty() ? "" : "if " + conditions},
                            ";&ensp;"));
}

std::string findings(const Checks& checks) {
  using enum ClaimVerdict;
  const std::vector<std::pair<ClaimVerdict, const char*>> headings{
      {refuted, "False, by a proved counterexample"},
      {inconsistent, "At odds with the trend, which proves nothing"},
      {undecided, "Not decided"},
      {proved, "True at every point of the grids, with a proof"},
      {consistent, "In line with the trend, which proves nothing"},
      {outside_hypotheses, "Outside their hypotheses"}};
  std::string html = "<h2>Findings</h2>\n";
  for (const auto& [verdict, heading] : headings) {
    std::vector<std::string> links;
    for (const auto& [claim, result] : checks) {
      if (result.verdict == verdict) links.push_back(link_to(claim));
    }
    if (links.empty()) continue;
    html += fmt::format("<p class=\"names\"><b class=\"{}\">{} ({}):</b>\n{}</p>\n", to_string(verdict), heading,
                        links.size(), joined(links, ", "));
  }
  return html;
}

std::string errata(const Checks& checks) {
  std::string html;
  for (const auto& [claim, result] : checks) {
    const auto failing = std::ranges::find(result.series, result.verdict, &ClaimSeries::verdict);
    const bool fails = result.verdict == ClaimVerdict::refuted || result.verdict == ClaimVerdict::inconsistent;
    if (claim.flaw.empty() || !fails || failing == result.series.end()) continue;
    html +=
        fmt::format("<section>\n<h3>{}</h3>\n<p>{}: {}. {}</p>\n{}<p>Counterexample: {}{}.</p>\n", prose(claim.title),
                    link_to(claim), verdict_html(result.verdict), escape_markup(claim.flaw), statement_html(claim),
                    claim.quantity.reads_problem ? problem_html(*failing) + "; " : "", prose(failing->reason));
    for (const auto& [other, outcome] : checks) {
      if (other.id != claim.id + "-corrected") continue;
      html += fmt::format("<p><b>Corrected:</b> {}. {}: {}.</p>\n{}", prose(other.title), link_to(other),
                          verdict_html(outcome.verdict), statement_html(other));
    }
    html += "</section>\n";
  }
  return html.empty() ? html : "<h2>Errata</h2>\n" + html;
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
    constexpr int black = 6;
    plot.series.push_back({"the bound", {{first.x, 0}, {last.x, 0}}, svg::Stroke::dashed, black});
  }
  return "<div class=\"plot\">" + to_svg(plot) + "</div>\n";
}

std::string verdict_table(const Checks& checks) {
  std::string html =
      "<h2>Every claim</h2>\n<div class=\"table\"><table>\n"
      "<tr><th>Claim</th><th>Verdict</th><th>Ratio</th><th class=\"wide\">Subject</th></tr>\n";
  for (const auto& [claim, result] : checks) {
    const std::optional<ClaimVerdict>& expected = result.claim.expected;
    html += fmt::format("<tr><td>{}</td><td>{}{}</td><td class=\"number\">{}</td><td class=\"wide\">{}</td></tr>\n",
                        link_to(claim), verdict_html(result.verdict),
                        expected && !result.passed() ? ", not " + to_string(*expected) : "",
                        constant_text(result.constant), prose(claim.title));
  }
  return html + "</table></div>\n";
}

std::string section_of(const Checked& checked) {
  const auto& [claim, result] = checked;
  std::string html =
      fmt::format("<section id=\"{0}\">\n<h3>{0}: {1}</h3>\n<p>{2}. {3}.</p>\n{4}", escape_markup(claim.id),
                  verdict_html(result.verdict), prose(claim.title), coverage_text(result), statement_html(claim));
  std::vector<std::string> drawn;
  std::string rows;
  for (const ClaimSeries& series : result.series) {
    if (std::ranges::count(drawn, series.variable) == 0) {
      drawn.push_back(series.variable);
      html += plot_of(result, series.variable);
    }
    rows += fmt::format("<tr><td>{}</td><td>{}</td><td>{} {}</td><td class=\"number\">{}</td><td>{}</td></tr>\n",
                        problem_html(series), typeset(series.variable), verdict_html(series.verdict),
                        prose(front_end().worded(series.reason)), constant_text(series.constant), rates_text(series));
  }
  return html +
         fmt::format("<details{}><summary>Each series</summary>\n<div class=\"table\"><table>\n",
                     drawn.empty() || !result.reason.empty() ? " open" : "") +
         "<tr><th>Problem</th><th>Varying</th><th>Verdict</th><th>Ratio</th><th>Rate</th></tr>\n" + rows +
         "</table></div></details>\n</section>\n";
}

}  // namespace

std::string claim_report(const std::vector<std::string>& ids, const VerifyOptions& options,
                         const std::vector<ClaimResult>& results) {
  const std::vector<Claim> claims = detail::chosen_claims(ids, options);
  Checks checks;
  for (std::size_t k = 0; k < claims.size(); ++k) checks.push_back({claims[k], results.at(k)});
  const bool is_lobatto = options.nodes == rules::Nodes::lobatto;
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, "
      "initial-scale=1\">\n<title>{0}</title>\n{1}\n</head>\n<body>\n"
      "<h1>{0}</h1>\n<p>Checked by oscquad {2} in ball arithmetic, with {3} nodes{4}. {5} of {6} checks came out as "
      "they should.</p>\n",
      options.claims ? "Your claims" : "The claims of Ma &amp; Xu, “Computing Highly Oscillatory Integrals”", style,
      OSCQUAD_VERSION, is_lobatto ? "Chebyshev&ndash;Lobatto" : "equispaced",
      options.amplitude ? ", on your own problem" : "", std::ranges::count_if(results, &ClaimResult::passed),
      results.size());
  html += findings(checks) + errata(checks) + verdict_table(checks) + with_formulas(legend) + "<h2>The evidence</h2>\n";
  for (const Checked& checked : checks) html += section_of(checked);
  return html + "</body>\n</html>\n";
}

}  // namespace oscquad::cli
