#include "check_records.hpp"
#include "each_row.hpp"
#include "expression/constant.hpp"
#include "problem_list.hpp"

namespace oscquad::cli {
namespace {

CheckedRow check_row(const rows::ProblemFile& file, const rows::Row& row, CheckOptions options) {
  CheckedRow checked{row.number, row.line, file.text(row, rows::Role::id), file.text(row, rows::Role::kappa)};
  try {
    const Problem problem = file.problem(row);
    const rows::Reported reported = read_reported(file.columns(), row);
    Computed computed;
    computed.value = reported.value;
    computed.printing = reported.last_place;
    options.error = reported.error;
    checked.judgement = check(problem, computed, options);
    checked.kappa = detail::enclose_accurately(problem.kappa, Ball::default_bits).real();
  } catch (const InputError& error) {
    checked.fault = file.where(row) + ": " + error.what();
  }
  return checked;
}

Exit run_check(const Arguments& arguments) {
  const auto path = arguments.text("file");
  if (!path) throw InputError{"the file to check is missing; give its name, or - for standard input"};
  const CheckOptions options = request::read_check(arguments);
  protect_input(arguments, *path);
  rows::ProblemFile file{arguments, *path, report};
  file.require_values();
  for (const std::string& note : rows::notes_on_columns(file.columns(), arguments)) report(note);
  Output output{arguments};
  std::optional<Destination> picture = side_file(arguments, "plot");

  CheckSummary summary;
  DigitsPlot plot;
  for_each_row(file, arguments, [&](const rows::Row& row) -> detail::Delivery {
    const CheckedRow checked = check_row(file, row, options);
    return [&, checked, record = record_of(checked)] {
      output.write(record);
      summary.add(checked);
      if (picture) plot.add(checked);
    };
  });

  output.summarise(summary.text());
  if (picture && plot.is_empty()) report("no row has a reference value, so there is no plot");
  if (picture && !plot.is_empty()) {
    picture->commit(plot.svg(arguments.has("amplitude") ? problem_title(arguments) : *path, options.tol));
  }
  return output.finish();
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Judges values that another program computed",
      .options = request::concatenated(
          {request::problem_options(),
           {{"file", Kind::text, "TABLE",
             "Columns re and im, or value; kappa and others may stand in for options. - is standard input"}},
           request::check_options(),
           {{"plot", Kind::text, "FILE.svg", "Draw the correct digits against kappa"}},
           request::file_options()}),
      .examples = {"oscquad check results.csv -f 'exp(x)' --tol 1e-8",
                   "oscquad check results.txt -f 'log(x)' --kernel cos --to 2.3 --inputs double --plot digits.svg",
                   "./my_program | oscquad check - -f '1/(1+x^2)' -g 'x^2' --json"},
      .run = run_check,
  };
}

}  // namespace oscquad::cli
