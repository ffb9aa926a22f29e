#pragma once
// Finding the header and the delimiter of a table, below any title and comments.

#include <string>
#include <vector>

#include "rows/cells.hpp"
#include "rows/line_reader.hpp"

namespace oscquad::rows {

struct Header {
  Cells names;
  Dialect dialect;
  std::size_t line = 0;
};

/// Each leaves `lines` at the first row, or throws InputError. A header may consist of the names in `parameters`.
[[nodiscard]] Header find_header(LineReader& lines, const std::vector<std::string>& parameters);
/// For a table whose columns the user has named. A header that it has is passed over.
[[nodiscard]] Header impose_header(LineReader& lines, Cells names);

}  // namespace oscquad::rows
