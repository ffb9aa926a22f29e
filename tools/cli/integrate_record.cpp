#include "integrate_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <oscquad/decimal.hpp>
#include <oscquad/rounding.hpp>

#include "expression/constant.hpp"
#include "problem_options.hpp"
#include "supervisor.hpp"
#include "table/roles.hpp"

namespace oscquad::cli {
namespace {

Exit exit_of(Status status) {
  if (status == Status::certified) return Exit::success;
  return status == Status::partial ? Exit::fell_short : Exit::refused;
}

std::vector<Field> result_fields(const Enclosure& result, const IntegrateOptions& goal) {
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

Value& value_at(Record& record, const std::string& path) {
  return std::ranges::find(record.fields, path, &Field::path)->value;
}

Value unless_empty(const std::string& text) { return text.empty() ? Value{} : Value{text}; }

/// The fields that only --round has. They go before `reason`.
void add_rounding(Record& record, const std::string& format, const Rounded& parts) {
  if (format.empty()) return;
  record.fields.insert(
      std::ranges::find(record.fields, "reason", &Field::path),
      {{"round", format}, {"re_" + format, unless_empty(parts.re)}, {"im_" + format, unless_empty(parts.im)}});
}

void round_into(Record& record, const Problem& problem, const IntegrateRequest& request, double spent) {
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  const double time_left = request.goal.time_limit - spent;
  const Rounded parts =
      time_left > 0 ? rounded(problem, request.rounding, time_left) : Rounded{"", "", "no time was left"};
  value_at(record, "seconds") = spent + std::chrono::duration<double>(Clock::now() - start).count();
  add_rounding(record, request.rounding, parts);
  const auto shown = [](const std::string& part) { return part.empty() ? "not proved" : part; };
  record.text += fmt::format("{}: re = {}, im = {}\n", request.rounding, shown(parts.re), shown(parts.im));
  if (!parts.re.empty() && !parts.im.empty()) return;
  const std::string reason = "the rounding to " + request.rounding + " is not proved: " + parts.reason;
  Value& field = value_at(record, "reason");
  const auto* earlier = std::get_if<std::string>(&field);
  field = earlier == nullptr ? reason : *earlier + "; " + reason;
  record.message += (record.message.empty() ? "" : "; ") + reason;
  record.status = Exit::fell_short;
}

Record enclosure_record(const Enclosure& result, const IntegrateRequest& request) {
  Record record;
  record.status = exit_of(result.status);
  record.fields = result_fields(result, request.goal);
  if (!request.abs_tol.empty()) {
    record.fields.insert(std::ranges::find(record.fields, "evaluations", &Field::path), {"abs_tol", request.abs_tol});
  }
  if (result.status != Status::certified) record.message = to_string(result.status) + ": " + result.reason;
  return record;
}

}  // namespace

IntegrateRequest read_integrate_request(const Arguments& arguments) {
  IntegrateRequest request;
  IntegrateOptions& goal = request.goal;
  goal.digits = arguments.integer("--digits", 1, max_digits).value_or(goal.digits);
  if (const auto text = arguments.text("--abs-tol")) {
    // With a file of rows, --param may depend on the columns, and then cannot be read here.
    const auto parameters = free_names(*text).empty() ? Expression::Parameters{} : read_parameters(arguments);
    goal.abs_tol = reading("--abs-tol", [&] { return Expression::parse(*text, parameters); });
    if (goal.abs_tol->has_x || detail::infinite_sign(goal.abs_tol) != 0 ||
        detail::sign_of(goal.abs_tol).value_or(-1) < 0) {
      throw InputError{"--abs-tol must be a finite real constant, and not negative"};
    }
    request.abs_tol = *text;
  }
  goal.time_limit = arguments.time_limit();
  goal.explain = arguments.has("--explain");
  if (arguments.choice("--round", {"double", "quad"})) request.rounding = *arguments.text("--round");
  const Format format = read_format(arguments);
  request.needs_text = format == Format::text && !arguments.has("--input");
  if (goal.explain && format != Format::json && !request.needs_text) {
    throw InputError{"--explain does not fit in CSV; use --json"};
  }
  return request;
}

Record integrate_record(const Problem& problem, const IntegrateRequest& request, Progress* progress) {
  const auto show = [progress](const Enclosure& best) {
    if (progress != nullptr) progress->remark(", radius " + decimal_upper_bound(best.value.rad()) + " so far");
  };
  // A new thread starts with empty caches, which many short integrals would notice.
  constexpr long most_unsupervised_digits = 1000;
  const bool is_supervised = progress != nullptr || request.goal.digits > most_unsupervised_digits;
  const Enclosure result =
      is_supervised ? integrate_on_time(problem, request.goal, show) : integrate(problem, request.goal);
  Record record = enclosure_record(result, request);
  if (result.status == Status::refused) {
    add_rounding(record, request.rounding, {});
    return record;
  }
  if (request.needs_text) record.text = to_string(result.value, request.goal.digits) + "\n";
  if (!request.rounding.empty()) round_into(record, problem, request, result.seconds);
  if (request.goal.explain) {
    record.text += explanation_text(result);
    record.details = explanation_fields(result.explanation);
  }
  return record;
}

Record bad_row_record(const std::string& reason, const IntegrateRequest& request) {
  Enclosure nothing;
  nothing.reason = reason;
  Record record = enclosure_record(nothing, request);
  add_rounding(record, request.rounding, {});
  value_at(record, "status") = "error";
  record.status = Exit::bad_input;
  return record;
}

}  // namespace oscquad::cli
