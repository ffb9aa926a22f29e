#pragma once

#include "command.hpp"
#include "rules/sweep/automatic_sweep.hpp"

namespace oscquad::cli {

/// Streams the values without their proofs, in the fields that `rule auto` has for a single kappa.
[[nodiscard]] Exit write_sweep(const detail::AutomaticSweep& sweep, const detail::ConstantList& kappas,
                               const RuleOptions& options, const Arguments& arguments);

}  // namespace oscquad::cli
