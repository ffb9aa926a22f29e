#pragma once

#include <map>
#include <string>
#include <vector>

namespace oscquad::testing {

/// Cells by the name of their column.
using Row = std::map<std::string, std::string>;

/// Reads CSV with a header line. Throws if a row's length differs from the header's.
[[nodiscard]] std::vector<Row> parse_csv(const std::string& text);
/// The path of a file in tests/data.
[[nodiscard]] std::string data_file(const std::string& name);
/// The rows of a file in tests/data. Throws if there are none.
[[nodiscard]] std::vector<Row> read_cases(const std::string& name);
/// Throws if the file cannot be read.
[[nodiscard]] std::string read_file(const std::string& path);

}  // namespace oscquad::testing
