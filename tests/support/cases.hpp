#pragma once
// The rows of tests/data as problems and values.

#include <oscquad/problem.hpp>

#include "support/balls.hpp"
#include "support/csv.hpp"

namespace oscquad::testing {

inline Problem problem_of(const Row& row) {
  Problem problem{.amplitude = row.at("f"), .from = row.at("from"), .to = row.at("to")};
  if (!row.at("g").empty()) problem.phase = row.at("g");
  if (!row.at("kappa").empty()) problem.kappa = row.at("kappa");
  if (row.at("kernel") == "cos") problem.kernel = Kernel::cos;
  if (row.at("kernel") == "sin") problem.kernel = Kernel::sin;
  return problem;
}

/// The files give 60 digits relative to the modulus.
inline ComplexBall reference_of(const Row& row) {
  ComplexBall value{read_ball(row.at("re")), read_ball(row.at("im"))};
  value.add_error(abs(value) * power_of_ten(-58));
  return value;
}

}  // namespace oscquad::testing
