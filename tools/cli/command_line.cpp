// The only file that includes CLI11, which is slow to compile.

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <cctype>

#include "expression/lexer.hpp"
#include "expression/vocabulary.hpp"
#include "output.hpp"

namespace oscquad::cli {
namespace {

constexpr const char* version = "oscquad " OSCQUAD_VERSION;

std::string upper_case(std::string word) {
  for (char& c : word) c = static_cast<char>(std::toupper(c));
  return word;
}

bool is_positional(const std::string& name) { return name == "name" || name == "file" || name == "claim"; }

std::string spelt(const std::string& name) {
  if (is_positional(name)) return upper_case(name);
  return (name.size() == 1 ? "-" : "--") + request::replaced(name, "_", "-");
}

/// "-k,--kappa" for an option with a letter, which messages use too.
std::string names_of(const Option& option) {
  const auto& phrases = front_end().phrases;
  const auto letter = std::ranges::find(phrases, "`" + option.name + "`", &request::Phrase::common);
  return joined({letter == phrases.end() ? "" : std::string{letter->own}, spelt(option.name)}, ",");
}

Options options_of(const Command& command) {
  return request::concatenated({command.options, output_options(), request::common_options()});
}

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text.append("\n  ").append(example);
  return text;
}

void declare(CLI::App& app, const Option& option) {
  if (option.kind == Kind::flag) {
    app.add_flag(names_of(option), option.help)->disable_flag_override();
    return;
  }
  const std::string help = option.help + (option.fallback.empty() ? "" : " (default " + option.fallback + ")");
  CLI::Option* declared = app.add_option(names_of(option), help)->type_name(option.value);
  if (option.kind != Kind::texts) return;
  declared->take_all();
  if (declared->get_positional()) declared->expected(0, -1)->allow_extra_args();
}

void declare(CLI::App& program, const Command& command) {
  CLI::App& app = *program.add_subcommand(command.name, command.summary);
  for (const Option& option : options_of(command)) declare(app, option);
  app.set_version_flag("--version", version);
  app.footer(examples_text(command.examples));
}

/// Tells "--json", "-k" and "-k1e5" from "-x^2" and "-f0*x", which are integrands.
bool is_option(const CLI::App& app, const std::string& word) {
  if (word.starts_with("--")) return true;
  const bool is_kappa = word.starts_with("-k") && word.find_first_not_of("0123456789.eE+-,", 2) == std::string::npos;
  return is_kappa || (word.starts_with('-') && app.get_option_no_throw(word) != nullptr);
}

/// The option of this command that was probably meant, or nothing.
std::string likely_option(const CLI::App& app, const std::string& name) {
  constexpr auto aliases = std::to_array<std::pair<const char*, const char*>>({{"--tol", "--digits"},
                                                                               {"--precision", "--digits"},
                                                                               {"--digits", "--precision"},
                                                                               {"--omega", "--kappa"},
                                                                               {"--lower", "--from"},
                                                                               {"--upper", "--to"}});
  for (const auto& [alias, meant] : aliases) {
    if (name == alias && app.get_option_no_throw(meant) != nullptr) return meant;
  }
  for (const CLI::Option* option : app.get_options()) {
    if (detail::one_slip_apart(name, option->get_name())) return option->get_name();
  }
  return "";
}

std::string pointer_to_help(const CLI::App& app) {
  return "\nRun 'oscquad " + app.get_name() + " --help' for the options.";
}

/// Done early, or the unknown option's value would be taken for the implied one, and blamed.
void reject_unknown_option(const CLI::App& app, const std::string& word) {
  const std::string name = word.substr(0, word.find('='));
  if (!name.starts_with("--") || name == "--" || app.get_option_no_throw(name) != nullptr) return;
  const std::string meant = likely_option(app, name);
  throw InputError{"unknown option " + name + (meant.empty() ? "" : "; did you mean " + meant + "?") +
                   pointer_to_help(app)};
}

/// Adds an option's value, and returns the index of the last word that it took.
std::size_t take_value(const CLI::App& app, const std::vector<std::string>& words, std::size_t k,
                       std::vector<std::string>& result) {
  const CLI::Option* option = words[k].starts_with('-') ? app.get_option_no_throw(words[k]) : nullptr;
  if (option == nullptr || option->get_expected_min() == 0) return k;
  const bool missing =
      k + 1 == words.size() || (words[k + 1].starts_with('-') && app.get_option_no_throw(words[k + 1]) != nullptr);
  if (missing) throw InputError{words[k] + " needs a value"};
  result.push_back(words[k + 1]);
  return k + 1;
}

/// The words after the command's name, with the implied option spelt out, so that its value may start with a minus.
std::vector<std::string> spelt_out(const CLI::App& app, const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> result{words.front()};
  const CLI::Option* implied = command.implied_option.empty() ? nullptr : app.get_option(command.implied_option);
  bool has_implied = false;
  for (std::size_t k = 1; k < words.size(); ++k) {
    const std::string& word = words[k];
    if (implied != nullptr && word == "--") continue;
    reject_unknown_option(app, word);
    const bool is_bare = implied != nullptr && !is_option(app, word);
    if (is_bare && has_implied) {
      throw InputError{"unexpected " + detail::in_quotes(word) +
                       " after the integrand; give the limits as --from A --to B, put commas in a list, and quote "
                       "a formula that has spaces" +
                       pointer_to_help(app)};
    }
    has_implied = has_implied || is_bare || (word.starts_with('-') && app.get_option_no_throw(word) == implied);
    if (is_bare) result.push_back(command.implied_option);
    result.push_back(word);
    k = take_value(app, words, k, result);
  }
  return result;
}

Arguments collect(const CLI::App& app, const Command& command) {
  const Options options = options_of(command);
  Arguments arguments{options, front_end()};
  for (const Option& option : options) {
    const std::vector<std::string>& given = app.get_option(spelt(option.name))->results();
    if (!given.empty()) arguments.set(option.name, given);
  }
  return arguments;
}

[[noreturn]] void fail_on_command(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  std::string message = words.empty() ? "a command is needed" : "'" + words.front() + "' is not a command";
  message += "; the commands are";
  for (const Command& command : commands) message.append(" ").append(command.name);
  if (!words.empty() && words.front() == "sweep") message += "\nFor a sweep, give 'rule auto' a list in -k.";
  if (!words.empty() && words.front().starts_with("round")) message += "\nTo round a value, use 'integrate --round'.";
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

const request::FrontEnd& front_end() {
  static const request::FrontEnd command{
      .spelt = spelt,
      .phrases = {{"`amplitude`", "-f"},
                  {"`phase`", "-g"},
                  {"`kappa`", "-k"},
                  {"in `parameters`, as", "with --param"},
                  {"`list_claims()`", "verify --list"}},
      .has_list_syntax = true,
      .digits = {.error_estimate = 2, .condition = 3, .bracket = 6, .constant = 3, .position = 15}};
  return command;
}

Exit run_command_line(const std::vector<std::string>& words) {
  const std::vector commands{integrate_command(), rule_command(), study_command(), verify_command(), check_command()};
  CLI::App program{"Highly oscillatory integrals: proved values and Filon rules, at any frequency", "oscquad"};
  program.set_version_flag("--version", version);
  const std::string first = words.empty() ? "" : words.front();
  if (first == "--help" || first == "-h" || first == "help" || first == "--version") {
    write_standard_output(first == "--version" ? version + std::string{"\n"} : overview(program, commands));
    return Exit::success;
  }
  const auto command = std::ranges::find(commands, first, &Command::name);
  if (command == commands.end()) fail_on_command(commands, words);

  declare(program, *command);
  const CLI::App& app = *program.get_subcommand(first);
  std::vector<std::string> stack = spelt_out(app, *command, words);
  std::ranges::reverse(stack);
  try {
    program.parse(stack);
    return command->run(collect(app, *command));
  } catch (const CLI::CallForHelp&) {
    write_standard_output(program.help());
  } catch (const CLI::CallForVersion&) {
    write_standard_output(version + std::string{"\n"});
  } catch (const CLI::ParseError& error) {
    throw InputError{error.what() + pointer_to_help(app)};
  }
  return Exit::success;
}

}  // namespace oscquad::cli
