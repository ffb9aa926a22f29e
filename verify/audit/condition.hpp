#pragma once

#include <oscquad/check.hpp>

namespace oscquad::detail {

/// `integral` encloses the problem's value. Whatever cannot be estimated in the time that is left stays empty.
[[nodiscard]] Condition estimate_condition(const Problem& problem, const ComplexBall& integral, double seconds);

}  // namespace oscquad::detail
