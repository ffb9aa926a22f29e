#include "support/csv.hpp"

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace oscquad::testing {
namespace {

std::vector<std::string> read_cells(std::istream& in) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (char c = 0; in.get(c) && (quoted || c != '\n');) {
    if (c == '"' && quoted && in.peek() == '"') {
      cells.back() += static_cast<char>(in.get());
    } else if (c == '"') {
      quoted = !quoted;
    } else if (c == ',' && !quoted) {
      cells.emplace_back();
    } else if (c != '\r') {
      cells.back() += c;
    }
  }
  return cells;
}

}  // namespace

std::vector<Row> parse_csv(const std::string& text) {
  std::istringstream in{text};
  const std::vector<std::string> header = read_cells(in);
  std::vector<Row> rows;
  while (in.peek() != std::istringstream::traits_type::eof()) {
    const std::vector<std::string> cells = read_cells(in);
    if (cells.size() != header.size()) throw std::runtime_error{"ragged CSV row that starts with " + cells.front()};
    Row& row = rows.emplace_back();
    for (std::size_t k = 0; k < cells.size(); ++k) row[header[k]] = cells[k];
  }
  return rows;
}

std::string data_file(const std::string& name) { return OSCQUAD_TEST_DATA "/" + name; }

std::vector<Row> read_cases(const std::string& name) {
  std::vector<Row> rows = parse_csv(read_file(data_file(name)));
  if (rows.empty()) throw std::runtime_error{name + " has no rows"};
  return rows;
}

std::string read_file(const std::string& path) {
  const std::ifstream in{path};
  if (!in) throw std::runtime_error{"cannot read " + path};
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

}  // namespace oscquad::testing
