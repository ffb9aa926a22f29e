#include <algorithm>
#include <optional>
#include <set>

#include "claim_records.hpp"
#include "progress.hpp"
#include "rows/line_reader.hpp"

namespace oscquad::cli {
namespace {

Options own_options() {
  return request::concatenated(
      {{{"claim", Kind::texts, "CLAIM", "The claims to check (default: all), or the paper's 'tables' or 'figures'"},
        {"claims", Kind::text, "FILE", "Your own claims, in the place of the paper's; - is standard input"},
        {"list", Kind::flag, "", "Name and state the claims, without checking them"},
        {"report", Kind::text, "FILE.html", "Also write one page with the verdicts and a plot for each claim"},
        {"output_dir", Kind::text, "DIR", "Where 'figures' writes its SVG files (default: the current directory)"},
        {"each_point", Kind::flag, "", "One result for each point of the grids, not for each claim"}},
       request::verify_options()});
}

/// An option that would be ignored is a mistake worth reporting.
void allow_only(const Arguments& arguments, const std::string& mode, const std::set<std::string>& allowed) {
  for (const Option& option : own_options()) {
    if (!arguments.has(option.name) || allowed.contains(option.name)) continue;
    throw InputError{mode + " does not take " + arguments.spelt(option.name)};
  }
}

/// The text of --claims, once it is seen to be well formed.
std::optional<std::string> own_claims(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("claims");
  if (!path) return std::nullopt;
  protect_input(arguments, *path);
  rows::LineReader reader{{*path, ""}};
  std::string text;
  while (const std::optional<rows::Line> line = reader.next()) {
    if (line->is_too_long) throw InputError{reader.where(line->number) + ": " + rows::long_line_fault};
    text += line->text + "\n";
  }
  try {
    static_cast<void>(list_claims(text));
  } catch (const InputError& error) {
    const std::string cause = error.what();
    throw InputError{reader.name() + (cause.starts_with("line ") ? ", " : ": ") + cause};
  }
  return text;
}

Exit list(const Arguments& arguments) {
  allow_only(arguments, "--list", {"list", "claims"});
  const std::optional<std::string> own = own_claims(arguments);
  Output output{arguments};
  for (const ClaimSummary& claim : own ? list_claims(*own) : list_claims()) output.write(summary_record(claim));
  return output.finish();
}

std::vector<ClaimResult> verify_with_progress(const std::vector<std::string>& ids, VerifyOptions options) {
  std::optional<Progress> progress;
  options.on_point = [&](std::size_t total) {
    if (!progress) progress.emplace("points", total);
    progress->advance();
  };
  return verify(ids, options);
}

void write_points(Output& output, const ClaimResult& result) {
  for (const ClaimSeries& series : result.series) {
    for (const ClaimPoint& point : series.points) output.write(point_record(result, series, point));
  }
}

Exit run_verify(const Arguments& arguments) {
  const std::vector<std::string> ids = arguments.all("claim");
  if (arguments.has("list")) return list(arguments);
  if (std::ranges::count(ids, "figures") > 0) {
    if (ids.size() > 1) throw InputError{"verify figures runs alone; check other claims in a second call"};
    allow_only(arguments, "verify figures", {"claim", "output_dir"});
    return verify_figures(arguments);
  }
  if (arguments.has("output_dir")) throw InputError{"only verify figures takes --output-dir"};
  if (std::ranges::count(ids, "tables") > 0) {
    if (ids.size() > 1) throw InputError{"verify tables runs alone; check other claims in a second call"};
    allow_only(arguments, "verify tables", {"claim"});
    return verify_tables(arguments);
  }
  VerifyOptions options = request::read_verify(arguments);
  options.claims = own_claims(arguments);
  Output output{arguments};
  std::optional<Destination> page = side_file(arguments, "report");

  const std::vector<ClaimResult> results = verify_with_progress(ids, options);
  for (const ClaimResult& result : results) {
    if (arguments.has("each_point")) {
      write_points(output, result);
    } else {
      output.write(claim_record(result, !ids.empty() || options.claims));
    }
  }
  if (page) page->commit(claim_report(ids, options, results));
  return output.finish();
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Checks the claims of Ma & Xu's paper or your own, or reproduces its tables and figures",
      .options = own_options(),
      .examples = {"oscquad verify --report claims.html", "oscquad verify theorem-3.5 fixed-n-order",
                   "oscquad verify proposition-3.1 -f '1/(1+x^2)' -g 'exp(x)' -k 'logspace(1,9,9)' -n 6 -m 3,5",
                   "oscquad verify theorem-4.5-explicit -f 'cos(x)/sqrt(x)' -g 'x^2' --each-point",
                   "oscquad verify tables", "oscquad verify figures --output-dir figures"},
      .run = run_verify,
  };
}

}  // namespace oscquad::cli
