#include "integrate_record.hpp"
#include "problem_list.hpp"

namespace oscquad::cli {
namespace {

Options row_options() {
  return request::concatenated(
      {{{"input", Kind::text, "FILE", "Integrate each row of a table or of JSON Lines; - is standard input"},
        {"resume", Kind::flag, "", "With --input and --output, finish a run that was cut short"}},
       request::file_options()});
}

Exit run_integrate(const Arguments& arguments) {
  const IntegrateRequest asked = request::read_integrate(arguments);
  const Format format = read_format(arguments);
  if (asked.goal.explain && format != Format::json && (format == Format::csv || arguments.has("input"))) {
    throw InputError{"--explain does not fit in CSV; use --json"};
  }
  if (arguments.has("input")) return integrate_rows(arguments, asked);
  for (const Option& option : row_options()) {
    if (arguments.has(option.name)) throw InputError{arguments.spelt(option.name) + " needs --input, a file of rows"};
  }
  const ProblemList problems{arguments};
  Progress progress{"integrate", problems.size()};
  return problems.solve_each(progress, [&](std::size_t index) {
    return integrate_record(problems.at(index), asked, format, problems.size() == 1 ? &progress : nullptr);
  });
}

}  // namespace

Command integrate_command() {
  return {
      .name = "integrate",
      .summary = "A proved enclosure of the integral of f(x)*K(kappa*g(x))",
      .options = request::concatenated(
          {request::problem_options(), {request::points_option()}, request::integrate_options(), row_options()}),
      .examples = {"oscquad integrate -f 'x^(-1/2)' -g 'x^2' -k 1e7 --digits 50",
                   "oscquad integrate 'sin(x^2)*cos(x)' --to inf",
                   "oscquad integrate 'log(x)' -k 'logspace(2,7,6)' --kernel cos --csv",
                   "oscquad integrate 'exp(-a*x)' --param a=1/3 -g -x^2 -k 1e30 --from -1 --to pi --explain",
                   "oscquad integrate --input cases.csv --round double --output values.csv --resume"},
      .run = run_integrate,
      .implied_option = "--amplitude",
  };
}

}  // namespace oscquad::cli
