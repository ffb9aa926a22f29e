#pragma once

#include <vector>

#include "expression/node.hpp"
#include "reference/attempt.hpp"

namespace oscquad::detail {

/// Adds the integral of the formula from the first point to the last to the attempt. The points increase, and the
/// range is cut at each. Throws Divergence or Refusal.
void integrate_range(const Expression& formula, const std::vector<Expression>& points, Attempt& attempt);

}  // namespace oscquad::detail
