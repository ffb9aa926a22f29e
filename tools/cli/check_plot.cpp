#include <algorithm>
#include <cmath>

#include "ball/estimates.hpp"
#include "check_records.hpp"
#include "expression/constant.hpp"
#include "plot/line_plot.hpp"

namespace oscquad::cli {

void DigitsPlot::add(const CheckedRow& row) {
  if (!row.judgement || row.judgement->reference.status == Status::refused) return;
  points_.push_back({row.kappa.to_double(), detail::approximate_log10(row.kappa), row.judgement->correct_digits,
                     row.judgement->condition.attainable_digits.value_or(std::nan("")), row.judgement->verdict});
}

std::string DigitsPlot::svg(const std::string& title, const Expression& tol) const {
  const bool is_positive = std::ranges::all_of(points_, [](const Point& p) { return std::isfinite(p.log10_kappa); });
  const auto position = [&](const Point& point) { return is_positive ? point.log10_kappa : point.kappa; };
  svg::Plot plot{title,
                 {"κ", is_positive ? svg::Scale::log : svg::Scale::linear},
                 {"proved correct digits", svg::Scale::linear},
                 {}};
  for (const Verdict verdict : {Verdict::pass, Verdict::fail, Verdict::undecided}) {
    svg::PlotSeries series{to_string(verdict), {}, svg::Stroke::markers, static_cast<int>(verdict)};
    for (const Point& point : points_) {
      if (point.verdict == verdict) series.points.push_back({position(point), point.digits});
    }
    if (!series.points.empty()) plot.series.push_back(std::move(series));
  }
  svg::PlotSeries attainable{"attainable in double (estimate)", {}, svg::Stroke::line, 3};
  for (const Point& point : points_) attainable.points.push_back({position(point), point.attainable});
  std::sort(attainable.points.begin(), attainable.points.end(),
            [](const svg::PlotPoint& a, const svg::PlotPoint& b) { return a.x < b.x; });
  const double asked = -detail::approximate_log10(detail::enclose_accurately(tol, Ball::default_bits).real());
  svg::PlotSeries tolerance{
      "tolerance", {{attainable.points.front().x, asked}, {attainable.points.back().x, asked}}, svg::Stroke::dashed, 4};
  plot.series.push_back(std::move(attainable));
  if (std::isfinite(asked)) plot.series.push_back(std::move(tolerance));
  return to_svg(plot);
}

}  // namespace oscquad::cli
