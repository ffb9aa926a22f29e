#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <oscquad/decimal.hpp>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "plot.hpp"
#include "progress.hpp"
#include "rule_options.hpp"
#include "study_design.hpp"

namespace oscquad::cli {
namespace {

std::vector<Option> study_options() {
  return with_rule_options({
      {"NAME", "RULE,...", "One or more of cmfp, cmfe, fcc and cfcc"},
      {"--precision", "P,...", "One or more of double, quad and numbers of digits (default double)"},
      {"--vary", "[RULE:]NAME=LIST",
       "A parameter, or a name from --param, to vary in place of kappa; n,s=LIST ties two", true},
      {"--set", "[RULE:]NAME=VALUE", "A parameter for one of the rules", true},
      {"--plot", "FILE.svg", "Write a log-log plot"},
      {"--show", "relative|absolute|evaluations", "What the plot shows (default the relative error)"},
      {"--against", "varied|evaluations", "The plot's horizontal axis (default what is varied)"},
      {"--scale", "P", "Multiply the plotted values by kappa^P"},
  });
}

std::string number_text(const Ball& x) {
  constexpr long digits = 10;
  const double value = x.to_double();
  return std::isnormal(value) || x.is_zero() ? fmt::format("{:.{}g}", value, digits) : to_decimal(x, digits).mid;
}

std::string row(const std::vector<std::string>& words) {
  return fmt::format("{:>14} {:>9} {:>11} {:>9} {:>12}\n", words.at(0), words.at(1), words.at(2), words.at(3),
                     words.at(4));
}

std::string summary(const Curve& curve, const detail::Study& study) {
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

Record to_record(const Curve& curve, const detail::Study& study, std::size_t index) {
  const detail::Measurement& point = study.points[index];
  const auto maybe = [](const std::optional<double>& x) { return x ? Value{*x} : Value{}; };
  const auto if_run = [&](const Value& value) { return point.refusal.empty() ? value : Value{}; };
  const RuleOptions& options = curve.trials[index].options;
  const std::string position = number_text(point.position);
  const std::string& reason = point.refusal.empty() ? point.errors.reason : point.refusal;
  Record record;
  record.fields = {{"rule", name_of(options.method)},
                   {"precision", to_string(options.precision)},
                   {"kappa", number_text(point.kappa)},
                   {"varied", curve.varied},
                   {"value", position},
                   {"evaluations", if_run(point.evaluations)},
                   {"seconds", if_run(point.seconds)}};
  for (const auto& [name, bounds] :
       {std::pair{"error", &point.errors.error}, {"absolute_error", &point.errors.absolute_error}}) {
    record.fields.insert(record.fields.end(),
                         {{fmt::format("{}/total", name), if_run(decimal_upper_bound(bounds->total))},
                          {fmt::format("{}/truncation", name), if_run(decimal_upper_bound(bounds->truncation))},
                          {fmt::format("{}/rounding", name), if_run(decimal_upper_bound(bounds->rounding))}});
  }
  record.fields.insert(record.fields.end(),
                       {{"fitted_rate", maybe(study.rate)},
                        {"stated/source", point.stated ? Value{point.stated->source} : Value{}},
                        {"stated/shape", point.stated ? Value{number_text(point.stated->value)} : Value{}},
                        {"stated/side_condition", point.stated ? Value{point.stated->side_condition_holds} : Value{}},
                        {"stated/rate", maybe(study.stated_rate)},
                        {"stated/constant", study.constant ? Value{decimal_upper_bound(*study.constant)} : Value{}},
                        {"reason", reason.empty() ? Value{} : Value{reason}}});
  const ErrorBounds& errors = point.errors.error;
  record.text = point.refusal.empty()
                    ? row({position, decimal_upper_bound(errors.total), decimal_upper_bound(errors.truncation),
                           decimal_upper_bound(errors.rounding), std::to_string(point.evaluations)})
                    : fmt::format("{:>14}   refused\n", position);
  if (!reason.empty()) {
    record.message = fmt::format("{}, {} = {}: {}", curve.label, curve.varied, position, reason);
    record.status = point.refusal.empty() ? Exit::fell_short : Exit::bad_input;
  }
  return record;
}

void write_table(Output& output, const Curve& curve, const detail::Study& study) {
  for (std::size_t k = 0; k < study.points.size(); ++k) {
    Record record = to_record(curve, study, k);
    if (k == 0)
      record.text.insert(0, curve.label + ": proved relative errors\n" +
                                row({curve.varied, "total", "truncation", "rounding", "evaluations"}));
    if (k + 1 == study.points.size()) record.text += summary(curve, study) + "\n";
    output.write(record);
  }
}

/// The plot, as --show, --against and --scale ask for it.
class Figure {
 public:
  Figure(const Arguments& arguments, const std::vector<Curve>& curves)
      : shown_{static_cast<Shown>(arguments.choice("--show", {"relative", "absolute", "evaluations"}).value_or(0))},
        against_evaluations_{arguments.choice("--against", {"varied", "evaluations"}) == 1},
        power_{arguments.integer("--scale", -most_power, most_power).value_or(0)},
        single_{curves.size() == 1} {
    for (const char* option : {"--show", "--against", "--scale"}) {
      if (arguments.has(option) && !arguments.has("--plot")) throw InputError{std::string{option} + " needs --plot"};
    }
    const std::vector<std::string> quantities{"proved relative error", "proved absolute error", "evaluations"};
    plot_.title =
        "f = " + arguments.text("--amplitude").value_or("") + ",  g = " + arguments.text("--phase").value_or("x");
    const std::string& varied = curves.front().varied;
    plot_.x.label = against_evaluations_ ? "evaluations" : varied;
    if (plot_.x.label == "kappa") plot_.x.label = "κ";
    plot_.y.label =
        quantities.at(static_cast<std::size_t>(shown_)) + (power_ == 0 ? "" : fmt::format(" × κ^{}", power_));
    const auto is_positive = [](const detail::StudyTrial& trial) { return detail::sign_of(trial.position) == 1; };
    const bool positive =
        std::ranges::all_of(curves, [&](const Curve& curve) { return std::ranges::all_of(curve.trials, is_positive); });
    if (!positive && !against_evaluations_) plot_.x.scale = Scale::linear;
  }

  void add(const Curve& curve, const detail::Study& study) {
    const int colour = curves_++;
    if (shown_ == Shown::evaluations) {
      add_series(study, {curve.label, {}, Stroke::marked_line, colour},
                 [](const detail::Measurement& point) { return Ball{point.evaluations}; });
      return;
    }
    add_series(study, {curve.label, {}, Stroke::marked_line, colour},
               [&](const detail::Measurement& point) { return bounds(point).total; });
    if (single_) {
      add_series(study, {"truncation", {}, Stroke::line, 1},
                 [&](const detail::Measurement& point) { return bounds(point).truncation; });
      add_series(study, {"rounding", {}, Stroke::markers, 2},
                 [&](const detail::Measurement& point) { return bounds(point).rounding; });
    }
    if (!study.constant) return;
    add_series(study, {single_ ? "stated bound, c fitted" : "its stated bound, c fitted", {}, Stroke::dashed, colour},
               [&](const detail::Measurement& point) {
                 if (!point.stated) return Ball::indeterminate();
                 return study.constant.value() * point.stated->value /
                        (shown_ == Shown::relative ? abs(point.errors.integral) : Ball{1});
               });
  }

  [[nodiscard]] std::string svg() const { return to_svg(plot_); }

 private:
  enum class Shown : std::uint8_t { relative, absolute, evaluations };
  static constexpr long most_power = 1000;

  [[nodiscard]] const ErrorBounds& bounds(const detail::Measurement& point) const {
    return shown_ == Shown::relative ? point.errors.error : point.errors.absolute_error;
  }

  void add_series(const detail::Study& study, PlotSeries series,
                  const std::function<Ball(const detail::Measurement&)>& value) {
    for (const detail::Measurement& point : study.points) {
      const Ball x = against_evaluations_ ? Ball{point.evaluations} : point.position;
      series.points.push_back({plot_.x.scale == Scale::log ? detail::approximate_log10(x) : x.to_double(),
                               detail::approximate_log10(value(point) * pow(abs(point.kappa), power_))});
    }
    plot_.series.push_back(std::move(series));
  }

  Shown shown_;
  bool against_evaluations_;
  long power_;
  bool single_;
  int curves_ = 0;
  Plot plot_;
};

Exit run_study_command(const Arguments& arguments) {
  const std::vector<Curve> curves = design_study(arguments, study_options());
  Figure figure{arguments, curves};
  Output output{arguments};
  std::optional<Destination> picture;
  if (arguments.has("--plot")) picture.emplace(arguments.text("--plot"));
  std::size_t total = 0;
  for (const Curve& curve : curves) total += curve.trials.size();
  Progress progress{"study", total};
  bool has_value = false;
  for (const Curve& curve : curves) {
    const detail::Study result = detail::study(curve.trials, arguments.threads(), [&] { progress.advance(); });
    progress.clear();
    write_table(output, curve, result);
    figure.add(curve, result);
    has_value = has_value || std::ranges::any_of(
                                 result.points, [](const detail::Measurement& point) { return point.refusal.empty(); });
  }
  if (picture && has_value) {
    picture->write(figure.svg());
    picture->commit();
  }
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
      .run = run_study_command,
  };
}

}  // namespace oscquad::cli
