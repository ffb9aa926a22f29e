#include "request/study_fields.hpp"

#include <oscquad/decimal.hpp>

#include "ball/estimates.hpp"
#include "request/results.hpp"
#include "study/text.hpp"
#include "study/trials.hpp"
#include "theorems/line_fit.hpp"

namespace oscquad::request {
namespace {

/// Least-squares slopes on log-log axes over every truncation that is not zero, whatever the law.
struct LogSlopes {
  explicit LogSlopes(const Study& study) {
    for (const StudyPoint& point : study.points) {
      const Ball error = detail::studied_error(study, point);
      if (!study.knows_truncation || !error.is_finite()) continue;
      const double position = detail::approximate_log10(point.position);
      truncation.add(position, detail::approximate_log10(error));
      if (point.stated) stated.add(position, detail::approximate_log10(point.stated->value));
    }
  }

  detail::LineFit truncation;
  detail::LineFit stated;
};

Fields study_row(const Study& study, const StudyPoint& point, const LogSlopes& slopes) {
  using detail::position_text;
  const bool has_run = point.refusal.empty();
  Fields fields{{"kappa", position_text(point.kappa)},
                {"varied", study.varied},
                {"value", position_text(point.position)},
                {"evaluations", point.evaluations},
                {"seconds", only_if(point.seconds > 0, point.seconds)}};
  for (Field& bounds : error_fields(point.errors)) {
    for (Field& bound : bounds.members) bound.value = only_if(has_run, bound.value);
    fields.push_back(std::move(bounds));
  }
  const auto& stated = point.stated;
  append(fields, {{"fitted_rate", slopes.truncation.slope()},
                  {"stated", Fields{{"source", stated ? stated->source : Value{}},
                                    {"shape", stated ? position_text(stated->value) : Value{}},
                                    {"side_condition", stated ? stated->side_condition_holds : Value{}},
                                    {"rate", slopes.stated.slope()},
                                    {"constant", study.constant ? decimal_upper_bound(*study.constant) : Value{}}}},
                  {"reason", unless_empty(shortfall(point))},
                  {"curve", study.label},
                  {"law", law_fields(study)},
                  {"use", to_string(point.use)},
                  {"tol", point.tol ? position_text(*point.tol) : Value{}},
                  {"missed", only_if(point.tol && point.errors.error.total.is_finite(), point.misses_tolerance())}});
  return fields;
}

}  // namespace

Options plot_options() {
  return {{"show", Kind::choice, "relative|absolute|evaluations", "What the plot shows", "relative"},
          {"against", Kind::choice, "varied|evaluations", "The plot's horizontal axis", "varied"},
          {"scale", Kind::integer, "P", "Multiply the plotted values by kappa^P", "0", -1000, 1000}};
}

PlotOptions read_plot(const Arguments& arguments, std::string title) {
  return {std::move(title), arguments.get<PlotOptions::Show>("show"), arguments.get<PlotOptions::Against>("against"),
          arguments.get<long>("scale")};
}

std::string shortfall(const StudyPoint& point) {
  if (point.misses_tolerance()) return "the proved error exceeds the tolerance";
  return point.refusal.empty() ? point.errors.reason : point.refusal;
}

Fields law_fields(const Study& study) {
  const Law& law = study.law;
  return {{"kind", to_string(law.kind)},
          {"of", std::string{study.knows_truncation ? "truncation" : "total"}},
          {"exponent", law.exponent},
          {"base", law.base},
          {"standard_error", law.standard_error},
          {"log10_constant", law.log10_constant},
          {"scatter", law.scatter}};
}

std::vector<Fields> study_rows(const Study& study) {
  const LogSlopes slopes{study};
  std::vector<Fields> rows;
  rows.reserve(study.points.size());
  for (const StudyPoint& point : study.points) rows.push_back(study_row(study, point, slopes));
  return rows;
}

}  // namespace oscquad::request
