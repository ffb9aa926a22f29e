#pragma once

#include <cstdint>
#include <oscquad/ball.hpp>
#include <oscquad/errors.hpp>
#include <oscquad/precision.hpp>
#include <oscquad/problem.hpp>
#include <string>
#include <vector>

namespace oscquad {

/// What `integrate` is asked for.
struct IntegrateOptions {
  /// Both radii at most 10^-digits · |I|...
  long digits = 30;
  /// ...or at most this constant.
  Expression abs_tol = 0;
  /// In seconds.
  double time_limit = 60;
  /// Fills Enclosure::explanation.
  bool explain = false;
};

enum class Status : std::uint8_t {
  /// The goal is met with a factor of two to spare, which leaves room for printing.
  certified,
  /// A true enclosure, but wider than asked.
  partial,
  /// No enclosure.
  refused,
};

/// One stretch of the path of integration, and what it added to the radius. The numbers describe; they prove nothing.
struct Step {
  /// How the stretch was treated, such as "gauss", "lifted" or "series".
  std::string method;
  /// Its ends, as short decimals.
  std::string from;
  std::string to;
  long evaluations = 0;
  Ball truncation;
  Ball rounding;
};

/// The attempt that gave the result.
struct Explanation {
  std::vector<Step> steps;
  long working_bits = 0;
  /// How many attempts there were, each with a tighter tolerance or more precision.
  int passes = 0;
};

/// A proved result: unless it is refused, `value` contains the integral.
struct Enclosure {
  Status status = Status::refused;
  ComplexBall value = ComplexBall::indeterminate();
  /// Why the result is partial or refused.
  std::string reason;
  /// The integral is refused because it is proved to diverge.
  bool diverges = false;
  /// Evaluations of the integrand, at points and on boxes.
  long evaluations = 0;
  double seconds = 0;
  Explanation explanation;
};

/// Encloses the integral. Throws InputError if the input is malformed. Safe to call from several threads.
[[nodiscard]] Enclosure integrate(const Problem& problem, const IntegrateOptions& options = {});

}  // namespace oscquad
