#pragma once

#include <oscquad/errors.hpp>
#include <string>

#include "columns.hpp"
#include "expression/lexer.hpp"

namespace oscquad::cli {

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
    try {
      for (const std::size_t unclear : row_->unclear) {
        if (unclear != column) continue;
        throw InputError{"the mark in " + detail::in_quotes(text(column)) +
                         " could be decimal or a separator; give --decimal point or --decimal comma"};
      }
      return read(text(column));
    } catch (const InputError& error) {
      throw InputError{"column " + detail::in_quotes(columns_->names()[column]) + ": " + error.what()};
    }
  }

 private:
  const Columns* columns_;
  const Row* row_;
};

}  // namespace oscquad::cli
