#pragma once

#include <oscquad/ball.hpp>

#include "expression/series_evaluator.hpp"

namespace oscquad::detail {

/// Narrows an interval in which the evaluator's first output is real and has a zero, by interval Newton steps.
/// The result contains every zero that the interval did. Proof: docs/proofs.md, "newton".
[[nodiscard]] Ball narrow_to_zero(SeriesEvaluator& function, Ball interval);

/// Encloses the value of a root node.
[[nodiscard]] Ball enclose_root(const Expression& root, long bits);

}  // namespace oscquad::detail
