#pragma once

#include <optional>
#include "rules/sweep/automatic_sweep.hpp"

#include "problem_options.hpp"

namespace oscquad::cli {

/// Nothing if the list of kappa is too short to repay a plan, or no sweep can serve it.
[[nodiscard]] std::optional<detail::AutomaticSweep> plan_sweep(const Problems& problems, const RuleOptions& options);

/// Streams the values without their proofs, in the fields that `rule auto` has for a single kappa.
[[nodiscard]] Exit write_sweep(const detail::AutomaticSweep& sweep, const detail::ConstantList& kappas,
                               const Arguments& arguments);

}  // namespace oscquad::cli
