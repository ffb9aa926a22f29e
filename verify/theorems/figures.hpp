#pragma once
// The nine figures of Ma & Xu, as data. docs/tables.md describes them.

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <oscquad/rule.hpp>
#include <string>
#include <vector>

#include "plot/line_plot.hpp"

namespace oscquad::detail::figures {

/// One use of a rule.
struct Run {
  Problem problem;
  RuleOptions options;
  /// The count of evaluations that a table prints for it.
  std::optional<long> printed_evaluations{};
  /// For CFCC: its M is the least that costs as much as the paper charges for this run, which has the same problem.
  std::shared_ptr<const Run> rival{};
};

/// What a run gave. Each error is a proved upper bound, against the true integral.
struct Outcome {
  double kappa = 0;
  double n = 0;
  double evaluations = 0;
  double printed_evaluations = 0;
  /// Of the rule in exact arithmetic.
  double relative_error = 0;
  double absolute_error = 0;
  double relative_error_in_double = 0;
};

using Quantity = std::function<double(const Outcome&)>;

struct Curve {
  std::string label;
  /// A position in the figure's series.
  std::size_t series = 0;
  Quantity y;
  /// A dense grid has no room for markers, and one that is too coarse for its oscillation is not joined.
  svg::Stroke stroke = svg::Stroke::marked_line;
};

struct Panel {
  std::string title;
  svg::Axis x_axis;
  Quantity x;
  svg::Axis y_axis;
  std::vector<Curve> curves;
};

struct Figure {
  int number = 0;
  std::string title;
  std::vector<std::vector<Run>> series;
  std::vector<Panel> panels;
  /// Where it departs from the paper's figure, or fills in what the text leaves open.
  std::vector<std::string> notes;
};

[[nodiscard]] std::vector<Figure> paper_figures();

/// Safe to call from several threads. Throws Refusal if the errors are not proved within the limit, in seconds.
[[nodiscard]] Outcome outcome_of(const Run& run, double time_limit);

}  // namespace oscquad::detail::figures
