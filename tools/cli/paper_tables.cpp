#include <fmt/format.h>

#include <cmath>
#include <map>
#include <oscquad/decimal.hpp>

#include "output.hpp"
#include "parallel/ordered_map.hpp"
#include "progress.hpp"
#include "theorems/tables.hpp"

namespace oscquad::cli {
namespace {

using detail::tables::Agreement;
using detail::tables::Cell;
using detail::tables::Comparison;

std::string rounded(const Ball& x) { return fmt::format("{:.2e}", x.to_double()); }

/// An error, or a value from its two parts.
std::string figure_text(const std::vector<std::string>& parts) {
  if (parts.size() == 1) return parts.front();
  return parts.front() + (parts.back().starts_with('-') ? "" : "+") + parts.back() + "i";
}

std::string our_figure(const Comparison& comparison) {
  std::vector<std::string> parts;
  parts.reserve(comparison.figures.size());
  for (const Ball& figure : comparison.figures) parts.push_back(rounded(figure));
  return figure_text(parts);
}

std::string line(const Cell& cell, const std::vector<std::string>& words) {
  const std::string times = cell.printed_seconds ? fmt::format("{:<20}", words.at(6)) : "";
  return fmt::format("{0:<11} {1:<6} {2:<{8}} {3:<{8}} {4:<11} {5:<12} {6}{7}\n", words.at(0), words.at(1), words.at(2),
                     words.at(3), words.at(4), words.at(5), times, words.at(7), cell.printed_seconds ? 20 : 9);
}

std::string heading(const Cell& cell) {
  const char* against =
      cell.reference ? "relative errors against the paper's approximate reference" : "relative errors";
  return fmt::format("Table {}: f = {}, g = {}; {}\n", cell.table, cell.problem.amplitude.to_string(),
                     cell.problem.phase.to_string(), cell.printed_seconds ? "values" : against) +
         line(cell, {"rule", "kappa", "printed", "ours", "true error", "count, ours", "seconds, ours", "verdict"});
}

Record to_record(const Cell& cell, const Comparison& comparison) {
  const std::string kappa = fmt::format("1e{:.0f}", std::log10(std::stod(cell.problem.kappa.to_string())));
  const std::string verdict = to_string(comparison.agreement);
  const std::string reason = joined(comparison.reasons);
  Record record;
  record.fields = {{"table", cell.table},
                   {"column", cell.column},
                   {"kappa", kappa},
                   {"verdict", verdict},
                   {"as_expected", comparison.as_expected},
                   {"printed", figure_text(cell.printed)},
                   {"ours", our_figure(comparison)},
                   {"true_error", to_string(comparison.true_error, 4)},
                   {"reference_error", to_string(comparison.reference_error, 4)},
                   {"printed_evaluations", cell.printed_evaluations},
                   {"evaluations", comparison.evaluations},
                   {"printed_seconds", cell.printed_seconds},
                   {"seconds", comparison.seconds},
                   {"reason", reason}};
  record.text =
      line(cell, {cell.column, kappa, figure_text(cell.printed), our_figure(comparison), rounded(comparison.true_error),
                  fmt::format("{}, {}", cell.printed_evaluations, comparison.evaluations),
                  fmt::format("{:.3f}, {:.1e}", cell.printed_seconds.value_or(0), comparison.seconds.value_or(0)),
                  verdict + (reason.empty() ? "" : ": " + reason)});
  if (!comparison.as_expected) {
    record.status = Exit::fell_short;
    record.message =
        fmt::format("table {}, {}, kappa = {} did not come out as expected", cell.table, cell.column, kappa);
  }
  return record;
}

std::string summary(std::size_t cells, const std::map<Agreement, int>& tally) {
  std::vector<std::string> parts;
  parts.reserve(tally.size());
  for (const auto& [agreement, count] : tally) parts.push_back(fmt::format("{} {}", count, to_string(agreement)));
  return fmt::format("\n{} cells: {}\n", cells, joined(parts));
}

}  // namespace

Exit verify_tables(const Arguments& arguments) {
  const std::vector<Cell> cells = detail::tables::printed_cells();
  const auto time_limit = arguments.get<double>("time_limit");
  Output output{arguments};
  Progress progress{"tables", cells.size()};
  std::map<Agreement, int> tally;
  std::size_t index = 0;
  const auto write = [&](const Comparison& comparison) {
    const Cell& cell = cells[index];
    Record record = to_record(cell, comparison);
    ++tally[comparison.agreement];
    if (index == 0 || cells[index - 1].table != cell.table)
      record.text.insert(0, (index == 0 ? "" : "\n") + heading(cell));
    if (++index == cells.size()) record.text += summary(cells.size(), tally);
    progress.clear();
    output.write(record);
    progress.advance();
  };
  detail::ordered_map(
      cells.size(), request::read_threads(arguments), [&](std::size_t k) { return recompute(cells[k], time_limit); },
      write);
  return output.finish();
}

}  // namespace oscquad::cli
