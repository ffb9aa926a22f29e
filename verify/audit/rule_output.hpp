#pragma once

#include <functional>
#include <oscquad/audit.hpp>

#include "ball/refusal.hpp"

namespace oscquad::detail {

/// What any rule gave for a problem: one of ours, the user's, or another program.
struct RuleOutput {
  Problem problem;
  /// Finite.
  ComplexBall value;
  /// Of the arithmetic that made it.
  long bits = 0;
  /// Encloses the rule's exact output, at a precision in bits. Without it, only the total error is bounded.
  std::function<ComplexBall(long, const Deadline&)> enclose_exact{};
  /// The highest among its panels.
  int degree = 0;
};

[[nodiscard]] Audit audit_output(const RuleOutput& output, double time_limit);

}  // namespace oscquad::detail
