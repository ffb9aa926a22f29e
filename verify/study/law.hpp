#pragma once
// Finds the law that a study's errors follow. Nothing here is proved. docs/study.md states the criteria.

#include <limits>
#include <oscquad/study.hpp>
#include <span>
#include <vector>

namespace oscquad::detail {

/// Logarithms are to the base 10, and errors are absolute.
struct ErrorSample {
  double position = 0;
  /// NaN unless the position is positive.
  double log_position = 0;
  double log_error = 0;
  /// An error below the first is rounding. One below the second may be.
  double log_floor = -std::numeric_limits<double>::infinity();
  double log_suspect = -std::numeric_limits<double>::infinity();
  PointUse use = PointUse::fitted;
};

/// In the order in which the rule converges.
using ErrorSamples = std::vector<ErrorSample*>;

/// Marks the samples on the rounding floor or on a final plateau, and removes them from the list.
void remove_floor(ErrorSamples& samples, bool is_against_kappa);

/// The law of the samples whose use is `fitted`. It changes the use of those that it leaves out.
[[nodiscard]] Law find_law(std::span<ErrorSample> samples, bool is_against_kappa);

/// The position of the least error, if the errors at both ends are far greater.
[[nodiscard]] std::optional<std::size_t> turning_point(const ErrorSamples& samples);

}  // namespace oscquad::detail
