#pragma once
// From a claim's trials and the caller's options to the points that are checked.

#include <string>
#include <vector>

#include "theorems/claim.hpp"

namespace oscquad::detail {

struct SeriesGrid {
  /// On [0, 1].
  Expression amplitude;
  Expression phase;
  std::string problem;
  std::string variable;
  std::vector<Expression::Parameters> points;
};

/// The variable with the most values varies along a series; each choice of the others makes one.
[[nodiscard]] std::vector<SeriesGrid> series_grids(const Claim& claim, const VerifyOptions& options);

/// Throws InputError for options that are malformed, or that none of the claims would read.
void validate(const std::vector<Claim>& claims, const VerifyOptions& options);

/// Two parts of that, for one grid and for the problem.
void validate_grid(const std::string& variable, const std::vector<Expression>& grid);
void validate_problem(const VerifyOptions& options);

/// Whether the options leave the problems and grids on which the expected verdicts were found.
[[nodiscard]] bool is_customised(const VerifyOptions& options);

/// "kappa=100, m=4"
[[nodiscard]] std::string describe(const Expression::Parameters& variables);

}  // namespace oscquad::detail
