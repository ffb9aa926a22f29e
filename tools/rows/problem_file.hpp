#pragma once
// A file of rows, read as integrals. docs/files.md describes what it may look like.

#include <functional>
#include <optional>
#include <string>

#include "rows/decimal_marks.hpp"
#include "rows/reported.hpp"
#include "rows/row_problems.hpp"

namespace oscquad::rows {

/// Starts the `reason` of a row that was written although its cells could not be told apart or understood.
constexpr std::string_view unreadable_prefix = "unreadable: ";

class ProblemFile {
 public:
  using Warn = std::function<void(const std::string&)>;

  /// Reads up to the first row; "-" is standard input. Throws InputError with the file, the line and the cause.
  /// `arguments` must outlive the file. `warn` is told of a guess that could surprise the user.
  ProblemFile(const Arguments& arguments, const std::string& path, Warn warn);
  ProblemFile(const ProblemFile&) = delete;
  ProblemFile& operator=(const ProblemFile&) = delete;

  /// Throws InputError if no column holds values.
  void require_values() const;
  [[nodiscard]] const Columns& columns() const { return columns_; }
  [[nodiscard]] const Definitions& definitions() const { return problems_.definitions(); }

  [[nodiscard]] std::optional<Row> next();

  // The rest is safe to call from several threads.

  /// Throws InputError with the column and the cause, to which the caller adds `where`.
  [[nodiscard]] Problem problem(const Row& row) const { return problems_.at(row); }
  /// The cell, or else the option, or else "".
  [[nodiscard]] std::string text(const Row& row, Role role) const { return problems_.text(row, role); }
  /// "results.csv, line 12"
  [[nodiscard]] std::string where(const Row& row) const { return rows_.where(row.line); }

 private:
  void keep_earlier_fault(Row& row) const;

  Warn warn_;
  RowReader rows_;
  Columns columns_;
  DecimalMarks marks_;
  RowProblems problems_;
  /// The column `reason` of an earlier run.
  std::optional<std::size_t> reasons_;
  bool has_named_encoding_ = false;
};

}  // namespace oscquad::rows
