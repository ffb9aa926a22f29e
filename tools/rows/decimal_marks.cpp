#include "rows/decimal_marks.hpp"

#include <algorithm>

namespace oscquad::rows {

DecimalMarks::DecimalMarks(const Columns& columns, char delimiter, Mark declared)
    : columns_{&columns}, delimiter_{delimiter}, declared_{declared}, by_column_(columns.names().size()) {}

std::optional<ComplexNumeral> DecimalMarks::number_in(const Row& row, std::size_t column) const {
  const auto role = columns_->role_at(column);
  if (!row.fault.empty() || role == Role::id || role == Role::points) return std::nullopt;
  if (role && !is_problem_part(*role)) return read_complex(row.cells[column]);
  // Brackets and i are part of the language of expressions, in which (1,2) is a mistake.
  const auto real = read_real(row.cells[column]);
  return real ? std::optional{ComplexNumeral{*real, std::nullopt}} : std::nullopt;
}

void DecimalMarks::observe(const Row& row) {
  if (row.number <= last_observed_) return;
  last_observed_ = row.number;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const auto number = number_in(row, column);
    if (!number) continue;
    for (const Numeral& part : {number->re, number->im.value_or(Numeral{})}) {
      if (part.mark == Mark::none || part.could_be_thousands) continue;
      const auto which = part.mark == Mark::point ? &Seen::point : &Seen::comma;
      by_column_[column].*which = true;
      // Another column may hold dates or versions.
      if (columns_->role_at(column)) in_file_.*which = true;
    }
  }
}

bool DecimalMarks::settle(Numeral& numeral, std::size_t column, RowReader& rows) {
  if (!numeral.could_be_thousands) return true;
  if (declared_ != Mark::none) {
    if (numeral.mark != declared_) std::erase(numeral.text, '.');
    return true;
  }
  const auto seen = [&] { return by_column_[column].any() ? by_column_[column] : in_file_; };
  // Only semicolons suggest a country where the point separates thousands.
  const bool is_usual = numeral.mark == Mark::point && delimiter_ != ';';
  if (is_usual && delimiter_ != '\t') return !seen().comma;
  while (!seen().any()) {
    const Row* const later = rows.peek(last_observed_ - current_);
    if (later == nullptr) return is_usual;
    observe(*later);
  }
  return numeral.mark == Mark::point ? !seen().comma : !seen().point;
}

void DecimalMarks::normalise(Row& row, RowReader& rows) {
  current_ = row.number;
  observe(row);
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    auto number = number_in(row, column);
    if (!number) continue;
    const bool has_role = columns_->role_at(column).has_value();
    const Numeral& re = number->re;
    // A column without a role may be mere text, so it changes only if its mark would be misread among commas.
    const bool has_foreign_mark = re.mark == Mark::comma && !re.has_groups && delimiter_ != ',';
    if (!has_role && !has_foreign_mark && !re.could_be_thousands) continue;
    // Where commas may be decimal, (1,5) may be one number in brackets.
    const std::string& cell = row.cells[column];
    const bool may_be_one_number = delimiter_ == ';' && declared_ != Mark::point && cell.starts_with('(') &&
                                   cell.ends_with(')') && read_real(cell.substr(1, cell.size() - 2));
    if (may_be_one_number || !settle(number->re, column, rows) || (number->im && !settle(*number->im, column, rows))) {
      row.unclear.push_back(column);
    } else {
      row.cells[column] = number->text();
    }
  }
}

}  // namespace oscquad::rows
