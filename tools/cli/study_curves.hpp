#pragma once
// From the options of `study` to its curves, and from those to its plot.

#include <string>
#include <vector>

#include "command.hpp"
#include "theorems/study.hpp"

namespace oscquad::cli {

/// One rule in one precision, at each value of what is varied.
struct Curve {
  std::string label;
  /// "kappa", or the names given to --vary.
  std::string varied;
  std::vector<detail::StudyTrial> trials;
  /// What they gave, once they have run.
  detail::Study study{};
};

/// "cmfp, cmfe, ..."
[[nodiscard]] std::string studied_rules();

/// Throws InputError before any work is done.
[[nodiscard]] std::vector<Curve> design_study(const Arguments& arguments);

/// SVG, as --show, --against and --scale ask for it.
[[nodiscard]] std::string study_figure(const Arguments& arguments, const std::vector<Curve>& curves);

}  // namespace oscquad::cli
