#pragma once
// Rewritings that keep a formula's values on an interval, and make its enclosures on wide boxes usable.
// Samples choose them; each is an identity. Proof: docs/proofs.md, "conditioning".

#include <functional>

#include "expression/node.hpp"

namespace oscquad::detail {

/// The proved sign of a real function throughout the interval, or 0 if it has none.
using SignThroughout = std::function<int(const Expression&)>;

/// Rewrites the top operation of `part`, whose operands have no kink, pole or real argument on a cut in from < to.
[[nodiscard]] Expression conditioned(const Expression& part, const Expression& from, const Expression& to,
                                     const SignThroughout& sign);

/// Whether the formula may gain from that, even if it is holomorphic on the range.
[[nodiscard]] bool may_need_conditioning(const Expression& formula);

}  // namespace oscquad::detail
