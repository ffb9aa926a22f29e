#pragma once

#include <cstdint>
#include <string>

#include "command.hpp"
#include "destination.hpp"

namespace oscquad::cli {

/// One result, in all formats.
struct Record {
  Fields fields;
  /// Whole lines.
  std::string text{};
  /// For standard error, if not empty.
  std::string message{};
  Exit status = Exit::success;
};

enum class Format : std::uint8_t { text, json, csv };

[[nodiscard]] Options output_options();
[[nodiscard]] Format read_format(const Arguments& arguments);

/// The record's whole lines, with each reason in the command's words.
[[nodiscard]] std::string formatted(Record record, Format format);

/// Writes records as --json, --csv and --output ask.
class Output {
 public:
  explicit Output(const Arguments& arguments)
      : format_{read_format(arguments)}, destination_{arguments.text("output")} {}

  void write(Record record);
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

/// Throws InputError if --output or --plot names the file that is read.
void protect_input(const Arguments& arguments, const std::string& path);

/// The file that `plot` or `report` names, if it is given. Throws InputError if its name promises another format than
/// SVG for a plot, or HTML for a report.
[[nodiscard]] std::optional<Destination> side_file(const Arguments& arguments, const std::string& option);

}  // namespace oscquad::cli
