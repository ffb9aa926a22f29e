#pragma once
// Runs a user's rule on a problem of expressions.

#include <oscquad/own_rule.hpp>
#include <oscquad/problem.hpp>

#include "ball/refusal.hpp"

namespace oscquad::detail {

/// `value` is exactly what the rule returned, or a tight ball about it if that was a decimal.
struct OwnRun : OwnOutput {
  /// Of f.
  long evaluations = 0;
  /// The limits as the rule saw them.
  Ball from{};
  Ball to{};
};

/// The nearest number of the rule's type, exactly. Judge the rule on a problem with this κ, or else the rounding of κ
/// passes for its error. Throws InputError if the type has no such number.
[[nodiscard]] Expression as_seen_by(const OwnRule& rule, const Expression& constant);

/// Calls the rule on this thread. Throws OutOfTime, or InputError with κ and the parameters if the rule throws, returns
/// no finite value or makes a malformed mesh.
[[nodiscard]] OwnRun run_own_rule(const OwnRule& rule, const Problem& problem, const Expression::Parameters& parameters,
                                  const Deadline& deadline);

/// Encloses the exact output of a run's mesh, which it must have. The mesh's points are exact binary numbers, but one
/// at a rounded limit stands for the limit. Too few bits give a wide or indeterminate ball.
[[nodiscard]] ComplexBall enclose_mesh(const OwnRun& run, const Problem& problem, long bits, const Deadline& deadline);

}  // namespace oscquad::detail
