#include "python/core/study.hpp"

#include "expression/constant.hpp"
#include "python/core/own_rule.hpp"
#include "python/core/signals.hpp"
#include "python/core/translation.hpp"
#include "study/text.hpp"
#include "study/trials.hpp"

namespace oscquad::python {
namespace {

detail::StudyTrial trial_of(const py::dict& given, const std::optional<OwnRule>& own) {
  const Arguments arguments = arguments_of("rule", given);
  const Expression kappa = arguments.get<std::vector<Expression>>("kappa").at(0);
  detail::StudyTrial trial{request::at_kappa(request::read_problem(arguments), kappa), RuleOptions{},
                           arguments.parse("what is varied", py::str(given["position"]))};
  if (!own) {
    trial.source = request::read_rule(arguments);
    return trial;
  }
  Expression::Parameters parameters = arguments.parameters();
  for (const auto& [name, text] : given["own"].cast<py::dict>()) {
    parameters[py::str(name)] = arguments.parse(py::str(name), py::str(text));
  }
  trial.source = detail::OwnTrial{&*own, std::move(parameters)};
  return trial;
}

py::dict study_curve(const std::string& label, const std::string& varied, const py::list& requests,
                     const py::object& adapter) {
  detail::require_study_size(requests.size());
  const std::optional<OwnRule> own = adapter.is_none() ? std::nullopt : std::optional{own_rule_of(adapter)};
  detail::StudyDesign design{label, varied};
  for (const py::handle given : requests) design.trials.push_back(trial_of(given.cast<py::dict>(), own));
  const Arguments common = arguments_of("rule", requests[0]);
  const std::size_t threads = own ? 1 : request::read_threads(common);
  const auto time_limit = common.get<double>("time_limit");
  Study study;
  run_without_gil([&] { study = detail::run_trials(design, threads, time_limit); }, threads > 1);

  std::vector<Fields> rows = request::study_rows(study);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Ball modulus = abs(study.points[k].errors.integral);
    request::append(rows[k], {{"modulus", modulus.is_positive() ? detail::position_text(modulus) : request::Value{}},
                              {"refused", !study.points[k].refusal.empty()}});
  }
  py::dict reply;
  reply["points"] = list_of(rows, std::identity{});
  reply["text"] = to_string(study);
  return reply;
}

/// Nothing for None or an infinite Decimal.
std::optional<Ball> plotted_number(const py::handle number) {
  if (number.is_none() || !number.attr("is_finite")().cast<bool>()) return std::nullopt;
  return detail::enclose(parse(py::str(number).cast<std::string>()), Ball::default_bits).real();
}

/// The last member of the enumeration stands for a word that is not known.
template <class Enum>
Enum member_named(const py::handle word, Enum last) {
  int member = 0;
  while (member < static_cast<int>(last) && to_string(static_cast<Enum>(member)) != word.cast<std::string>()) ++member;
  return static_cast<Enum>(member);
}

StudyPoint plotted_point(const py::handle stored) {
  const auto number = [](const py::handle x) { return plotted_number(x).value_or(Ball::indeterminate()); };
  const auto bounds = [&](const py::handle errors) {
    return ErrorBounds{number(errors.attr("total")), number(errors.attr("truncation")),
                       number(errors.attr("rounding"))};
  };
  StudyPoint point{.position = number(stored.attr("value")),
                   .kappa = number(stored.attr("kappa")),
                   .use = member_named(stored.attr("use"), PointUse::unusable),
                   .tol = plotted_number(stored.attr("tol"))};
  if (!stored.attr("evaluations").is_none()) point.evaluations = stored.attr("evaluations").cast<long>();
  point.errors.error = bounds(stored.attr("error"));
  point.errors.absolute_error = bounds(stored.attr("absolute_error"));
  point.errors.integral = number(stored.attr("modulus"));
  if (const auto shape = plotted_number(stored.attr("stated_shape"))) point.stated = {"", *shape};
  return point;
}

/// As much of the package's Study as a plot needs. That may have come from a pickle, so it holds nothing of ours.
Study plotted_study(const py::handle stored) {
  const py::object law = stored.attr("law");
  Study study{.label = py::str(stored.attr("label")),
              .varied = py::str(stored.attr("varied")),
              .knows_truncation = law.attr("of").cast<std::string>() == "truncation",
              .law = {member_named(law.attr("kind"), Law::Kind::undetermined)},
              .constant = plotted_number(stored.attr("stated_constant"))};
  if (!law.attr("exponent").is_none()) study.law.exponent = law.attr("exponent").cast<double>();
  if (!law.attr("base").is_none()) study.law.base = law.attr("base").cast<double>();
  for (const py::handle point : stored.attr("points")) study.points.push_back(plotted_point(point));
  return study;
}

std::string plot_studies(const py::dict& given, const py::list& stored, const std::string& title) {
  std::vector<Study> studies;
  for (const py::handle study : stored) studies.push_back(plotted_study(study));
  return to_svg(studies, request::read_plot(arguments_of("plot", given), title));
}

}  // namespace

void define_study(py::module_& module) {
  module.def("study", study_curve);
  module.def("plot", plot_studies);
}

}  // namespace oscquad::python
