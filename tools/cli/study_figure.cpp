#include <algorithm>
#include <functional>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "plot/line_plot.hpp"
#include "problem_list.hpp"
#include "study_curves.hpp"

namespace oscquad::cli {
namespace {

using detail::Measurement;
using svg::Stroke;

svg::Axis horizontal_axis(const Arguments& arguments, const std::vector<Curve>& curves) {
  if (arguments.get<std::string>("against") == "evaluations") return {"evaluations"};
  const auto is_positive = [](const detail::StudyTrial& trial) { return detail::sign_of(trial.position) == 1; };
  const bool positive =
      std::ranges::all_of(curves, [&](const Curve& curve) { return std::ranges::all_of(curve.trials, is_positive); });
  const std::string& varied = curves.front().varied;
  return {varied == "kappa" ? "κ" : varied, positive ? svg::Scale::log : svg::Scale::linear};
}

/// A curve that is alone shows the parts of its error too.
void draw_curve(svg::Plot& plot, const Arguments& arguments, const Curve& curve, int colour, bool is_alone) {
  const auto power = arguments.get<long>("scale");
  const auto shown = arguments.get<std::string>("show");
  const bool is_against_cost = arguments.get<std::string>("against") == "evaluations";
  const auto draw = [&](const std::string& label, Stroke stroke, int pen,
                        const std::function<Ball(const Measurement&)>& value) {
    svg::PlotSeries& series = plot.series.emplace_back(svg::PlotSeries{label, {}, stroke, pen});
    for (const Measurement& point : curve.study.points) {
      const Ball x = is_against_cost ? Ball{point.evaluations} : point.position;
      series.points.push_back({plot.x.scale == svg::Scale::log ? detail::approximate_log10(x) : x.to_double(),
                               detail::approximate_log10(value(point) * pow(abs(point.kappa), power))});
    }
  };
  if (shown == "evaluations") {
    draw(curve.label, Stroke::marked_line, colour, &Measurement::evaluations);
    return;
  }
  const bool is_relative = shown == "relative";
  const auto error = [&](Ball ErrorBounds::* part) {
    return [=](const Measurement& point) {
      return (is_relative ? point.errors.error : point.errors.absolute_error).*part;
    };
  };
  draw(curve.label, Stroke::marked_line, colour, error(&ErrorBounds::total));
  if (is_alone) {
    draw("truncation", Stroke::line, 1, error(&ErrorBounds::truncation));
    draw("rounding", Stroke::markers, 2, error(&ErrorBounds::rounding));
  }
  const std::optional<Ball>& constant = curve.study.constant;
  if (!constant) return;
  draw(is_alone ? "stated bound, c fitted" : "its stated bound, c fitted", Stroke::dashed, colour,
       [&](const Measurement& point) {
         if (!point.stated) return Ball::indeterminate();
         return *constant * point.stated->value / (is_relative ? abs(point.errors.integral) : Ball{1});
       });
}

}  // namespace

std::string study_figure(const Arguments& arguments, const std::vector<Curve>& curves) {
  const auto shown = arguments.get<std::string>("show");
  std::string quantity = shown == "evaluations" ? shown : "proved " + shown + " error";
  if (const auto power = arguments.get<long>("scale"); power != 0) quantity += " × κ^" + std::to_string(power);
  svg::Plot plot{problem_title(arguments), horizontal_axis(arguments, curves), {quantity}, {}};
  int colour = 0;
  for (const Curve& curve : curves) draw_curve(plot, arguments, curve, colour++, curves.size() == 1);
  return to_svg(plot);
}

}  // namespace oscquad::cli
