#pragma once

#include "expression/node.hpp"
#include "reference/attempt.hpp"

namespace oscquad::detail {

/// Adds the integral of the formula over from < to to the attempt. Throws Divergence or Refusal.
void integrate_range(const Expression& formula, const Expression& from, const Expression& to, Attempt& attempt);

}  // namespace oscquad::detail
