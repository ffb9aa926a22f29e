#pragma once
// The functions whose singularities expansions can carry. All others reduce to these or to a composition.

#include "local/expansion_arithmetic.hpp"

namespace oscquad::detail {

[[nodiscard]] Expansion expand_power(ExpansionArithmetic& arithmetic, const Expansion& base,
                                     const Expression& exponent);
[[nodiscard]] Expansion expand_log(ExpansionArithmetic& arithmetic, const Expansion& argument);
[[nodiscard]] Expansion expand_exp(ExpansionArithmetic& arithmetic, const Expansion& argument);
[[nodiscard]] Expansion expand_abs(ExpansionArithmetic& arithmetic, const Expansion& argument);

/// The imaginary part, for real t. Throws Refusal if a power is not real.
[[nodiscard]] Expansion height_of(const ExpansionArithmetic& arithmetic, const Expansion& a);

/// The function of a call, ready for composition.
[[nodiscard]] ExpansionArithmetic::Outer outer_of(const Expression& call);

}  // namespace oscquad::detail
