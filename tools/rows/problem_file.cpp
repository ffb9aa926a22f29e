#include "rows/problem_file.hpp"

#include <algorithm>
#include <oscquad/errors.hpp>

namespace oscquad::rows {
namespace {

Cells imposed_names(const Arguments& arguments) {
  const auto text = arguments.text("columns");
  if (!text) return {};
  const auto width = static_cast<std::size_t>(std::ranges::count(*text, ',')) + 1;
  const auto names = split_cells(*text, {',', width});
  if (!names) throw InputError{"`columns` takes names with commas between them, such as kappa,re,im"};
  return *names;
}

Mark declared_mark(const Arguments& arguments) {
  if (!arguments.has("decimal")) return Mark::none;
  return arguments.get<std::string>("decimal") == "point" ? Mark::point : Mark::comma;
}

}  // namespace

ProblemFile::ProblemFile(const Arguments& arguments, const std::string& path, Warn warn)
    : warn_{std::move(warn)},
      rows_{{path, arguments.text("encoding").value_or("")}, imposed_names(arguments), names_in_options(arguments)},
      columns_{rows_, arguments, names_in_options(arguments)},
      marks_{columns_, rows_.header().dialect.delimiter, declared_mark(arguments)},
      problems_{arguments, columns_} {
  const Cells& names = columns_.names();
  const auto reason = std::ranges::find(names, "reason");
  if (reason != names.end() && has_results(names)) reasons_ = static_cast<std::size_t>(reason - names.begin());
}

void ProblemFile::require_values() const {
  reading(rows_.where(rows_.header().line), [&] { require_value_columns(columns_); });
}

/// Our copy of a malformed row is well formed, and would pass for another problem.
void ProblemFile::keep_earlier_fault(Row& row) const {
  if (!reasons_ || !row.fault.empty() || !row.cells[*reasons_].starts_with(unreadable_prefix)) return;
  row.fault = "an earlier run could not read this row; mend its cells, and empty its 'reason'";
}

std::optional<Row> ProblemFile::next() {
  auto row = rows_.next();
  if (!row) return row;
  if (rows_.first_legacy_line() != 0 && !std::exchange(has_named_encoding_, true)) {
    warn_(rows_.where(rows_.first_legacy_line()) + ": not UTF-8, so read as Windows-1252; `encoding` names another");
  }
  keep_earlier_fault(*row);
  marks_.normalise(*row, rows_);
  return row;
}

}  // namespace oscquad::rows
