#pragma once
// What a subcommand declares. It sees neither the argument parser nor the JSON library.

#include <cstdint>
#include <string>
#include <vector>

#include "request/results.hpp"

namespace oscquad::cli {

using request::Arguments;
using request::Fields;
using request::joined;
using request::Kind;
using request::Option;
using request::Options;

/// In rising order of severity, so the status of several results is the largest.
enum class Exit : std::uint8_t { success = 0, fell_short = 1, bad_input = 2, refused = 3 };

struct Command {
  std::string name;
  std::string summary;
  /// The common options are added to these.
  Options options;
  /// Command lines for the help.
  std::vector<std::string> examples;
  /// Throws InputError for bad usage.
  Exit (*run)(const Arguments& arguments) = nullptr;
  /// The option, if any, whose value may also be given without its name.
  std::string implied_option{};
};

/// Runs the command that the words after the program's name ask for, or prints the help or the version.
[[nodiscard]] Exit run_command_line(const std::vector<std::string>& words);

/// The command's spelling of options, and its digits.
[[nodiscard]] const request::FrontEnd& front_end();

/// Prints a line on standard error, in the command's words.
void report(const std::string& message);

[[nodiscard]] Command check_command();
[[nodiscard]] Command integrate_command();
[[nodiscard]] Command rule_command();
[[nodiscard]] Command study_command();
[[nodiscard]] Command verify_command();

/// The forms of a command that have files of their own: `integrate --input`, `verify tables` and `verify figures`.
[[nodiscard]] Exit integrate_rows(const Arguments& arguments, const request::IntegrateRequest& asked);
[[nodiscard]] Exit verify_tables(const Arguments& arguments);
[[nodiscard]] Exit verify_figures(const Arguments& arguments);

}  // namespace oscquad::cli
