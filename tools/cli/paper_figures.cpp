#include <fmt/format.h>

#include <cmath>
#include <filesystem>

#include "ball/refusal.hpp"
#include "output.hpp"
#include "panels.hpp"
#include "parallel/ordered_map.hpp"
#include "progress.hpp"
#include "theorems/figures.hpp"

namespace oscquad::cli {
namespace {

namespace figures = detail::figures;

/// The outcomes of each series of a figure.
using FigureOutcomes = std::vector<std::vector<figures::Outcome>>;

/// The time limit is for the whole figure. Throws Refusal.
FigureOutcomes outcomes_of(const figures::Figure& figure, const Arguments& arguments) {
  const auto time_limit = arguments.get<double>("time_limit");
  const detail::Deadline clock{time_limit};
  FigureOutcomes outcomes;
  for (const std::vector<figures::Run>& runs : figure.series) {
    std::vector<figures::Outcome>& series = outcomes.emplace_back();
    detail::ordered_map(
        runs.size(), request::read_threads(arguments),
        [&](std::size_t k) { return outcome_of(runs[k], time_limit - clock.elapsed()); },
        [&](const figures::Outcome& outcome) { series.push_back(outcome); });
  }
  return outcomes;
}

/// Its points hold plain values, on a log axis too.
svg::Plot panel_plot(const figures::Panel& panel, char letter, const FigureOutcomes& outcomes) {
  svg::Plot plot{fmt::format("{}: {}", letter, panel.title), panel.x_axis, panel.y_axis, {}};
  for (const figures::Curve& curve : panel.curves) {
    svg::PlotSeries series{.label = curve.label, .points = {}, .stroke = curve.stroke};
    for (const figures::Outcome& at : outcomes.at(curve.series)) series.points.push_back({panel.x(at), curve.y(at)});
    plot.series.push_back(std::move(series));
  }
  return plot;
}

svg::Figure with_logarithms(svg::Figure figure) {
  for (svg::Plot& plot : figure.panels) {
    for (svg::PlotSeries& series : plot.series) {
      for (svg::PlotPoint& point : series.points) {
        if (plot.x.scale == svg::Scale::log) point.x = std::log10(point.x);
        if (plot.y.scale == svg::Scale::log) point.y = std::log10(point.y);
      }
    }
  }
  return figure;
}

Fields panel_fields(const svg::Plot& plot) {
  const auto point_fields = [](const svg::PlotPoint& point) { return Fields{{"x", point.x}, {"y", point.y}}; };
  const auto curve_fields = [&](const svg::PlotSeries& series) {
    return Fields{{"label", series.label}, request::list_field("points", series.points, point_fields)};
  };
  return {{"title", plot.title},
          {"x_label", plot.x.label},
          {"y_label", plot.y.label},
          request::list_field("curves", plot.series, curve_fields)};
}

/// Computes the figure and writes its file. One that cannot be finished leaves an older file as it was.
Record draw_figure(const figures::Figure& figure, const std::string& path, Destination& file,
                   const Arguments& arguments) {
  const detail::Deadline clock{0};
  svg::Figure drawing{fmt::format("Figure {}: {}", figure.number, figure.title), {}, figure.notes};
  Record record;
  std::string reason;
  try {
    const FigureOutcomes outcomes = outcomes_of(figure, arguments);
    char letter = 'A';
    for (const figures::Panel& panel : figure.panels) drawing.panels.push_back(panel_plot(panel, letter++, outcomes));
    file.commit(to_svg(with_logarithms(drawing)));
    record.text = fmt::format("{}  {}\n", path, figure.title);
  } catch (const detail::Refusal& refusal) {
    reason = refusal.what();
    record.status = Exit::refused;
    record.message = fmt::format("figure {} was not drawn: {}", figure.number, reason);
  }
  record.fields = {{"figure", figure.number},
                   {"status", reason.empty() ? "drawn" : "refused"},
                   {"file", request::only_if(reason.empty(), path)},
                   {"title", figure.title},
                   {"seconds", clock.elapsed()},
                   {"reason", request::unless_empty(reason)},
                   request::list_field("panels", drawing.panels, panel_fields)};
  return record;
}

std::filesystem::path made_directory(const std::optional<std::string>& name) {
  if (!name) return {};
  if (name->empty()) throw InputError{"the name of the output directory is empty"};
  std::error_code fault;
  std::filesystem::create_directories(*name, fault);
  if (fault) throw std::system_error{fault, "cannot create the directory " + *name};
  return *name;
}

}  // namespace

Exit verify_figures(const Arguments& arguments) {
  static_cast<void>(read_format(arguments));  // Bad usage must not leave a directory behind.
  const std::filesystem::path directory = made_directory(arguments.text("output_dir"));
  Output output{arguments};
  const std::vector<figures::Figure> all = figures::paper_figures();
  const auto path_of = [&](const figures::Figure& figure) {
    return (directory / fmt::format("figure-{}.svg", figure.number)).string();
  };
  std::vector<Destination> files;
  files.reserve(all.size());
  for (const figures::Figure& figure : all) files.emplace_back(path_of(figure));

  Progress progress{"figures", all.size()};
  for (std::size_t k = 0; k < all.size(); ++k) {
    const Record record = draw_figure(all[k], path_of(all[k]), files[k], arguments);
    progress.clear();
    output.write(record);
    progress.advance();
  }
  return output.finish();
}

}  // namespace oscquad::cli
