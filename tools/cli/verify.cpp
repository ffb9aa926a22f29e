#include <algorithm>
#include <array>
#include <optional>
#include <oscquad/verify.hpp>

#include "claim_records.hpp"
#include "claim_report.hpp"
#include "problem_options.hpp"
#include "progress.hpp"
#include "tables.hpp"

namespace oscquad::cli {
namespace {

constexpr std::array grid_options{"--kappa", "-n", "-m", "-s", "--mu", "--gamma", "--epsilon"};

std::vector<Option> own_options() {
  return {
      {"CLAIM", "CLAIM", "The claims to check (default: all), or 'tables' for the paper's tables", true},
      {"--list", "", "Name and state the claims, without checking them"},
      {"--report", "FILE.html", "Also write one page with the verdicts and a plot for each claim"},
      {"--each-point", "", "One result for each point of the grids, not for each claim"},
      {"--large", "", "Longer and finer built-in grids"},
      {"-f,--amplitude", "EXPR", "Your own f, in the place of the built-in problems"},
      {"-g,--phase", "EXPR", "Your own g (default x)"},
      {"--from", "A", "The lower limit, and the singular end (default 0)"},
      {"--to", "B", "The upper limit (default 1)"},
      {"--kernel", "exp", "The claims are about exp(i*t) only"},
      {"--param", "NAME=VALUE", "A named constant; may be repeated", true},
      {"-k,--kappa", "LIST", "The values of kappa: 1e2,1e4 or linspace(10,100,10) or logspace(2,7,6)"},
      {"-n", "LIST", "Intervals of the Filon mesh; in theorem-2.1, panels"},
      {"-m", "LIST", "The degree of a panel; in theorem-4.5, the Gauss points"},
      {"-s", "LIST", "Pieces of the Gauss mesh"},
      {"--mu", "LIST", "The index of the singularity (default: found from f)"},
      {"--gamma", "LIST", "The ratio of the Gauss mesh"},
      {"--epsilon", "LIST", "Gauss piece j has ceil(j*epsilon) points"},
      {"--nodes", "lobatto|equispaced", "The interpolation nodes (default equispaced, as in the paper)"},
  };
}

/// An option that would be ignored is a mistake worth reporting.
void allow_only(const Arguments& arguments, const std::string& mode, const std::vector<std::string>& allowed) {
  for (const Option& option : own_options()) {
    const std::string name = option.names.substr(option.names.rfind(',') + 1);
    if (!arguments.has(name) || std::ranges::count(allowed, name) > 0) continue;
    throw InputError{std::string{mode}.append(" does not take ").append(name)};
  }
}

template <class Parse>
auto parsed(const Arguments& arguments, const std::string& option, const Parse& parse) {
  const auto text = arguments.text(option);
  try {
    return text ? std::optional{parse(*text)} : std::nullopt;
  } catch (const InputError& error) {
    throw InputError{option + ": " + error.what()};
  }
}

VerifyOptions read_options(const Arguments& arguments) {
  const Expression::Parameters parameters = read_parameters(arguments);
  const auto expression = [&](const std::string& option) {
    return parsed(arguments, option, [&](const std::string& text) { return Expression::parse(text, parameters); });
  };
  VerifyOptions options{.amplitude = expression("--amplitude"),
                        .phase = expression("--phase"),
                        .from = expression("--from"),
                        .to = expression("--to"),
                        .large = arguments.has("--large"),
                        .threads = arguments.threads(),
                        .time_limit = arguments.time_limit()};
  for (const std::string option : grid_options) {
    const auto grid = parsed(arguments, option,
                             [&](const std::string& text) { return detail::ConstantList{text, parameters}.values(); });
    if (grid) options.grids.emplace(option.substr(option.find_first_not_of('-')), *grid);
  }
  if (const auto nodes = arguments.choice("--nodes", {"lobatto", "equispaced"})) {
    options.nodes = *nodes == 0 ? rules::Nodes::lobatto : rules::Nodes::equispaced;
  }
  if (arguments.text("--kernel").value_or("exp") != "exp") throw InputError{"the claims are about --kernel exp only"};
  return options;
}

Exit list(const Arguments& arguments) {
  allow_only(arguments, "--list", {"--list"});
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

Exit run_verify_command(const Arguments& arguments) {
  const std::vector<std::string> ids = arguments.all("CLAIM");
  if (arguments.has("--list")) return list(arguments);
  if (std::ranges::count(ids, "tables") > 0) {
    if (ids.size() > 1) throw InputError{"verify tables runs alone; check other claims in a second call"};
    allow_only(arguments, "verify tables", {"CLAIM"});
    return verify_tables(arguments);
  }
  const VerifyOptions options = read_options(arguments);
  Output output{arguments};
  std::optional<Destination> page;
  if (arguments.has("--report")) page.emplace(arguments.text("--report"));

  const std::vector<ClaimResult> results = verify_with_progress(ids, options);
  for (const ClaimResult& result : results) {
    if (arguments.has("--each-point")) {
      write_points(output, result);
    } else {
      output.write(claim_record(result, !ids.empty()));
    }
  }
  if (page) {
    page->write(claim_report(results, options.nodes.value_or(rules::Nodes::equispaced)));
    page->commit();
  }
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
                   "oscquad verify tables"},
      .run = run_verify_command,
  };
}

}  // namespace oscquad::cli
