#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <oscquad/decimal.hpp>

#include "output.hpp"
#include "progress.hpp"
#include "study_curves.hpp"

namespace oscquad::cli {
namespace {

using request::only_if;
using request::Value;

Options study_options() {
  return request::concatenated(
      {request::problem_options(),
       {{"name", Kind::text, "RULE,...", "One or more of " + studied_rules()},
        {"precision", Kind::text, "P,...", "One or more of double, quad and numbers of digits (default double)"},
        {"vary", Kind::texts, "[RULE:]NAME=LIST",
         "A parameter, or a name from --param, to vary in place of kappa; n,s=LIST ties two"},
        {"set", Kind::texts, "[RULE:]NAME=VALUE", "A parameter for one of the rules"},
        {"plot", Kind::text, "FILE.svg", "Write a log-log plot"},
        {"show", Kind::choice, "relative|absolute|evaluations", "What the plot shows", "relative"},
        {"against", Kind::choice, "varied|evaluations", "The plot's horizontal axis", "varied"},
        {"scale", Kind::integer, "P", "Multiply the plotted values by kappa^P", "0", -1000, 1000}},
       request::rule_parameters()});
}

std::string number_text(const Ball& x) {
  constexpr long digits = 10;
  const double value = x.to_double();
  return std::isnormal(value) || x.is_zero() ? fmt::format("{:.{}g}", value, digits) : to_decimal(x, digits).mid;
}

std::string study_line(const std::vector<std::string>& words) {
  return fmt::format("{:>14} {:>9} {:>11} {:>9} {:>12}\n", words.at(0), words.at(1), words.at(2), words.at(3),
                     words.at(4));
}

std::string summary(const Curve& curve) {
  const detail::Study& study = curve.study;
  if (!study.rate) return "no rate: it needs two positive values with a truncation that is not zero\n";
  std::string text = fmt::format("fitted rate: absolute truncation ~ ({})^{:.2f}\n", curve.varied, *study.rate);
  const auto stated =
      std::ranges::find_if(study.points, [](const detail::Measurement& point) { return point.stated.has_value(); });
  if (!study.stated_rate || !study.constant || stated == study.points.end()) return text;
  text += fmt::format("stated shape ({}): rate {:.2f}, and these points need c = {}\n", stated->stated.value().source,
                      *study.stated_rate, decimal_upper_bound(*study.constant));
  const auto outside = std::ranges::count_if(study.points, [](const detail::Measurement& point) {
    return point.stated && !point.stated->side_condition_holds;
  });
  if (outside > 0)
    text += fmt::format("n is too small for that statement at {} of {} points\n", outside, study.points.size());
  return text;
}

Record to_record(const Curve& curve, std::size_t index) {
  const detail::Study& study = curve.study;
  const detail::Measurement& point = study.points[index];
  const bool has_run = point.refusal.empty();
  const RuleOptions& options = curve.trials[index].options;
  const std::string position = number_text(point.position);
  const std::string& reason = has_run ? point.errors.reason : point.refusal;
  Record record{{{"rule", detail::name_of(options.method)},
                 {"precision", to_string(options.precision)},
                 {"kappa", number_text(point.kappa)},
                 {"varied", curve.varied},
                 {"value", position},
                 {"evaluations", only_if(has_run, point.evaluations)},
                 {"seconds", only_if(has_run, point.seconds)}}};
  for (request::Field& bounds : request::error_fields(point.errors)) {
    for (request::Field& bound : bounds.members) bound.value = only_if(has_run, bound.value);
    record.fields.push_back(std::move(bounds));
  }
  const auto& stated = point.stated;
  request::append(record.fields,
                  {{"fitted_rate", study.rate},
                   {"stated", Fields{{"source", stated ? stated->source : Value{}},
                                     {"shape", stated ? number_text(stated->value) : Value{}},
                                     {"side_condition", stated ? stated->side_condition_holds : Value{}},
                                     {"rate", study.stated_rate},
                                     {"constant", study.constant ? decimal_upper_bound(*study.constant) : Value{}}}},
                   {"reason", request::unless_empty(reason)}});
  const ErrorBounds& errors = point.errors.error;
  record.text = has_run
                    ? study_line({position, decimal_upper_bound(errors.total), decimal_upper_bound(errors.truncation),
                                  decimal_upper_bound(errors.rounding), std::to_string(point.evaluations)})
                    : fmt::format("{:>14}   refused\n", position);
  if (!reason.empty()) {
    record.message = fmt::format("{}, {} = {}: {}", curve.label, curve.varied, position, reason);
    record.status = has_run ? Exit::fell_short : Exit::bad_input;
  }
  return record;
}

void write_table(Output& output, const Curve& curve) {
  for (std::size_t k = 0; k < curve.trials.size(); ++k) {
    Record record = to_record(curve, k);
    if (k == 0)
      record.text.insert(0, curve.label + ": proved relative errors\n" +
                                study_line({curve.varied, "total", "truncation", "rounding", "evaluations"}));
    if (k + 1 == curve.trials.size()) record.text += summary(curve) + "\n";
    output.write(record);
  }
}

Exit run_study(const Arguments& arguments) {
  std::vector<Curve> curves = design_study(arguments);
  for (const char* option : {"show", "against", "scale"}) {
    static_cast<void>(arguments.get<long>(option));  // A bad value should not cost the work.
    if (arguments.has(option) && !arguments.has("plot")) throw InputError{arguments.spelt(option) + " needs --plot"};
  }
  Output output{arguments};
  std::optional<Destination> picture = side_file(arguments, "plot");
  std::size_t total = 0;
  for (const Curve& curve : curves) total += curve.trials.size();
  Progress progress{"study", total};
  bool has_value = false;
  for (Curve& curve : curves) {
    curve.study = detail::study(curve.trials, request::read_threads(arguments), [&] { progress.advance(); });
    progress.clear();
    write_table(output, curve);
    for (const detail::Measurement& point : curve.study.points) has_value = has_value || point.refusal.empty();
  }
  if (picture && has_value) picture->commit(study_figure(arguments, curves));
  return output.finish();
}

}  // namespace

Command study_command() {
  return {
      .name = "study",
      .summary = "The proved error of rules against kappa or a parameter, with the fitted rate and a plot",
      .options = study_options(),
      .examples = {"oscquad study cmfp -f 'exp(x)' -k 'logspace(2,7,11)' -n 8 -m 4 --plot error.svg",
                   "oscquad study cmfe -f 'x^(-1/2)' -k 1e4 --vary n=4,8,12,16 --precision double,quad --csv",
                   "oscquad study cmfp,cfcc -f 'log(x)' -k 1e5 -m 4 --vary n=10,20,40 --set cfcc:grading=12"},
      .run = run_study,
  };
}

}  // namespace oscquad::cli
