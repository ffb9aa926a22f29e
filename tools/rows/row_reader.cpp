#include "rows/row_reader.hpp"

#include <algorithm>
#include <filesystem>
#include <oscquad/errors.hpp>

#include "expression/lexer.hpp"
#include "rows/cell_text.hpp"
#include "rows/formats.hpp"
#include "rows/numbers.hpp"
#include "rows/roles.hpp"

namespace oscquad::rows {
namespace {

constexpr std::size_t most_rows_ahead = 1000;
constexpr std::size_t most_bytes_ahead = 4 * max_line_bytes;
constexpr std::size_t most_lines_in_a_row = 100;
constexpr std::size_t most_columns = 1000;

std::size_t bytes_of(const Row& row) {
  std::size_t bytes = 0;
  for (const std::string& cell : row.cells) bytes += sizeof(std::string) + cell.size();
  return bytes;
}

/// The next lines, which stay unread, up to the first at which `goes_on` fails or the little that may be held.
std::vector<Line> lines_ahead(LineReader& lines, bool (*goes_on)(const Line&)) {
  std::vector<Line> seen;
  for (std::size_t bytes = 0; seen.size() < most_rows_ahead && bytes < most_bytes_ahead;) {
    auto line = lines.next();
    if (!line) break;
    bytes += line->text.size();
    if (!goes_on(seen.emplace_back(std::move(*line)))) break;
  }
  lines.put_back(seen);
  return seen;
}

std::string count_fault(std::size_t found, const Header& header) {
  std::string fault = "the row has " + std::to_string(found) + (found == 1 ? " cell" : " cells") +
                      ", but the header names " + std::to_string(header.names.size());
  if (found > header.names.size() && header.dialect.delimiter == ',') fault += "; quote a cell that holds a comma";
  if (found > header.names.size() && header.dialect.delimiter == ' ') fault += "; quote a cell that holds a space";
  return fault;
}

bool starts_with_lost_value(const std::string& text, Dialect dialect) {
  const Cells cells = split_cells(text, dialect).value_or(Cells{});
  if (cells.empty() || !is_spreadsheet_error(cells.front())) return false;
  // A run of # may just as well be a banner.
  const auto is_number = [](const std::string& cell) { return !cell.starts_with('#') && read_complex(cell); };
  return cells.front()[1] != '#' || (cells.size() == dialect.width && std::ranges::any_of(cells, is_number));
}

/// The first of two columns for the real and the imaginary part.
std::optional<std::size_t> pair_column(const Cells& names) {
  const auto means = [&](std::size_t k, Role role) {
    return meaning_of(names[k]).value_or(Meaning{Role::id}).role == role;
  };
  for (std::size_t k = 0; k + 1 < names.size(); ++k) {
    if (means(k, Role::re) && means(k + 1, Role::im)) return k;
  }
  return std::nullopt;
}

}  // namespace

RowReader::RowReader(const InputFile& input, Cells names, const std::vector<std::string>& parameters) : lines_{input} {
  is_json_ = starts_as_json();
  if (is_json_ && !names.empty()) throw InputError{"`columns` is for tables, but " + lines_.name() + " is JSON Lines"};
  if (is_json_) {
    collect_keys(input);
  } else {
    header_ = names.empty() ? find_header(lines_, parameters) : impose_header(lines_, std::move(names));
    header_.dialect.pair_at = pair_column(header_.names);
  }
  if (header_.names.size() > most_columns) throw InputError{lines_.name() + " is past the limit of 1000 columns"};
  const Row* const first = peek(0);
  if (first == nullptr) throw InputError{lines_.name() + " has no rows"};
  if (header_.names.empty()) {
    throw InputError{where(first->line) + ": " + (first->fault.empty() ? "the object is empty" : first->fault) +
                     "; JSON Lines has one object on each line, as 'jq -c .' writes"};
  }
}

bool RowReader::starts_as_json() {
  const std::vector<Line> seen =
      lines_ahead(lines_, [](const Line& line) { return is_filler(line.text) || is_comment(line.text); });
  const std::string text = seen.empty() ? "" : replaced(seen.back().text, " ", "");
  if (text == "[" || text.starts_with("[{")) {
    throw InputError{where(seen.back().number) +
                     ": this is a JSON array; write one object a line, as \"jq -c '.[]'\" does"};
  }
  return stripped(text).starts_with('{');
}

void RowReader::add_keys(const Line& line) {
  if (keys_.size() > most_columns || is_filler(line.text) || is_comment(line.text)) return;
  if (header_.line == 0) header_.line = line.number;
  try {
    for (const auto& [key, text] : read_json_object(line.text)) {
      if (keys_.emplace(key, keys_.size()).second) header_.names.push_back(key);
    }
  } catch (const InputError&) {
    return;  // The row is reported when its turn comes.
  }
}

/// Objects may leave keys out, so a file is read twice. A pipe can only be read a little ahead.
void RowReader::collect_keys(const InputFile& input) {
  if (input.path != "-" && std::filesystem::is_regular_file(input.path)) {
    LineReader again{input};
    while (const auto line = again.next()) add_keys(*line);
    return;
  }
  for (const Line& line : lines_ahead(lines_, [](const Line& /*any*/) { return true; })) add_keys(line);
}

void RowReader::fill_from_json(Row& row, const Line& line) const {
  // A line that is not an object stays in the first cell, so that a copy of the row loses nothing.
  if (!row.cells.empty()) row.cells.front() = line.text;
  Members members = read_json_object(line.text);
  if (!row.cells.empty()) row.cells.front().clear();
  std::vector<bool> is_given(row.cells.size());
  for (auto& [key, text] : members) {
    const auto found = keys_.find(key);
    if (found == keys_.end()) {
      if (text.empty() || (is_result_name(key) && !meaning_of(key))) continue;
      throw InputError{"the key " + detail::in_quotes(key) +
                       " first appears too late for a pipe; name the file, or give the first object every key"};
    }
    if (is_given[found->second]) throw InputError{"the key " + detail::in_quotes(key) + " appears twice"};
    is_given[found->second] = true;
    row.cells[found->second] = std::move(text);
  }
}

/// A quoted cell may go on over further lines. If it is never closed, those lines are rows of their own.
std::optional<Cells> RowReader::cells_from(const Line& first) {
  if (auto cells = split_cells(first.text, header_.dialect)) return cells;
  std::string text = first.text;
  std::vector<Line> taken;
  while (taken.size() + 1 < most_lines_in_a_row) {
    auto line = lines_.next();
    if (!line) break;
    const Line& last = taken.emplace_back(std::move(*line));
    if (last.is_too_long || text.size() + last.text.size() >= max_line_bytes) break;
    text.append("\n").append(last.text);
    if (last.text.find('"') == std::string::npos) continue;
    auto cells = split_cells(text, header_.dialect);
    if (cells && cells->size() == row_width()) return cells;
  }
  lines_.put_back(std::move(taken));
  return std::nullopt;
}

void RowReader::fill_from_table(Row& row, const Line& line) {
  auto cells = cells_from(line);
  if (!cells) {
    row.cells.front() = line.text;
    throw InputError{"a quote is not closed at the end of a cell, within 100 lines and 1 MiB"};
  }
  const std::size_t found = cells->size();
  // The cells that are too many stay in the last, so that a copy of the row loses nothing.
  for (std::size_t k = row_width(); k < found; ++k) {
    (*cells)[row_width() - 1].append(1, header_.dialect.delimiter).append((*cells)[k]);
  }
  cells->resize(row_width());
  row.cells = std::move(*cells);
  if (found != row_width()) throw InputError{count_fault(found, header_)};
}

/// "#12" can also be the label of a row, and "#NUM!" its value.
bool RowReader::is_remark(const Line& line) const {
  if (!is_comment(line.text)) return false;
  if (!is_json_ && starts_with_lost_value(line.text, header_.dialect)) return false;
  if (is_json_ || header_.dialect.delimiter == ' ' || row_width() == 1) return true;
  const auto first = meaning_of(header_.names.front());
  const std::string_view text = stripped(line.text);
  if ((first && first->role != Role::id) || text.substr(1).find_first_of(" #/") == 0) return true;
  return split_cells(text, header_.dialect).value_or(Cells{}).size() != row_width();
}

void RowReader::reject_reordered_header(const Line& line) const {
  std::string_view text = stripped(line.text);
  if (is_comment(text)) text.remove_prefix(std::min(text.size(), text.find_first_not_of("#%!/")));
  if (is_json_ || text.find(header_.names.front()) == npos) return;
  const Cells cells = split_cells(text, header_.dialect).value_or(Cells{});
  if (cells == header_.names || !std::ranges::is_permutation(cells, header_.names)) return;
  throw InputError{where(line.number) + ": a second header has the columns in another order; split the file there"};
}

std::optional<Row> RowReader::read_row() {
  while (const auto line = lines_.next()) {
    reject_reordered_header(*line);
    if (!line->is_too_long && (is_filler(line->text) || is_remark(*line))) continue;
    Row row{.number = count_ + 1, .line = line->number, .cells = Cells(row_width())};
    try {
      if (line->is_too_long) throw InputError{long_line_fault};
      is_json_ ? fill_from_json(row, *line) : fill_from_table(row, *line);
    } catch (const InputError& error) {
      row.fault = error.what();
    }
    // Files that were joined repeat their header.
    if (!is_json_ && row.cells == header_.names) continue;
    ++count_;
    return row;
  }
  return std::nullopt;
}

std::optional<Row> RowReader::next() {
  if (ahead_.empty()) return read_row();
  Row row = std::move(ahead_.front());
  ahead_.pop_front();
  bytes_ahead_ -= bytes_of(row);
  return row;
}

const Row* RowReader::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) {
    if (ahead_.size() >= most_rows_ahead || bytes_ahead_ >= most_bytes_ahead) return nullptr;
    auto row = read_row();
    if (!row) return nullptr;
    bytes_ahead_ += bytes_of(*row);
    ahead_.push_back(std::move(*row));
  }
  return &ahead_[ahead];
}

}  // namespace oscquad::rows
