#include <algorithm>

#include "output.hpp"
#include "problem_list.hpp"
#include "progress.hpp"
#include "request/study_fields.hpp"
#include "study/text.hpp"
#include "study_curves.hpp"

namespace oscquad::cli {
namespace {

/// Those that only a rule of ours takes.
Options studied_rule_options() {
  return request::concatenated({{{"name", Kind::text, "RULE,...", "One or more of " + studied_rules()},
                                 {"set", Kind::texts, "[RULE:]NAME=VALUE", "A parameter for one of the rules"},
                                 {"tol", Kind::constant, "T", "auto: the relative tolerance"}},
                                request::rule_parameters()});
}

/// Those that need --input.
Options studied_file_options() {
  return request::concatenated({{{"group", Kind::text, "COLUMN,...",
                                  "The columns that tell one curve from another (default: found from the file)"}},
                                request::file_options()});
}

Options study_options() {
  return request::concatenated(
      {request::problem_options(),
       {{"precision", Kind::text, "P,...", "One or more of double, quad and numbers of digits (default double)"},
        {"vary", Kind::texts, "[RULE:]NAME=LIST",
         "A parameter, or a name from --param, to vary in place of kappa; n,s=LIST ties two. With --input, a column"},
        {"plot", Kind::text, "FILE.svg", "Write a plot, on axes that suit the fitted law"}},
       request::plot_options(),
       studied_rule_options(),
       {{"input", Kind::text, "FILE", "Study the values that another program wrote, as check reads them"}},
       studied_file_options()});
}

void reject_idle_options(const Arguments& arguments) {
  const auto reject = [&](const Options& options, const char* why) {
    for (const Option& option : options) {
      if (arguments.has(option.name)) throw InputError{arguments.spelt(option.name) + why};
    }
  };
  if (!arguments.has("plot")) reject(request::plot_options(), " needs --plot");
  if (arguments.has("input")) {
    reject(studied_rule_options(), " belongs to oscquad's rules, so it does not go with --input");
  } else {
    reject(studied_file_options(), " needs --input");
  }
}

Fields source_fields(const detail::StudyTrial& trial) {
  const auto* rule = std::get_if<RuleOptions>(&trial.source);
  return {{"rule", rule != nullptr ? detail::name_of(rule->method) : request::Value{}},
          {"precision", rule != nullptr ? to_string(rule->precision) : request::Value{}}};
}

void write_study(Output& output, const detail::StudyDesign& design, const Study& study) {
  std::vector<Fields> rows = request::study_rows(study);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const StudyPoint& point = study.points[k];
    Record record{source_fields(design.trials[k]), k == 0 ? to_string(study) + "\n" : ""};
    request::append(record.fields, std::move(rows[k]));
    if (const std::string reason = request::shortfall(point); !reason.empty()) {
      record.message =
          study.label + ", " + study.varied + " = " + detail::position_text(point.position) + ": " + reason;
      record.status = point.refusal.empty() ? Exit::fell_short : Exit::bad_input;
    }
    output.write(record);
  }
}

Exit run_study(const Arguments& arguments) {
  reject_idle_options(arguments);
  const std::optional<std::string> input = arguments.text("input");
  if (input) protect_input(arguments, *input);
  const PlotOptions plot =
      request::read_plot(arguments, input && !arguments.has("amplitude") ? *input : problem_title(arguments));
  const std::size_t threads = request::read_threads(arguments);
  const auto time_limit = arguments.get<double>("time_limit");
  std::optional<Destination> picture = side_file(arguments, "plot");
  const auto [curves, bad_rows] = input ? read_study(arguments) : FileCurves{design_study(arguments)};
  Output output{arguments};
  std::size_t total = 0;
  for (const detail::StudyDesign& curve : curves) total += curve.trials.size();
  Progress progress{"study", total};
  std::vector<Study> studies;
  bool has_value = false;
  for (const detail::StudyDesign& curve : curves) {
    const Study& study =
        studies.emplace_back(detail::run_trials(curve, threads, time_limit, [&] { progress.advance(); }));
    progress.clear();
    write_study(output, curve, study);
    for (const StudyPoint& point : study.points) has_value = has_value || point.refusal.empty();
  }
  if (picture && has_value) picture->commit(to_svg(studies, plot));
  return std::max(output.finish(), bad_rows > 0 ? Exit::bad_input : Exit::success);
}

}  // namespace

Command study_command() {
  return {
      .name = "study",
      .summary = "The proved error of rules against kappa or a parameter, with the fitted law and a plot",
      .options = study_options(),
      .examples = {"oscquad study cmfp -f 'exp(x)' -k 'logspace(2,7,11)' -n 8 -m 4 --plot error.svg",
                   "oscquad study cmfe -f 'x^(-1/2)' -k 1e4 --vary n=4,8,12,16 --precision double,quad --csv",
                   "oscquad study cmfp,cfcc -f 'log(x)' -k 1e5 -m 4 --vary n=10,20,40 --set cfcc:grading=12",
                   "oscquad study auto -f 'log(x)' -k 1e5 --vary 'tol=logspace(-3,-11,5)'",
                   "oscquad study --input results.csv -f 'exp(x)' --vary kappa"},
      .run = run_study,
  };
}

}  // namespace oscquad::cli
