#pragma once
// Constants built from fractions and roots of unity by arithmetic and radicals.

#include "expression/node.hpp"

namespace oscquad::detail {

[[nodiscard]] bool is_algebraic(const Expression& constant);

/// Decides whether such a constant is 0, unless that would take too many bits; then it says false.
/// Proof: docs/proofs.md, "algebraic-zero".
[[nodiscard]] bool is_algebraic_zero(const Expression& constant);

/// The q for which the constant is written q · unit.
[[nodiscard]] std::optional<Rational> multiple_of(const Expression& unit, const Expression& constant);

}  // namespace oscquad::detail
