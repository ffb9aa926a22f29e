#pragma once
// What a subcommand declares. It sees neither the argument parser nor the JSON library.

#include <cstdint>
#include <string>
#include <vector>

#include "arguments.hpp"

namespace oscquad::cli {

/// In rising order of severity, so the status of several results is the largest.
enum class Exit : std::uint8_t { success = 0, fell_short = 1, bad_input = 2, refused = 3 };

struct Option {
  /// "--digits", "-n" or "-k,--kappa". Arguments knows the option by the last of its names.
  /// A name without a dash, such as "NAME", is a positional argument.
  std::string names;
  /// What the help calls the value. Empty for a flag.
  std::string value;
  std::string help;
  bool repeatable = false;
};

struct Command {
  std::string name;
  std::string summary;
  /// The common options are added to these.
  std::vector<Option> options;
  /// Command lines for the help.
  std::vector<std::string> examples;
  /// Throws InputError for bad usage.
  Exit (*run)(const Arguments& arguments) = nullptr;
  /// The option, if any, whose value may also be given without its name.
  std::string implied_option{};
};

/// Prints a line on standard error.
void report(const std::string& message);

[[nodiscard]] Command check_command();
[[nodiscard]] Command integrate_command();
[[nodiscard]] Command rule_command();
[[nodiscard]] Command study_command();
[[nodiscard]] Command verify_command();

}  // namespace oscquad::cli
