#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "rows/descriptor.hpp"
#include "rows/encoding.hpp"

namespace oscquad::rows {

constexpr std::size_t max_line_bytes = std::size_t{1} << 20U;
constexpr const char* long_line_fault = "the line is past the limit of 1 MiB";

struct Line {
  std::size_t number = 0;
  /// In UTF-8, without its ending. Empty if the line is too long.
  std::string text{};
  bool is_too_long = false;
};

struct InputFile {
  /// "-" is standard input.
  std::string path;
  /// A name that iconv knows. If empty, the file must show its encoding.
  std::string encoding;
};

/// The lines of a file, in any encoding and with any ending.
class LineReader {
 public:
  explicit LineReader(const InputFile& input);

  [[nodiscard]] std::optional<Line> next();
  /// Makes these the next lines.
  void put_back(std::vector<Line> lines);

  /// The first line so far that had to be read as Windows-1252; zero if there is none.
  [[nodiscard]] std::size_t first_legacy_line() const { return first_legacy_line_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// "results.csv, line 12"
  [[nodiscard]] std::string where(std::size_t line) const { return name_ + ", line " + std::to_string(line); }

 private:
  [[nodiscard]] std::string read_bytes();
  /// False at the end of the file.
  bool fill();

  std::string name_;
  Descriptor file_;
  std::optional<Decoder> decoder_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::size_t count_ = 0;
  std::size_t first_legacy_line_ = 0;
  bool has_ended_ = false;
  bool follows_return_ = false;
  std::deque<Line> returned_;
};

}  // namespace oscquad::rows
