#pragma once
// From the options of `study`, or from its file, to its curves.

#include <string>
#include <vector>

#include "command.hpp"
#include "study/trials.hpp"

namespace oscquad::cli {

/// "cmfp, cmfe, ..."
[[nodiscard]] std::string studied_rules();

/// One curve for each rule and precision, and for each κ that is not varied. Throws InputError before any work is done.
[[nodiscard]] std::vector<detail::StudyDesign> design_study(const Arguments& arguments);

struct FileCurves {
  std::vector<detail::StudyDesign> curves;
  /// Each has been reported, and is left out.
  std::size_t bad_rows = 0;
};

/// The same for --input.
[[nodiscard]] FileCurves read_study(const Arguments& arguments);

}  // namespace oscquad::cli
