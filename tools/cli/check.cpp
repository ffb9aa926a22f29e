#include <filesystem>
#include <oscquad/check.hpp>

#include "check_summary.hpp"
#include "digits_plot.hpp"
#include "expression/constant.hpp"
#include "problem_options.hpp"
#include "table/problem_table.hpp"

namespace oscquad::cli {
namespace {

CheckOptions read_check_options(const Arguments& arguments) {
  CheckOptions options;
  const auto read = [&](const std::string& option, Expression& tolerance) {
    const auto text = arguments.text(option);
    if (!text) return;
    tolerance = reading(option, [&] { return Expression::parse(*text); });
    if (tolerance->has_x || detail::sign_of(tolerance).value_or(-1) < 0) {
      throw InputError{option + " must be a finite real constant that is not negative"};
    }
  };
  read("--tol", options.tol);
  read("--abs-tol", options.abs_tol);
  options.time_limit = arguments.time_limit();
  return options;
}

CheckedRow check_row(const ProblemTable& table, const Row& row, CheckOptions options) {
  CheckedRow checked;
  checked.number = row.number;
  checked.line = row.line;
  try {
    checked.id = table.id(row);
    checked.kappa_text = table.kappa_text(row);
    const Problem problem = table.problem(row);
    const Reported reported = table.reported(row);
    Computed computed;
    computed.value = reported.value;
    computed.printing = reported.last_place;
    options.error = reported.error;
    checked.judgement = check(problem, computed, options);
    checked.kappa = detail::enclose_accurately(problem.kappa, Ball::default_bits).real();
  } catch (const InputError& error) {
    checked.fault = table.where(row) + ": " + error.what();
  }
  return checked;
}

std::string plot_title(const Arguments& arguments) {
  const auto amplitude = arguments.text("--amplitude");
  if (!amplitude) return arguments.text("FILE").value_or("");
  return "f = " + *amplitude + ",  g = " + arguments.text("--phase").value_or("x");
}

void protect_input(const Arguments& arguments, const std::string& path) {
  for (const std::string option : {"--output", "--plot"}) {
    const auto target = arguments.text(option);
    std::error_code absent;
    if (!target || !std::filesystem::equivalent(path == "-" ? "/dev/stdin" : path, *target, absent)) continue;
    if (std::filesystem::is_regular_file(*target)) throw InputError{option + " would replace the file that is checked"};
  }
}

Exit run_check(const Arguments& arguments) {
  const auto path = arguments.text("FILE");
  if (!path) throw InputError{"the file to check is missing; give its name, or - for standard input"};
  const CheckOptions options = read_check_options(arguments);
  protect_input(arguments, *path);
  ProblemTable table{arguments, *path};
  table.require_values();
  for (const std::string& note : notes_on_columns(table.columns(), arguments)) report(note);
  Output output{arguments};
  std::optional<Destination> picture;
  if (arguments.has("--plot")) picture.emplace(arguments.text("--plot"));

  CheckSummary summary;
  DigitsPlot plot;
  table.for_each([&](const Row& row) -> detail::Delivery {
    CheckedRow checked = check_row(table, row, options);
    Record record = record_of(checked);
    return [&, checked = std::move(checked), record = std::move(record)] {
      output.write(record);
      summary.add(checked);
      if (picture) plot.add(checked);
    };
  });

  output.summarise(summary.text());
  if (picture && plot.is_empty()) report("no row has a reference value, so there is no plot");
  if (picture && !plot.is_empty()) {
    picture->write(plot.svg(plot_title(arguments), options.tol));
    picture->commit();
  }
  return output.finish();
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Judges values that another program computed",
      .options = with_problem_options(with_table_options({
          {"FILE", "TABLE",
           "Columns re and im, or value; kappa and others may stand in for options. - is standard input"},
          {"--tol", "T", "A value passes if its relative error is at most T (default 1e-10)"},
          {"--abs-tol", "T", "It also passes if its absolute error is at most T"},
          {"--plot", "FILE.svg", "Draw the correct digits against kappa"},
      })),
      .examples = {"oscquad check results.csv -f 'exp(x)' --tol 1e-8",
                   "oscquad check results.txt -f 'log(x)' --kernel cos --to 2.3 --inputs double --plot digits.svg",
                   "./my_program | oscquad check - -f '1/(1+x^2)' -g 'x^2' --json"},
      .run = run_check,
  };
}

}  // namespace oscquad::cli
