#pragma once
// From the options of `study` to its trials.

#include <string>
#include <vector>
#include "theorems/study.hpp"

#include "command.hpp"

namespace oscquad::cli {

/// One rule in one precision, at each value of what is varied.
struct Curve {
  std::string label;
  /// "kappa", or the names given to --vary.
  std::string varied;
  std::vector<detail::StudyTrial> trials;
};

/// "cmfp, cmfe, ..."
[[nodiscard]] std::string studied_rules();

/// Throws InputError before any work is done.
[[nodiscard]] std::vector<Curve> design_study(const Arguments& arguments);

}  // namespace oscquad::cli
