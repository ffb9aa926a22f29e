#pragma once
// Correct rounding to IEEE 754's binary formats: to nearest, ties to even, with subnormal numbers.

#include <oscquad/errors.hpp>
#include <oscquad/precision.hpp>
#include <oscquad/problem.hpp>
#include <string>

namespace oscquad {

/// The double that a program holds for this constant, part by part. An infinite limit stays as it is.
/// Throws InputError if the expression uses x, or is past the range of double.
[[nodiscard]] Expression nearest_double(const Expression& constant);

struct Rounded {
  /// Decimals that read back as the correctly rounded parts, or "inf" and "-inf" on overflow. Zero has no sign.
  /// A part that could not be proved is empty.
  std::string re;
  std::string im;
  /// Why a part is empty.
  std::string reason;
};

/// The integral, proved to be correctly rounded to "double" or "quad". The time limit is in seconds.
[[nodiscard]] Rounded rounded(const Problem& problem, const Precision& precision = {}, double time_limit = 60);

}  // namespace oscquad
