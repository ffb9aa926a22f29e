#pragma once
// What a sweep is asked, and what it answers.

#include <complex>

namespace oscquad {

struct SweepOptions {
  /// Relative to each value. It only decides `converged`: a plan always aims at full precision.
  /// The default is 4096 times the machine epsilon, as for the automatic rule.
  double tol = 0x1p-40;
  /// Planning stops soon after this many calls of f, or like work on g.
  long max_evaluations = 5'000'000;
};

struct SweepValue {
  std::complex<double> value;
  /// Truncation, rounding, and κ times the error of g. It is not proved.
  double absolute_error_estimate;
  /// Whether the estimate is at most tol · |value|.
  bool converged;
};

}  // namespace oscquad
