#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "rows/problem_file.hpp"

namespace oscquad::rows {

/// The start of each line that `integrate --input` writes: the input's columns, then what the options added to the
/// problem. The file then reads back as the same problems without any option.
class Echo {
 public:
  Echo(const ProblemFile& file, const Arguments& arguments, bool is_json);

  /// Each ends with a comma. JSON has no header.
  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string opening(const Row& row) const;

 private:
  struct Column {
    std::string name;
    /// The input's column, if this is one.
    std::optional<std::size_t> source{};
    /// For a row that has no cell here.
    std::string fallback{};
  };

  void copy_input(const Cells& names);
  void add_parts(const Columns& columns, const Arguments& arguments);
  void add_parameters(const ProblemFile& file, const Arguments& arguments);
  void fall_back(std::size_t source, const std::string& text);
  /// In any letter case.
  [[nodiscard]] bool has(const std::string& name) const;

  bool is_json_;
  std::vector<Column> columns_;
};

}  // namespace oscquad::rows
