#pragma once

#include <limits>
#include <oscquad/problem.hpp>

#include "ball/refusal.hpp"
#include "rules/sweep/table.hpp"

namespace oscquad::detail::sweep {

inline constexpr long double_bits = std::numeric_limits<double>::digits;

/// Ignores problem.kappa, and adds the calls of f to `evaluations`. Throws InputError or Refusal if no table can serve.
[[nodiscard]] Table plan_table(Problem problem, double least_kappa, double most_kappa, const SweepOptions& options,
                               const Deadline& deadline, long& evaluations);

}  // namespace oscquad::detail::sweep
