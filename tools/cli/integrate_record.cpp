#include "integrate_record.hpp"

#include <fmt/format.h>

#include <oscquad/decimal.hpp>

#include "ball/refusal.hpp"
#include "supervisor.hpp"

namespace oscquad::cli {
namespace {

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

Enclosure enclosed(const Problem& problem, const IntegrateOptions& goal, Progress* progress) {
  // A new thread starts with empty caches, which many short integrals would notice.
  constexpr long most_unsupervised_digits = 1000;
  if (progress == nullptr && goal.digits <= most_unsupervised_digits) return integrate(problem, goal);
  return integrate_on_time(problem, goal, [progress](const Enclosure& best) {
    if (progress != nullptr) progress->remark(", radius " + decimal_upper_bound(best.value.rad()) + " so far");
  });
}

/// Rounds in the time that is left, and adds the time and any failure to the result.
Rounded round_after(Enclosure& result, const Problem& problem, const IntegrateRequest& asked) {
  const double time_left = asked.goal.time_limit - result.seconds;
  const detail::Deadline clock{time_left};
  Rounded parts = time_left > 0 ? rounded(problem, asked.rounding, time_left) : Rounded{"", "", "no time was left"};
  result.seconds += clock.elapsed();
  if (parts.re.empty() || parts.im.empty()) {
    result.reason = joined({result.reason, "the rounding to " + asked.rounding + " is not proved: " + parts.reason});
  }
  return parts;
}

}  // namespace

Record integrate_record(const Problem& problem, const IntegrateRequest& asked, Format format, Progress* progress) {
  Enclosure result = enclosed(problem, asked.goal, progress);
  const bool is_refused = result.status == Status::refused;
  const bool is_rounded = !is_refused && !asked.rounding.empty();
  const Rounded parts = is_rounded ? round_after(result, problem, asked) : Rounded{};
  Record record{request::enclosure_fields(result, asked, parts)};
  record.message = result.status == Status::certified ? result.reason : to_string(result.status) + ": " + result.reason;
  if (!record.message.empty()) record.status = is_refused ? Exit::refused : Exit::fell_short;
  if (is_refused || format != Format::text) return record;
  record.text = to_string(result.value, asked.goal.digits) + "\n";
  const auto shown = [](const std::string& part) { return part.empty() ? "not proved" : part; };
  if (is_rounded)
    record.text += fmt::format("{}: re = {}, im = {}\n", asked.rounding, shown(parts.re), shown(parts.im));
  if (asked.goal.explain) record.text += explanation_text(result);
  return record;
}

}  // namespace oscquad::cli
