// The only file that includes CLI11, which is slow to compile.

#include "command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <oscquad/errors.hpp>

#include "destination.hpp"

namespace oscquad::cli {
namespace {

constexpr const char* version = "oscquad " OSCQUAD_VERSION;

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options = command.options;
  options.insert(options.end(),
                 {{"--json", "", "Print one JSON object a result"},
                  {"--csv", "", "Print a header, then one row a result"},
                  {"--output", "FILE", "Write the results here; a failed run leaves an older file as it was"},
                  {"--threads", "N", "Results to compute at once (default: all cores)"},
                  {"--time-limit", "SECONDS", "For each result (default 60)"}});
  return options;
}

std::string key_of(const Option& option) { return option.names.substr(option.names.rfind(',') + 1); }

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text.append("\n  ").append(example);
  return text;
}

void declare(CLI::App& app, const Option& option) {
  if (option.value.empty()) {
    app.add_flag(option.names, option.help)->disable_flag_override();
    return;
  }
  CLI::Option* declared = app.add_option(option.names, option.help)->type_name(option.value);
  if (!option.repeatable) return;
  declared->take_all();
  if (declared->get_positional()) declared->expected(0, -1)->allow_extra_args();
}

void declare(CLI::App& program, const Command& command) {
  CLI::App& app = *program.add_subcommand(command.name, command.summary);
  for (const Option& option : options_of(command)) declare(app, option);
  app.set_version_flag("--version", version);
  app.footer(examples_text(command.examples));
}

/// Tells "-k1e5" and "--json" from "-x^2" and "-gamma(x)".
bool is_option(const CLI::App& app, const std::string& word) {
  if (word.starts_with("--")) return true;
  return word.starts_with('-') && !word.starts_with("-gamma(") && app.get_option_no_throw(word.substr(0, 2)) != nullptr;
}

/// Done early, or the unknown option's value would be taken for the implied one, and blamed.
void reject_unknown_option(const CLI::App& app, const std::string& word) {
  const std::string name = word.substr(0, word.find('='));
  if (!name.starts_with("--") || name == "--" || app.get_option_no_throw(name) != nullptr) return;
  throw InputError{"unknown option " + name + "\nRun 'oscquad " + app.get_name() + " --help' for the options."};
}

/// The words after the command's name, with the implied option spelt out, so that its value may start with a minus.
std::vector<std::string> spelt_out(const CLI::App& app, const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> result{words.front()};
  const bool implies = !command.implied_option.empty();
  for (std::size_t k = 1; k < words.size(); ++k) {
    const std::string& word = words[k];
    if (implies && word == "--") continue;
    reject_unknown_option(app, word);
    if (implies && !is_option(app, word)) result.push_back(command.implied_option);
    result.push_back(word);
    const CLI::Option* option = word.starts_with('-') ? app.get_option_no_throw(word) : nullptr;
    if (option == nullptr || option->get_expected_min() == 0) continue;
    ++k;
    const bool missing =
        k == words.size() || (words[k].starts_with('-') && app.get_option_no_throw(words[k]) != nullptr);
    if (missing) throw InputError{word + " needs a value"};
    result.push_back(words[k]);
  }
  return result;
}

Arguments collect(const CLI::App& app, const Command& command) {
  Arguments::Values values;
  for (const Option& option : options_of(command)) {
    const std::vector<std::string>& given = app.get_option(key_of(option))->results();
    if (!given.empty()) values[key_of(option)] = given;
  }
  return Arguments{std::move(values)};
}

[[noreturn]] void fail_on_command(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  std::string message = words.empty() ? "a command is needed" : "'" + words.front() + "' is not a command";
  message += "; the commands are";
  for (const Command& command : commands) message.append(" ").append(command.name);
  throw InputError{message + "\nRun 'oscquad --help' for examples."};
}

std::string overview(CLI::App& program, const std::vector<Command>& commands) {
  std::vector<std::string> examples;
  for (const Command& command : commands) {
    declare(program, command);
    if (!command.examples.empty()) examples.push_back(command.examples.front());
  }
  program.footer(examples_text(examples) + "\n\n'oscquad COMMAND --help' lists a command's options.");
  return program.help();
}

}  // namespace

std::optional<Invocation> read_command_line(const std::vector<Command>& commands,
                                            const std::vector<std::string>& words) {
  CLI::App program{"Highly oscillatory integrals: proved values and Filon rules, at any frequency", "oscquad"};
  program.set_version_flag("--version", version);
  const std::string first = words.empty() ? "" : words.front();
  if (first == "--help" || first == "-h" || first == "help" || first == "--version") {
    write_standard_output(first == "--version" ? version + std::string{"\n"} : overview(program, commands));
    return std::nullopt;
  }
  const auto command = std::ranges::find(commands, first, &Command::name);
  if (command == commands.end()) fail_on_command(commands, words);

  declare(program, *command);
  const CLI::App& app = *program.get_subcommand(first);
  std::vector<std::string> stack = spelt_out(app, *command, words);
  std::ranges::reverse(stack);
  try {
    program.parse(stack);
    return Invocation{&*command, collect(app, *command)};
  } catch (const CLI::CallForHelp&) {
    write_standard_output(program.help());
  } catch (const CLI::CallForVersion&) {
    write_standard_output(version + std::string{"\n"});
  } catch (const CLI::ParseError& error) {
    throw InputError{std::string{error.what()} + "\nRun 'oscquad " + first + " --help' for the options."};
  }
  return std::nullopt;
}

}  // namespace oscquad::cli
