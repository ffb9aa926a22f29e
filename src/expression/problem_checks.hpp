#pragma once

#include <oscquad/problem.hpp>

namespace oscquad::detail {

/// Throws InputError unless kappa is a real constant within its limit, and the limits are real constants or infinite.
void validate(const Problem& problem);
/// Throws InputError if the problem has its own phase or kernel, but was given no kappa.
void require_kappa(const Problem& problem);

/// amplitude · kernel(kappa · phase).
[[nodiscard]] Expression integrand_of(const Problem& problem);

}  // namespace oscquad::detail
