#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "expression/lexer.hpp"
#include "request/arguments.hpp"
#include "rows/roles.hpp"
#include "rows/row_reader.hpp"

namespace oscquad::rows {

using request::Arguments;
using request::free_names;
using request::reading;

/// Which column plays which role, and which holds a parameter.
class Columns {
 public:
  /// Throws InputError if the header leaves the problem in doubt. `names` are those that the options' expressions use.
  Columns(RowReader& rows, const Arguments& arguments, const std::vector<std::string>& names);

  [[nodiscard]] const Cells& names() const { return names_; }
  [[nodiscard]] std::optional<std::size_t> of(Role role) const { return by_role_.at(static_cast<std::size_t>(role)); }
  [[nodiscard]] std::optional<Role> role_at(std::size_t column) const { return roles_[column]; }
  /// Why the reported values are in doubt, if they are. That need not stop a command that ignores them.
  [[nodiscard]] const std::string& doubt() const { return doubt_; }

  /// The column that holds a parameter. `used` are all the names in use: a column that has one of them exactly is not
  /// matched to another letter case. Throws InputError if there are two, or if the column has a role.
  [[nodiscard]] std::optional<std::size_t> of_parameter(const std::string& name,
                                                        const std::vector<std::string>& used) const;
  /// The columns that it chooses from.
  [[nodiscard]] std::vector<std::size_t> matches(const std::string& name, const std::vector<std::string>& used) const;

 private:
  [[nodiscard]] std::vector<std::size_t> claimants(Role role, bool weak) const;
  void add_names_in_cells(RowReader& rows, std::vector<std::string>& names) const;
  void assign(Role role, const std::vector<std::string>& used);

  const Arguments* arguments_;
  Cells names_;
  std::vector<std::optional<Meaning>> meanings_;
  std::vector<std::optional<Role>> roles_;
  std::array<std::optional<std::size_t>, role_count> by_role_{};
  std::string doubt_;
};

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
