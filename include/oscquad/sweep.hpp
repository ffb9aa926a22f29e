#pragma once
// One integral at many values of κ, in double. Nothing here is proved. For callables, see rules/sweep.hpp.

#include <oscquad/errors.hpp>
#include <oscquad/problem.hpp>
#include <oscquad/rules/sweep_options.hpp>
#include <span>
#include <vector>

namespace oscquad {

/// The automatic rule at each of `kappas`, which take the place of problem.kappa. One plan serves them all where it
/// can. The time limit is in seconds, for the plan or else for each value. Throws InputError as `rule` does.
[[nodiscard]] std::vector<SweepValue> sweep(const Problem& problem, std::span<const double> kappas,
                                            const SweepOptions& options = {}, double time_limit = 60);

}  // namespace oscquad
