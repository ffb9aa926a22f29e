#include "problem_table.hpp"

#include <unistd.h>

#include <algorithm>
#include <memory>
#include <oscquad/errors.hpp>

#include "../progress.hpp"

namespace oscquad::cli {
namespace {

Cells imposed_names(const Arguments& arguments) {
  const auto text = arguments.text("--columns");
  if (!text) return {};
  const auto width = static_cast<std::size_t>(std::ranges::count(*text, ',')) + 1;
  const auto names = split_cells(*text, {',', width});
  if (!names) throw InputError{"--columns takes names with commas between them, such as kappa,re,im"};
  return *names;
}

Mark declared_mark(const Arguments& arguments) {
  const auto choice = arguments.choice("--decimal", {"point", "comma"});
  if (!choice) return Mark::none;
  return *choice == 0 ? Mark::point : Mark::comma;
}

}  // namespace

std::vector<Option> with_table_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"--inputs", "exact|double", "With double, kappa, limits and parameters mean their nearest doubles"},
              {"--columns", "NAMES", "Names the columns of a file without a header: kappa,re,im"},
              {"--decimal", "point|comma", "The decimal mark, if the file leaves 1.234 or 1,234 in doubt"},
              {"--encoding", "NAME", "For a file that is neither Unicode nor Windows-1252, such as CP1251"}});
  return own;
}

ProblemTable::ProblemTable(const Arguments& arguments, const std::string& path)
    : arguments_{&arguments},
      rows_{{path, arguments.text("--encoding").value_or("")}, imposed_names(arguments), names_in_options(arguments)},
      columns_{rows_, arguments, names_in_options(arguments)},
      marks_{columns_, rows_.header().dialect.delimiter, declared_mark(arguments)},
      problems_{arguments, columns_} {
  const Cells& names = columns_.names();
  const auto reason = std::ranges::find(names, "reason");
  if (reason != names.end() && has_results(names)) reasons_ = static_cast<std::size_t>(reason - names.begin());
}

void ProblemTable::require_values() const {
  try {
    require_value_columns(columns_);
  } catch (const InputError& error) {
    throw InputError{rows_.where(rows_.header().line) + ": " + error.what()};
  }
}

/// Our copy of a malformed row is well formed, and would pass for another problem.
void ProblemTable::keep_earlier_fault(Row& row) const {
  if (!reasons_ || !row.fault.empty() || !row.cells[*reasons_].starts_with(unreadable_prefix)) return;
  row.fault = "an earlier run could not read this row; mend its cells, and empty its 'reason'";
}

std::optional<Row> ProblemTable::next() {
  auto row = rows_.next();
  if (!row) return row;
  if (rows_.first_legacy_line() != 0 && !std::exchange(has_named_encoding_, true)) {
    report(rows_.where(rows_.first_legacy_line()) + ": not UTF-8, so read as Windows-1252; --encoding names another");
  }
  keep_earlier_fault(*row);
  marks_.normalise(*row, rows_);
  return row;
}

void ProblemTable::for_each(const std::function<detail::Delivery(const Row&)>& job) {
  Progress progress{"rows"};
  const bool shares_terminal = isatty(STDOUT_FILENO) != 0 && !arguments_->has("--output");
  detail::stream_in_order(arguments_->threads(), [&]() -> detail::Task {
    auto row = next();
    if (!row) return nullptr;
    // A delivery may refer to its row.
    return [&, shared = std::make_shared<const Row>(std::move(*row))]() -> detail::Delivery {
      return [&, shared, deliver = job(*shared)] {
        if (shares_terminal) progress.clear();
        if (deliver) deliver();
        progress.advance();
      };
    };
  });
}

}  // namespace oscquad::cli
