#include <algorithm>
#include <optional>

#include "claim_records.hpp"
#include "progress.hpp"

namespace oscquad::cli {
namespace {

Options own_options() {
  return request::concatenated(
      {{{"claim", Kind::texts, "CLAIM", "The claims to check (default: all), or the paper's 'tables' or 'figures'"},
        {"list", Kind::flag, "", "Name and state the claims, without checking them"},
        {"report", Kind::text, "FILE.html", "Also write one page with the verdicts and a plot for each claim"},
        {"output_dir", Kind::text, "DIR", "Where 'figures' writes its SVG files (default: the current directory)"},
        {"each_point", Kind::flag, "", "One result for each point of the grids, not for each claim"}},
       request::verify_options()});
}

/// An option that would be ignored is a mistake worth reporting.
void allow_only(const Arguments& arguments, const std::string& mode, const std::string& allowed,
                const std::string& also_allowed = "") {
  for (const Option& option : own_options()) {
    if (!arguments.has(option.name) || option.name == allowed || option.name == also_allowed) continue;
    throw InputError{mode + " does not take " + arguments.spelt(option.name)};
  }
}

Exit list(const Arguments& arguments) {
  allow_only(arguments, "--list", "list");
  Output output{arguments};
  for (const ClaimSummary& claim : list_claims()) output.write(summary_record(claim));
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
    allow_only(arguments, "verify figures", "claim", "output_dir");
    return verify_figures(arguments);
  }
  if (arguments.has("output_dir")) throw InputError{"only verify figures takes --output-dir"};
  if (std::ranges::count(ids, "tables") > 0) {
    if (ids.size() > 1) throw InputError{"verify tables runs alone; check other claims in a second call"};
    allow_only(arguments, "verify tables", "claim");
    return verify_tables(arguments);
  }
  const VerifyOptions options = request::read_verify(arguments);
  Output output{arguments};
  std::optional<Destination> page = side_file(arguments, "report");

  const std::vector<ClaimResult> results = verify_with_progress(ids, options);
  for (const ClaimResult& result : results) {
    if (arguments.has("each_point")) {
      write_points(output, result);
    } else {
      output.write(claim_record(result, !ids.empty()));
    }
  }
  if (page) page->commit(claim_report(results, options.nodes.value_or(rules::Nodes::equispaced)));
  return output.finish();
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Checks the theorems of Ma & Xu's paper, or reproduces its tables",
      .options = own_options(),
      .examples = {"oscquad verify --report claims.html", "oscquad verify theorem-3.5 fixed-n-order",
                   "oscquad verify proposition-3.1 -f '1/(1+x^2)' -g 'exp(x)' -k 'logspace(1,9,9)' -n 6 -m 3,5",
                   "oscquad verify tables", "oscquad verify figures --output-dir figures"},
      .run = run_verify,
  };
}

}  // namespace oscquad::cli
