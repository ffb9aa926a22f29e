#pragma once

#include <algorithm>
#include <oscquad/errors.hpp>
#include <string>

#include "expression/lexer.hpp"
#include "rows/columns.hpp"

namespace oscquad::rows {

/// Checked access to the cells of a row.
class RowView {
 public:
  /// Throws InputError if the row has a fault.
  RowView(const Columns& columns, const Row& row) : columns_{&columns}, row_{&row} {
    if (!row.fault.empty()) throw InputError{row.fault};
  }

  [[nodiscard]] bool has(std::optional<std::size_t> column) const { return column && !row_->cells[*column].empty(); }
  [[nodiscard]] const std::string& text(std::size_t column) const { return row_->cells[column]; }

  /// Applies `read` to the text of a cell, and puts the column's name before any complaint.
  template <class Read>
  [[nodiscard]] auto read(std::size_t column, const Read& read) const {
    return reading("column " + detail::in_quotes(columns_->names()[column]), [&] {
      if (std::ranges::count(row_->unclear, column) == 0) return read(text(column));
      throw InputError{"the mark in " + detail::in_quotes(text(column)) +
                       " could be decimal or a separator; give `decimal` point or `decimal` comma"};
    });
  }

 private:
  const Columns* columns_;
  const Row* row_;
};

}  // namespace oscquad::rows
