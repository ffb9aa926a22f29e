#include <algorithm>
#include <cmath>
#include <functional>

#include "ball/estimates.hpp"
#include "plot/line_plot.hpp"
#include "study/text.hpp"

namespace oscquad {
namespace {

std::string varied_symbol(const Study& study) { return study.varied == "kappa" ? "κ" : study.varied; }

/// An exponential law is straight against p, and an algebraic one against log p.
svg::Axis study_axis(const std::vector<Study>& studies, const PlotOptions& options) {
  if (options.against == PlotOptions::Against::evaluations) return {"evaluations"};
  bool is_positive = true;
  bool has_power = false;
  bool has_exponential = false;
  std::string label = varied_symbol(studies.front());
  for (const Study& study : studies) {
    for (const StudyPoint& point : study.points) is_positive = is_positive && point.position.is_positive();
    has_power = has_power || study.law.kind == Law::Kind::algebraic;
    has_exponential =
        has_exponential || study.law.kind == Law::Kind::exponential || study.law.kind == Law::Kind::superexponential;
    if ((" " + label + " ").find(" " + varied_symbol(study) + " ") == std::string::npos)
      label += " or " + varied_symbol(study);
  }
  return {label, !is_positive || (has_exponential && !has_power) ? svg::Scale::linear : svg::Scale::log};
}

class StudyFigure {
 public:
  StudyFigure(const std::vector<Study>& studies, const PlotOptions& options)
      : options_{options},
        is_alone_{studies.size() == 1},
        plot_{options.title, study_axis(studies, options), {quantity()}, {}} {
    int colour = 0;
    for (const Study& study : studies) {
      if (options.show == PlotOptions::Show::evaluations) {
        draw(study, {study.label, {}, svg::Stroke::marked_line, colour++}, cost);
      } else {
        draw_errors(study, colour++);
      }
    }
    if (!floor_.points.empty()) plot_.series.push_back(floor_);
  }

  [[nodiscard]] const svg::Plot& plot() const { return plot_; }

 private:
  using Height = std::function<Ball(const StudyPoint&)>;

  static Ball cost(const StudyPoint& point) {
    return point.evaluations ? Ball{*point.evaluations} : Ball::indeterminate();
  }

  [[nodiscard]] std::string whose(const Study& study) const { return is_alone_ ? "" : study.label + ": "; }
  [[nodiscard]] bool is_relative() const { return options_.show == PlotOptions::Show::relative; }

  [[nodiscard]] std::string quantity() const {
    const std::string error = is_relative() ? "proved relative error" : "proved absolute error";
    return (options_.show == PlotOptions::Show::evaluations ? "evaluations" : error) +
           (options_.scale == 0 ? "" : " × κ^" + std::to_string(options_.scale));
  }

  [[nodiscard]] svg::PlotPoint place(const StudyPoint& point, const Ball& height) const {
    const Ball x = options_.against == PlotOptions::Against::evaluations ? cost(point) : point.position;
    return {plot_.x.scale == svg::Scale::log ? detail::approximate_log10(x) : x.to_double(),
            detail::approximate_log10(height * pow(abs(point.kappa), options_.scale))};
  }

  /// In the order of what is varied, whatever that of the list or the file.
  void draw(const Study& study, svg::PlotSeries series, const Height& height) {
    std::vector<std::reference_wrapper<const StudyPoint>> points(study.points.begin(), study.points.end());
    std::ranges::sort(points,
                      [](const StudyPoint& a, const StudyPoint& b) { return a.position.mid() < b.position.mid(); });
    for (const StudyPoint& point : points) series.points.push_back(place(point, height(point)));
    plot_.series.push_back(std::move(series));
  }

  /// A curve that is alone shows each part of its error. The stated bound is on the truncation, so that comes with it.
  void draw_errors(const Study& study, int colour) {
    using svg::Stroke;
    const auto error = [this](Ball ErrorBounds::* part) {
      return [this, part](const StudyPoint& point) {
        return (is_relative() ? point.errors.error : point.errors.absolute_error).*part;
      };
    };
    const std::string formula = detail::law_formula(study.law, varied_symbol(study));
    const std::string law = formula.empty() ? "" : " (absolute ~ " + formula + ")";
    const bool shows_parts = study.knows_truncation && (is_alone_ || study.constant || !law.empty());
    const int truncation_colour = is_alone_ ? 1 : colour;
    if (shows_parts) {
      draw(study, {study.label + ": total", {}, Stroke::markers, colour}, error(&ErrorBounds::total));
      draw(study, {whose(study) + "truncation" + law, {}, Stroke::line, truncation_colour},
           error(&ErrorBounds::truncation));
    } else {
      draw(study, {study.label + law, {}, Stroke::marked_line, colour}, error(&ErrorBounds::total));
    }
    if (shows_parts && is_alone_) draw(study, {"rounding", {}, Stroke::line, 2}, error(&ErrorBounds::rounding));
    draw_limits(study, truncation_colour);
    for (const StudyPoint& point : study.points) {
      const bool is_level = point.use == PointUse::rounding_floor || point.use == PointUse::plateau;
      const Ball height = error(study.knows_truncation ? &ErrorBounds::truncation : &ErrorBounds::total)(point);
      if (is_level) floor_.points.push_back(place(point, height));
    }
  }

  void draw_limits(const Study& study, int colour) {
    if (study.constant) {
      draw(study, {whose(study) + "stated bound on truncation, c fitted", {}, svg::Stroke::dashed, colour},
           [&](const StudyPoint& point) {
             if (!point.stated) return Ball::indeterminate();
             return *study.constant * point.stated->value / (is_relative() ? abs(point.errors.integral) : Ball{1});
           });
    }
    if (std::ranges::none_of(study.points, [](const StudyPoint& point) { return point.tol.has_value(); })) return;
    draw(study, {whose(study) + "tolerance", {}, svg::Stroke::dashed, colour}, [&](const StudyPoint& point) {
      return point.tol.value_or(Ball::indeterminate()) * (is_relative() ? Ball{1} : abs(point.errors.integral));
    });
  }

  static constexpr int black = 6;

  PlotOptions options_;
  bool is_alone_;
  svg::Plot plot_;
  svg::PlotSeries floor_{"rounding floor or plateau: not fitted", {}, svg::Stroke::markers, black};
};

}  // namespace

std::string to_svg(const std::vector<Study>& studies, const PlotOptions& options) {
  detail::require(!studies.empty(), "a plot needs a study");
  return svg::to_svg(StudyFigure{studies, options}.plot());
}

}  // namespace oscquad
