#pragma once
// A file of rows, read as integrals. docs/files.md describes what it may look like.

#include <functional>
#include <optional>
#include <oscquad/problem.hpp>
#include <string>
#include <vector>

#include "../command.hpp"
#include "decimal_marks.hpp"
#include "parallel/ordered_map.hpp"
#include "reported.hpp"
#include "row_problems.hpp"

namespace oscquad::cli {

/// --inputs, --columns, --decimal and --encoding, after `own`.
[[nodiscard]] std::vector<Option> with_table_options(std::vector<Option> own);

/// Starts the `reason` of a row that was written although its cells could not be told apart or understood.
constexpr std::string_view unreadable_prefix = "unreadable: ";

class ProblemTable {
 public:
  /// Reads up to the first row; "-" is standard input. Throws InputError with the file, the line and the cause.
  /// `arguments` must outlive the table.
  ProblemTable(const Arguments& arguments, const std::string& path);
  ProblemTable(const ProblemTable&) = delete;
  ProblemTable& operator=(const ProblemTable&) = delete;

  /// Throws InputError if no column holds values.
  void require_values() const;
  [[nodiscard]] const Columns& columns() const { return columns_; }
  [[nodiscard]] const Definitions& definitions() const { return problems_.definitions(); }

  [[nodiscard]] std::optional<Row> next();
  /// Solves the remaining rows on --threads threads, and shows progress on a terminal. The deliveries run one at a time
  /// in the order of the rows, on any of those threads.
  void for_each(const std::function<detail::Delivery(const Row&)>& job);

  // The rest is safe to call from several threads.

  /// These three throw InputError with the column and the cause, to which the caller adds `where`.
  [[nodiscard]] Problem problem(const Row& row) const { return problems_.at(row); }
  [[nodiscard]] Reported reported(const Row& row) const { return read_reported(columns_, row); }
  /// Whether --inputs, or the row's own cell, says double.
  [[nodiscard]] bool has_double_inputs(const Row& row) const { return problems_.has_double_inputs(row); }

  /// Each is "" if the row has none.
  [[nodiscard]] std::string id(const Row& row) const { return problems_.text(row, Role::id); }
  [[nodiscard]] std::string kappa_text(const Row& row) const { return problems_.text(row, Role::kappa); }
  /// "results.csv, line 12"
  [[nodiscard]] std::string where(const Row& row) const { return rows_.where(row.line); }

 private:
  void keep_earlier_fault(Row& row) const;

  const Arguments* arguments_;
  RowReader rows_;
  Columns columns_;
  DecimalMarks marks_;
  RowProblems problems_;
  /// The column `reason` of an earlier run.
  std::optional<std::size_t> reasons_;
  bool has_named_encoding_ = false;
};

}  // namespace oscquad::cli
