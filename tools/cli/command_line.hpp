#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.hpp"

namespace oscquad::cli {

struct Invocation {
  const Command* command;
  Arguments arguments;
};

/// Reads the words after the program's name. Prints the help or the version and returns nothing if they ask for that.
/// Throws InputError for bad usage.
[[nodiscard]] std::optional<Invocation> read_command_line(const std::vector<Command>& commands,
                                                          const std::vector<std::string>& words);

}  // namespace oscquad::cli
