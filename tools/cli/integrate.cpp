#include "integrate_record.hpp"
#include "integrate_rows.hpp"
#include "problem_options.hpp"
#include "table/problem_table.hpp"

namespace oscquad::cli {
namespace {

Exit run(const Arguments& arguments) {
  if (arguments.has("--input")) return integrate_rows(arguments);
  for (const std::string option : {"--resume", "--inputs", "--columns", "--decimal", "--encoding"}) {
    if (arguments.has(option)) throw InputError{option + " needs --input, a file of rows"};
  }
  const Problems problems{arguments};
  const IntegrateRequest request = read_integrate_request(arguments);
  const std::vector<Expression> points = problems.constants("--points");
  Progress progress{"integrate", problems.size()};
  const auto solve = [&](std::size_t index) {
    Problem problem = problems.at(index);
    problem.points = points;
    return integrate_record(problem, request, problems.size() == 1 ? &progress : nullptr);
  };
  return problems.solve_each_index(solve, progress);
}

}  // namespace

Command integrate_command() {
  return {
      .name = "integrate",
      .summary = "A proved enclosure of the integral of f(x)*K(kappa*g(x))",
      .options = with_problem_options(with_table_options({
          {"--digits", "D", "Aim for radii of at most 10^-D times the modulus (default 30)"},
          {"--abs-tol", "T", "Also accept radii of at most T"},
          {"--points", "LIST", "Exact points at which to cut the range, if a refusal asks for them"},
          {"--explain", "", "Show the path, and where the radius came from"},
          {"--round", "double|quad", "Also give the correctly rounded value, proved"},
          {"--input", "FILE", "Integrate each row of a table or of JSON Lines; - is standard input"},
          {"--resume", "", "With --input and --output, finish a run that was cut short"},
      })),
      .examples = {"oscquad integrate -f 'x^(-1/2)' -g 'x^2' -k 1e7 --digits 50",
                   "oscquad integrate 'sin(x^2)*cos(x)' --to inf",
                   "oscquad integrate 'log(x)' -k 'logspace(2,7,6)' --kernel cos --csv",
                   "oscquad integrate 'exp(-a*x)' --param a=1/3 -g -x^2 -k 1e30 --from -1 --to pi --explain",
                   "oscquad integrate --input cases.csv --round double --output values.csv --resume"},
      .run = run,
      .implied_option = "--amplitude",
  };
}

}  // namespace oscquad::cli
