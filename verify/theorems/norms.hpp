#pragma once

#include <oscquad/verify.hpp>

#include "ball/refusal.hpp"

namespace oscquad::detail {

/// For constants and bounds: far more than the measured side of a claim has.
inline constexpr long claim_bits = 128;

struct Orders {
  long lowest = 0;
  long highest = 0;
};

/// Brackets the greatest |Ψ^(k)(g(x))| over x in [0, 1] and k among the orders, where Ψ(g(x)) = f(x)/g'(x).
/// f and g must be analytic, and g' nonzero, on [0, 1]. The ends are within 5% unless that costs too much.
/// Proof: docs/proofs.md, `psi-norm`.
[[nodiscard]] Bracket psi_norm(const Expression& amplitude, const Expression& slope, Orders orders,
                               const Deadline& deadline);

}  // namespace oscquad::detail
