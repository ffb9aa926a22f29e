#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "command.hpp"
#include "destination.hpp"

namespace oscquad::cli {

/// std::monostate is an absent value: JSON leaves it out, and its CSV cell is empty.
using Value = std::variant<std::monostate, bool, long, double, std::string>;

struct Field {
  /// "re/mid" is {"re": {"mid": ...}} in JSON and the column re_mid in CSV. A part that is a number indexes an array.
  std::string path;
  Value value{};
};

/// One result, in all formats.
struct Record {
  /// Every record of a run has the same paths here, since they are the CSV columns.
  std::vector<Field> fields;
  /// Fields that only JSON shows.
  std::vector<Field> details;
  /// Whole lines.
  std::string text;
  /// For standard error, if not empty.
  std::string message;
  Exit status = Exit::success;
};

enum class Format : std::uint8_t { text, json, csv };

[[nodiscard]] Format read_format(const Arguments& arguments);

/// One cell, which a spreadsheet will not take for a formula.
[[nodiscard]] std::string csv_text(const std::string& text);
/// One JSON string.
[[nodiscard]] std::string json_text(const std::string& text);

/// Whole lines.
[[nodiscard]] std::string csv_header(const Record& record);
[[nodiscard]] std::string csv_row(const Record& record);
[[nodiscard]] std::string json_line(const Record& record);

/// Writes records as --json, --csv and --output ask.
class Output {
 public:
  explicit Output(const Arguments& arguments);

  void write(const Record& record);
  /// Whole lines about the run: after the results in text, and otherwise on standard error.
  void summarise(const std::string& text);
  /// Completes the output and returns the worst status. If every result was refused, an existing file is kept.
  [[nodiscard]] Exit finish();

 private:
  Format format_;
  Destination destination_;
  Exit worst_ = Exit::success;
  bool is_first_ = true;
  bool has_value_ = false;
};

}  // namespace oscquad::cli
