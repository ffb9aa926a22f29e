#pragma once

#include <oscquad/problem.hpp>

namespace oscquad::detail {

/// Throws InputError unless kappa is a real constant within its limit, and the limits are real constants or infinite.
void validate(const Problem& problem);

/// amplitude · kernel(kappa · phase).
[[nodiscard]] Expression integrand_of(const Problem& problem);

}  // namespace oscquad::detail
