#pragma once

#include <cstddef>
#include <vector>

#include "rows/columns.hpp"
#include "rows/numbers.hpp"

namespace oscquad::rows {

/// Rewrites the numbers of each row in one plain form. Whether 1,234 or 1.234 has a decimal mark is settled by the
/// other numbers of its column, or else of the file; failing that, the cell is left alone and listed as unclear.
class DecimalMarks {
 public:
  /// `declared` is the user's word on the decimal mark, if any.
  DecimalMarks(const Columns& columns, char delimiter, Mark declared);

  /// May look at the rows that follow.
  void normalise(Row& row, RowReader& rows);

 private:
  /// The marks seen in numbers that leave no doubt.
  struct Seen {
    bool point = false;
    bool comma = false;
    [[nodiscard]] bool any() const { return point || comma; }
  };

  [[nodiscard]] std::optional<ComplexNumeral> number_in(const Row& row, std::size_t column) const;
  void observe(const Row& row);
  /// False if the numeral stays unclear.
  [[nodiscard]] bool settle(Numeral& numeral, std::size_t column, RowReader& rows);

  const Columns* columns_;
  char delimiter_;
  Mark declared_;
  std::vector<Seen> by_column_;
  Seen in_file_;
  std::size_t last_observed_ = 0;
  std::size_t current_ = 0;
};

}  // namespace oscquad::rows
