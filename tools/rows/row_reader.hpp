#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rows/header.hpp"

namespace oscquad::rows {

struct Row {
  /// From 1, among the rows of data.
  std::size_t number = 0;
  std::size_t line = 0;
  /// One for each column, even if there is a fault.
  Cells cells{};
  /// Why the row cannot be read, such as a wrong number of cells.
  std::string fault{};
  /// The columns whose number has a mark that may be decimal or may separate thousands.
  std::vector<std::size_t> unclear{};
};

/// The rows of a delimited table or of JSON Lines, as text.
class RowReader {
 public:
  /// Reads up to the first row, or throws InputError. `names`, unless empty, stands in for a header.
  /// A header may consist of the names in `parameters`.
  RowReader(const InputFile& input, Cells names, const std::vector<std::string>& parameters);

  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] std::size_t first_legacy_line() const { return lines_.first_legacy_line(); }
  [[nodiscard]] std::string where(std::size_t line) const { return lines_.where(line); }

  [[nodiscard]] std::optional<Row> next();
  /// A row that `next` has yet to give. Null past the end, or past the little that may be held in memory.
  [[nodiscard]] const Row* peek(std::size_t ahead);

 private:
  [[nodiscard]] std::size_t row_width() const { return header_.names.size(); }
  [[nodiscard]] bool starts_as_json();
  void collect_keys(const InputFile& input);
  void add_keys(const Line& line);
  [[nodiscard]] std::optional<Row> read_row();
  void reject_reordered_header(const Line& line) const;
  [[nodiscard]] bool is_remark(const Line& line) const;
  [[nodiscard]] std::optional<Cells> cells_from(const Line& first);
  void fill_from_table(Row& row, const Line& line);
  void fill_from_json(Row& row, const Line& line) const;

  LineReader lines_;
  Header header_;
  bool is_json_ = false;
  std::map<std::string, std::size_t> keys_;
  std::size_t count_ = 0;
  std::deque<Row> ahead_;
  std::size_t bytes_ahead_ = 0;
};

}  // namespace oscquad::rows
