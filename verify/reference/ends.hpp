#pragma once

#include "local/expander.hpp"
#include "reference/attempt.hpp"

namespace oscquad::detail {

/// Adds the integral over a neighbourhood of a singular or infinite end to the attempt, and returns the point where it
/// stops. `other` is the range's other end. Throws Divergence or Refusal.
[[nodiscard]] Expression integrate_end(const Expression& formula, const End& end, const Expression& other,
                                       Attempt& attempt);

}  // namespace oscquad::detail
