#include "study_figure.hpp"

#include <algorithm>
#include <functional>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "problem_list.hpp"

namespace oscquad::cli {

StudyFigure::StudyFigure(const Arguments& arguments, const std::vector<Curve>& curves)
    : shown_{arguments.get<Shown>("show")},
      against_evaluations_{arguments.get<std::string>("against") == "evaluations"},
      power_{arguments.get<long>("scale")},
      single_{curves.size() == 1} {
  for (const char* option : {"show", "against", "scale"}) {
    if (arguments.has(option) && !arguments.has("plot")) throw InputError{arguments.spelt(option) + " needs --plot"};
  }
  plot_.title = problem_title(arguments);
  plot_.x.label = against_evaluations_ ? "evaluations" : curves.front().varied;
  if (plot_.x.label == "kappa") plot_.x.label = "κ";
  const auto quantity = arguments.get<std::string>("show");
  plot_.y.label = shown_ == Shown::evaluations ? quantity : "proved " + quantity + " error";
  if (power_ != 0) plot_.y.label += " × κ^" + std::to_string(power_);
  const auto is_positive = [](const detail::StudyTrial& trial) { return detail::sign_of(trial.position) == 1; };
  const bool positive =
      std::ranges::all_of(curves, [&](const Curve& curve) { return std::ranges::all_of(curve.trials, is_positive); });
  if (!positive && !against_evaluations_) plot_.x.scale = svg::Scale::linear;
}

void StudyFigure::add(const Curve& curve, const detail::Study& study) {
  using detail::Measurement;
  using svg::Stroke;
  const auto draw = [&](const std::string& label, Stroke stroke, int colour,
                        const std::function<Ball(const Measurement&)>& value) {
    svg::PlotSeries& series = plot_.series.emplace_back(svg::PlotSeries{label, {}, stroke, colour});
    for (const Measurement& point : study.points) {
      const Ball x = against_evaluations_ ? Ball{point.evaluations} : point.position;
      series.points.push_back({plot_.x.scale == svg::Scale::log ? detail::approximate_log10(x) : x.to_double(),
                               detail::approximate_log10(value(point) * pow(abs(point.kappa), power_))});
    }
  };
  const int colour = curves_++;
  if (shown_ == Shown::evaluations) {
    draw(curve.label, Stroke::marked_line, colour, &Measurement::evaluations);
    return;
  }
  const bool is_relative = shown_ == Shown::relative;
  const auto error = [&](Ball ErrorBounds::* part) {
    return [=](const Measurement& point) {
      return (is_relative ? point.errors.error : point.errors.absolute_error).*part;
    };
  };
  draw(curve.label, Stroke::marked_line, colour, error(&ErrorBounds::total));
  if (single_) {
    draw("truncation", Stroke::line, 1, error(&ErrorBounds::truncation));
    draw("rounding", Stroke::markers, 2, error(&ErrorBounds::rounding));
  }
  if (!study.constant) return;
  draw(single_ ? "stated bound, c fitted" : "its stated bound, c fitted", Stroke::dashed, colour,
       [&](const Measurement& point) {
         if (!point.stated) return Ball::indeterminate();
         return study.constant.value() * point.stated->value / (is_relative ? abs(point.errors.integral) : Ball{1});
       });
}

}  // namespace oscquad::cli
