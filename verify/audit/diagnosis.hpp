#pragma once
// The parts of a judgement that explain, and prove nothing.

#include <oscquad/check.hpp>

namespace oscquad::detail {

/// `integral` encloses the problem's value. Whatever cannot be estimated in the time that is left stays empty.
[[nodiscard]] Condition estimate_condition(const Problem& problem, const ComplexBall& integral, double seconds);

/// Fills in the cause and the reason of a judgement that is otherwise complete.
void diagnose(Judgement& judgement, const Computed& computed, const CheckOptions& options);

}  // namespace oscquad::detail
