#pragma once

#include <cstdint>

#include "plot/line_plot.hpp"
#include "study_design.hpp"

namespace oscquad::cli {

/// The plot of a study, as --show, --against and --scale ask for it.
class StudyFigure {
 public:
  StudyFigure(const Arguments& arguments, const std::vector<Curve>& curves);

  void add(const Curve& curve, const detail::Study& study);
  [[nodiscard]] std::string svg() const { return to_svg(plot_); }

 private:
  enum class Shown : std::uint8_t { relative, absolute, evaluations };

  Shown shown_;
  bool against_evaluations_;
  long power_;
  bool single_;
  int curves_ = 0;
  svg::Plot plot_;
};

}  // namespace oscquad::cli
