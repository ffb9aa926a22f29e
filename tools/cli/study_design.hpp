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

/// `options` are those of the command. Throws InputError before any work is done.
[[nodiscard]] std::vector<Curve> design_study(const Arguments& arguments, const std::vector<Option>& options);

}  // namespace oscquad::cli
