#include <fmt/core.h>

#include <oscquad/decimal.hpp>
#include <oscquad/integrate.hpp>

#include "problem_options.hpp"

namespace oscquad::cli {
namespace {

Exit exit_of(Status status) {
  if (status == Status::certified) return Exit::success;
  return status == Status::partial ? Exit::fell_short : Exit::refused;
}

std::vector<Field> result_fields(const Enclosure& result, const Goal& goal) {
  const auto [re, im] = to_decimal(result.value, goal.digits);
  const auto unless = [&](Status status, const std::string& text) {
    return result.status == status ? Value{} : Value{text};
  };
  return {{"status", to_string(result.status)},
          {"re/mid", unless(Status::refused, re.mid)},
          {"re/rad", unless(Status::refused, re.rad)},
          {"im/mid", unless(Status::refused, im.mid)},
          {"im/rad", unless(Status::refused, im.rad)},
          {"digits", goal.digits},
          {"evaluations", result.evaluations},
          {"seconds", result.seconds},
          {"reason", unless(Status::certified, result.reason)},
          {"diverges", result.diverges ? Value{true} : Value{}}};
}

std::vector<Field> explanation_fields(const Explanation& explanation) {
  std::vector<Field> fields{{"explanation/working_bits", explanation.working_bits},
                            {"explanation/passes", long{explanation.passes}}};
  for (std::size_t k = 0; k < explanation.steps.size(); ++k) {
    const Step& step = explanation.steps[k];
    const std::string prefix = fmt::format("explanation/steps/{}/", k);
    fields.insert(fields.end(), {{prefix + "method", step.method},
                                 {prefix + "from", step.from},
                                 {prefix + "to", step.to},
                                 {prefix + "evaluations", step.evaluations},
                                 {prefix + "truncation", decimal_upper_bound(step.truncation)},
                                 {prefix + "rounding", decimal_upper_bound(step.rounding)}});
  }
  return fields;
}

std::string explanation_text(const Enclosure& result) {
  constexpr std::string_view row = "  {:<10} {:<26} {:<26} {:>11} {:>11} {:>11}\n";
  const Explanation& explanation = result.explanation;
  std::string text = fmt::format("{} after {} evaluations in {:.2g} s. Pass {}, at {} bits, took this path:\n",
                                 to_string(result.status), result.evaluations, result.seconds, explanation.passes,
                                 explanation.working_bits);
  text += fmt::format(row, "method", "from", "to", "evaluations", "truncation", "rounding");
  for (const Step& step : explanation.steps) {
    text += fmt::format(row, step.method, step.from, step.to, step.evaluations, decimal_upper_bound(step.truncation),
                        decimal_upper_bound(step.rounding));
  }
  return text;
}

Record record_of(const Enclosure& result, const Goal& goal) {
  Record record;
  record.status = exit_of(result.status);
  record.fields = result_fields(result, goal);
  if (result.status != Status::certified) record.message = to_string(result.status) + ": " + result.reason;
  if (result.status == Status::refused) return record;
  record.text = to_string(result.value, goal.digits) + "\n";
  if (goal.explain) {
    record.text += explanation_text(result);
    record.details = explanation_fields(result.explanation);
  }
  return record;
}

Exit run(const Arguments& arguments) {
  const Problems problems{arguments};
  Goal goal;
  goal.digits = arguments.integer("--digits", 1, Goal::max_digits).value_or(goal.digits);
  goal.abs_tol = problems.expression("--abs-tol").value_or(goal.abs_tol);
  goal.time_limit = arguments.time_limit();
  goal.explain = arguments.has("--explain");
  if (goal.explain && arguments.has("--csv")) throw InputError{"--explain does not fit in CSV; use text or --json"};
  const std::vector<Expression> points = problems.constants("--points");
  return problems.solve_each([&](Problem problem) {
    problem.points = points;
    return record_of(integrate(problem, goal), goal);
  });
}

}  // namespace

Command integrate_command() {
  return {
      .name = "integrate",
      .summary = "A proved enclosure of the integral of f(x)*K(kappa*g(x))",
      .options = with_problem_options({
          {"--digits", "D", "Aim for radii of at most 10^-D times the modulus (default 30)"},
          {"--abs-tol", "T", "Also accept radii of at most T"},
          {"--points", "LIST", "Exact points at which to cut the range, if a refusal asks for them"},
          {"--explain", "", "Show the path, and where the radius came from"},
      }),
      .examples = {"oscquad integrate -f 'x^(-1/2)' -g 'x^2' -k 1e7 --digits 50",
                   "oscquad integrate 'sin(x^2)*cos(x)' --to inf",
                   "oscquad integrate 'log(x)' -k 'logspace(2,7,6)' --kernel cos --csv",
                   "oscquad integrate 'exp(-a*x)' --param a=1/3 -g -x^2 -k 1e30 --from -1 --to pi --explain"},
      .run = run,
      .implied_option = "--amplitude",
  };
}

}  // namespace oscquad::cli
