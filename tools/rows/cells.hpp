#pragma once
// Cutting a line into cells.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oscquad::rows {

using Cells = std::vector<std::string>;

struct Dialect {
  /// A space stands for any run of spaces and tabs.
  char delimiter = ',';
  /// The cells that a row should have; zero if that is not yet known.
  std::size_t width = 0;
  /// The cell at which a complex number may fill two columns; `anywhere` while the header is not known.
  std::optional<std::size_t> pair_at = anywhere;

  static constexpr std::size_t anywhere = std::string::npos;

  bool operator==(const Dialect&) const = default;
};

/// The cells, stripped of quotes, outer spaces and a spreadsheet's apostrophe; nothing if a quote is left open.
/// A complex number or a formula that the delimiter cut apart is whole again, and empty cells past the width are gone.
[[nodiscard]] std::optional<Cells> split_cells(std::string_view text, Dialect dialect);

/// Starts with #, %, ! or //.
[[nodiscard]] bool is_comment(std::string_view line);
/// Blank, or only delimiters, or a rule such as -----, or a Markdown fence.
[[nodiscard]] bool is_filler(std::string_view line);

}  // namespace oscquad::rows
