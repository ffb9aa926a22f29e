#pragma once
// What the automatic rule is asked, and what it answers.

#include <cstdint>
#include <optional>
#include <oscquad/scalar/complex.hpp>

namespace oscquad::rules {

template <class T>
struct AutomaticOptions {
  /// Relative to |I|. The default is 4096 times the machine epsilon, about 1e-12 in double.
  std::optional<T> tol{};
  /// An error below this is accepted too.
  T abs_tol{};
  /// No refinement starts past this many evaluations of f.
  long max_evaluations = 1'000'000;
};

enum class AutomaticStatus : std::uint8_t {
  /// The estimate meets the tolerance.
  converged,
  /// Refining would not help: the arithmetic is too coarse for the tolerance, or the integral diverges.
  precision_limit,
  evaluation_limit,
  /// f or g is not finite where the rule needs it, or the sum overflows. There is no value.
  not_finite,
};

/// An approximation and an estimate of its error. Neither is proved.
template <class T>
struct AutomaticResult {
  Complex<T> value;
  /// Of |value - I|: truncation, rounding, and the shift of the phase by the rounding of κg.
  T absolute_error_estimate{};
  /// Of f.
  long evaluations = 0;
  AutomaticStatus status = AutomaticStatus::converged;
};

}  // namespace oscquad::rules
