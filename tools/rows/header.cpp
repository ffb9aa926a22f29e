#include "rows/header.hpp"

#include <algorithm>
#include <oscquad/errors.hpp>
#include <tuple>

#include "rows/cell_text.hpp"
#include "rows/numbers.hpp"
#include "rows/roles.hpp"

namespace oscquad::rows {
namespace {

/// How many lines, comments apart, are searched for the header.
constexpr std::size_t search_depth = 50;
constexpr std::size_t most_comment_candidates = 64;
constexpr std::string_view all_delimiters = "\t;,| ";

bool is_number(const std::string& cell) { return read_complex(cell).has_value(); }

bool is_value(const std::string& cell) {
  if (is_number(cell)) return true;
  try {
    return Expression::parse(cell).operator->() != nullptr;
  } catch (const InputError&) {
    return false;
  }
}

/// The lines at the top of a file.
class Top {
 public:
  explicit Top(LineReader& reader) : reader_{&reader} {}

  /// The next line that says something. Excel's "sep=;" is obeyed on the way.
  std::optional<Line> next() {
    while (auto line = reader_->next()) {
      const std::string text = replaced(lowered(line->text.substr(0, 8)), "\"", "");
      if (text.starts_with("sep=") && text.size() > 4 && text.find_first_not_of(text[4], 4) == std::string::npos) {
        delimiters_ = text.substr(4, 1);
      } else if (stripped(line->text).ends_with(" *") && is_number(replaced(line->text, "*", ""))) {
        throw InputError{reader_->where(line->number) + ": MATLAB's common scale factor is not supported; " +
                         "print with fprintf or writematrix"};
      } else if (line->is_too_long || !is_filler(line->text)) {
        return line;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] const std::string& delimiters() const { return delimiters_; }

 private:
  LineReader* reader_;
  std::string delimiters_{all_delimiters};
};

/// One way to read a line as the header.
struct Candidate {
  Header header;
  bool is_comment = false;
  bool starts_with_quote = false;
  std::size_t known = 0;
  /// A later line is a row of this width.
  bool fits = false;

  /// Prose holds a known word or two by chance, but seldom little else.
  [[nodiscard]] bool is_strong() const {
    const bool may_be_prose = is_comment || header.dialect.delimiter == ' ';
    return known == header.names.size() || (known >= 2 && (!may_be_prose || 2 * known > header.names.size()));
  }
  /// Of equals, the last comment wins, and the first of other lines.
  [[nodiscard]] auto rank() const {
    const auto line = static_cast<long>(header.line);
    return std::tuple{fits, fits && is_strong(), !is_comment, known, is_comment ? line : -line};
  }
};

std::vector<Candidate> candidates_in(const Line& line, const std::string& delimiters,
                                     const std::vector<std::string>& parameters) {
  std::string_view text = line.text;
  const bool commented = is_comment(text);
  if (commented) text.remove_prefix(std::min(text.size(), text.find_first_not_of("#%!/ ")));
  const auto is_known = [&](const std::string& name) {
    const auto is_meant = [&](const std::string& parameter) { return lowered(parameter) == lowered(name); };
    return meaning_of(name) || name.starts_with(parameter_prefix) || std::ranges::any_of(parameters, is_meant);
  };
  std::vector<Candidate> found;
  for (const char delimiter : delimiters) {
    Cells names = split_cells(text, {delimiter}).value_or(Cells{});
    const auto known = static_cast<std::size_t>(std::ranges::count_if(names, is_known));
    const auto is_data = [](const std::string& name) { return name == "=" || is_number(name); };
    if (known == 0 || ((known < 2 || delimiter == ' ') && std::ranges::any_of(names, is_data))) continue;
    // One column has no delimiter, and a comma in it may be a decimal mark.
    if (names.size() == 1 && !found.empty()) continue;
    const Dialect dialect{delimiter, names.size()};
    found.push_back({{std::move(names), dialect, line.number}, commented, text.starts_with('"'), known});
  }
  return found;
}

/// Below a likely header of the same shape, cells such as a and b are labels in a row, not a better header.
bool is_row_of_any(const Candidate& later, const std::vector<Candidate>& earlier) {
  const auto is_firm = [](const std::string& name) {
    const auto meaning = meaning_of(name);
    return meaning && !meaning->is_weak;
  };
  const Dialect shape = later.header.dialect;
  return std::ranges::none_of(later.header.names, is_firm) && std::ranges::any_of(earlier, [&](const Candidate& other) {
           return !other.is_comment && other.header.dialect == shape;
         });
}

/// Notes whether `line` can be a row under the candidate.
void try_row(Candidate& candidate, const Line& line, const std::string& delimiters) {
  if (candidate.fits) return;
  Header& header = candidate.header;
  // NumPy writes the header as it was typed, whatever delimits the rows.
  const std::string choices = header.dialect.delimiter + (candidate.is_comment ? delimiters : "");
  for (const char delimiter : choices) {
    const Cells cells = split_cells(line.text, {delimiter, header.names.size()}).value_or(Cells{});
    // R's write.table gives the quoted names of the rows no heading.
    const bool has_row_name =
        cells.size() == header.names.size() + 1 && candidate.starts_with_quote && line.text.starts_with("\"1\"");
    if (has_row_name) header.names.insert(header.names.begin(), "");
    if (cells.size() != header.names.size()) continue;
    const bool is_unsure = candidate.is_comment || delimiter == ' ' || cells.size() == 1;
    if (is_unsure && std::ranges::none_of(cells, is_value)) continue;
    header.dialect = {delimiter, cells.size()};
    candidate.fits = true;
    return;
  }
}

bool is_all_numbers(const Line& line, Dialect dialect) {
  const Cells cells = split_cells(line.text, dialect).value_or(Cells{});
  return !cells.empty() && cells.size() >= dialect.width && std::ranges::all_of(cells, is_number);
}

void reject_rows_above(const Header& header, const std::vector<Line>& seen, const LineReader& lines) {
  for (const Line& line : seen) {
    if (line.number >= header.line || header.names.size() == 1 || !is_all_numbers(line, header.dialect)) continue;
    throw InputError{lines.where(line.number) + ": this row is above the header, which is on line " +
                     std::to_string(header.line) + "; move it, or start it with #"};
  }
}

[[noreturn]] void fail_without_header(const LineReader& reader, const std::vector<Line>& seen) {
  if (seen.empty()) throw InputError{reader.name() + " has no rows"};
  const auto too_long = std::ranges::find_if(seen, &Line::is_too_long);
  if (too_long != seen.end()) throw InputError{reader.where(too_long->number) + ": " + long_line_fault};
  throw InputError{reader.where(seen.front().number) +
                   ": there is no header with a known column; add a first line such as 'kappa,re,im' or "
                   "'kappa,value', or name the columns with `columns` kappa,re,im"};
}

}  // namespace

Header find_header(LineReader& lines, const std::vector<std::string>& parameters) {
  Top top{lines};
  std::vector<Candidate> candidates;
  std::vector<Line> seen;
  const auto is_settled = [](const Candidate& candidate) { return candidate.fits && candidate.is_strong(); };
  for (std::size_t depth = 0; depth < search_depth && std::ranges::none_of(candidates, is_settled);) {
    const auto line = top.next();
    if (!line) break;
    std::vector<Candidate> fresh = candidates_in(*line, top.delimiters(), parameters);
    std::erase_if(fresh, [&](const Candidate& candidate) { return is_row_of_any(candidate, candidates); });
    const bool commented = is_comment(line->text);
    if (!commented && std::ranges::none_of(fresh, &Candidate::is_strong)) {
      for (Candidate& candidate : candidates) try_row(candidate, *line, top.delimiters());
    }
    // Below a header, a line that starts with # may be a row.
    if (!commented || !std::ranges::all_of(candidates, &Candidate::is_comment)) {
      seen.push_back(*line);
      ++depth;
    }
    if (seen.empty() && candidates.size() > most_comment_candidates) candidates.erase(candidates.begin());
    candidates.insert(candidates.end(), fresh.begin(), fresh.end());
  }
  std::erase_if(candidates, [](const Candidate& c) { return c.is_comment && !c.fits && !c.is_strong(); });
  if (candidates.empty()) fail_without_header(lines, seen);
  Header header = std::ranges::max(candidates, {}, &Candidate::rank).header;
  reject_rows_above(header, seen, lines);
  std::erase_if(seen, [&](const Line& line) { return line.number <= header.line; });
  lines.put_back(std::move(seen));
  return header;
}

Header impose_header(LineReader& lines, Cells names) {
  Top top{lines};
  for (std::size_t depth = 0; depth < search_depth;) {
    const auto line = top.next();
    if (!line) break;
    if (line->is_too_long) throw InputError{lines.where(line->number) + ": " + long_line_fault};
    if (is_comment(line->text)) continue;
    ++depth;
    for (const char delimiter : top.delimiters()) {
      const Dialect dialect{delimiter, names.size()};
      const Cells cells = split_cells(line->text, dialect).value_or(Cells{});
      if (cells.size() != names.size() || std::ranges::none_of(cells, is_value)) continue;
      lines.put_back({*line});
      return {std::move(names), dialect, line->number};
    }
    for (const char delimiter : top.delimiters()) {
      const Cells cells = split_cells(line->text, {delimiter}).value_or(Cells{});
      if (cells.size() < 2 || !std::ranges::all_of(cells, is_number)) continue;
      throw InputError{lines.where(line->number) + ": the row has " + std::to_string(cells.size()) +
                       " cells, but `columns` names " + std::to_string(names.size())};
    }
  }
  throw InputError{lines.name() + " starts with no row of the " + std::to_string(names.size()) +
                   " cells that `columns` names"};
}

}  // namespace oscquad::rows
