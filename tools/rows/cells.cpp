#include "rows/cells.hpp"

#include <csv.h>

#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include "rows/cell_text.hpp"
#include "rows/numbers.hpp"

namespace oscquad::rows {
namespace {

struct Collected {
  Cells cells;
  int rows = 0;
};

void add_cell(void* text, std::size_t size, void* collected) {
  static_cast<Collected*>(collected)->cells.emplace_back(size == 0 ? "" : static_cast<const char*>(text), size);
}

void add_row(int /*ending*/, void* collected) { ++static_cast<Collected*>(collected)->rows; }

std::optional<Cells> split_delimited(std::string_view text, char delimiter) {
  // Within one line a stray quote is just a character. Across lines it could join rows, so there it is an error.
  const bool is_strict = text.find('\n') != npos;
  csv_parser parser{};
  csv_init(&parser, is_strict ? CSV_STRICT : 0);
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> owner{&parser, csv_free};
  csv_set_delim(&parser, static_cast<unsigned char>(delimiter));
  csv_set_blk_size(&parser, text.size() + 2);
  Collected collected;
  if (csv_parse(&parser, text.data(), text.size(), add_cell, add_row, &collected) == text.size()) {
    csv_parse(&parser, "\n", 1, add_cell, add_row, &collected);
  }
  if (csv_error(&parser) == CSV_ENOMEM) throw std::bad_alloc{};
  if (collected.rows != 1 || csv_error(&parser) != CSV_SUCCESS) return std::nullopt;
  return std::move(collected.cells);
}

/// libcsv cannot take a run of spaces for one delimiter, so each run outside quotes becomes a single space.
std::string with_single_spaces(std::string_view text) {
  std::string result;
  bool is_quoted = false;
  for (const char c : stripped(text)) {
    const bool starts_cell = result.empty() || result.back() == ' ';
    if (c == '"' && (is_quoted || starts_cell || result.back() == '"')) is_quoted = !is_quoted;
    if (is_quoted || (c != ' ' && c != '\t')) {
      result += c;
    } else if (!starts_cell) {
      result += ' ';
    }
  }
  return result;
}

long bracket_balance(const std::string& cell) { return std::ranges::count(cell, '(') - std::ranges::count(cell, ')'); }

/// Joins the cells from each opening bracket to its closing one. An unclosed bracket joins nothing.
Cells with_brackets_joined(const Cells& cells, char delimiter) {
  Cells result;
  std::size_t first = 0;
  long depth = 0;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    depth += bracket_balance(cells[k]);
    if (depth > 0) continue;
    std::string& cell = result.emplace_back(cells[first]);
    while (++first <= k) cell.append(1, delimiter).append(cells[first]);
    depth = 0;
  }
  result.insert(result.end(), cells.begin() + static_cast<long>(first), cells.end());
  return result;
}

bool is_complex(const std::string& text) {
  const auto number = read_complex(text);
  return number && number->im;
}

/// Joins "1", "+", "2im", and "1", "+2im".
Cells with_sums_joined(const Cells& cells) {
  Cells result;
  for (const std::string& cell : cells) {
    result.push_back(cell);
    for (const std::size_t parts : {3U, 2U}) {
      if (result.size() < parts || !is_complex(cell)) continue;
      const std::size_t first = result.size() - parts;
      const std::string sum = result[first] + " " + (parts == 3 ? result[first + 1] + " " : "") + cell;
      const std::string_view rest = std::string_view{sum}.substr(result[first].size() + 1);
      const bool has_sign = rest.find_first_of("+-") == 0 || rest.starts_with("−") || result[first].ends_with('+') ||
                            result[first].ends_with('-');
      if (!has_sign || !is_complex(sum)) continue;
      result.resize(first);
      result.push_back(sum);
      break;
    }
  }
  return result;
}

/// Fortran prints a complex number as (1.0,2.0), also under a header that names two columns for it.
void part_pair(Cells& cells, std::size_t place) {
  const auto pair =
      std::ranges::find_if(cells, [](const std::string& cell) { return cell.starts_with('(') && is_complex(cell); });
  if (pair == cells.end() || (place != Dialect::anywhere && std::cmp_not_equal(pair - cells.begin(), place))) return;
  const ComplexNumeral number = *read_complex(*pair);
  *pair = number.im->text;
  cells.insert(pair, number.re.text);
}

bool has_half_a_pair(const Cells& cells) {
  return std::ranges::any_of(cells, [](const std::string& cell) {
    return cell.starts_with('(') && !cell.ends_with(')') && (cell.size() == 1 || read_real(cell.substr(1)));
  });
}

void fit(Cells& cells, Dialect dialect) {
  const auto drop_empty_end = [&] {
    while (cells.size() > dialect.width && cells.back().empty()) cells.pop_back();
  };
  if (cells.size() > dialect.width || has_half_a_pair(cells)) cells = with_brackets_joined(cells, dialect.delimiter);
  drop_empty_end();
  if (cells.size() > dialect.width && dialect.delimiter == ' ') {
    const auto past_width = cells.begin() + static_cast<long>(dialect.width);
    if (past_width->starts_with('#')) cells.erase(past_width, cells.end());
  }
  if (cells.size() > dialect.width && dialect.delimiter == ' ') cells = with_sums_joined(cells);
  if (cells.size() + 1 == dialect.width && dialect.pair_at) part_pair(cells, *dialect.pair_at);
}

}  // namespace

std::optional<Cells> split_cells(std::string_view text, Dialect dialect) {
  auto cells = dialect.delimiter == ' ' ? split_delimited(with_single_spaces(text), ' ')
                                        : split_delimited(text, dialect.delimiter);
  if (!cells) return std::nullopt;
  for (std::string& cell : *cells) cell = std::string{unguarded(stripped(cell))};
  fit(*cells, dialect);
  return cells;
}

bool is_comment(std::string_view line) {
  line = stripped(line);
  return line.find_first_of("#%!") == 0 || line.starts_with("//");
}

bool is_filler(std::string_view line) {
  line = stripped(line);
  if (line.find_first_not_of(" \t,;|") == npos || line.starts_with("```")) return true;
  if (line.find_first_not_of(" \t,;\"") == npos) return std::ranges::count(line, '"') % 2 == 0;
  return line.find_first_not_of(" \t-=+|:") == npos && (line.find("---") != npos || line.find("===") != npos);
}

}  // namespace oscquad::rows
