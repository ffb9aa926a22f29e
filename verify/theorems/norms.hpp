#pragma once
// The norms that bounds have as factors. In each, g is analytic on [0, 1], and u is the function with u(g(x)) = value.

#include <oscquad/bracket.hpp>
#include <oscquad/expression.hpp>

#include "ball/refusal.hpp"

namespace oscquad::detail {

/// For constants and bounds: far more than the measured side of a claim has.
inline constexpr long claim_bits = 128;

struct Orders {
  long lowest = 0;
  long highest = 0;
};

/// Brackets the greatest |u^(k)(g(x))| over x in [0, 1] and k among the orders. The value must be analytic, and g'
/// nonzero, on [0, 1]. The ends are within 5% unless that costs too much. Proof: docs/proofs.md, `psi-norm`.
[[nodiscard]] Bracket derivative_norm(const Expression& value, const Expression& slope, Orders orders,
                                      const Deadline& deadline);

/// A function that is singular at 0, and the power of y = g(x) with which it is compared.
struct Singular {
  /// Analytic on (0, 1].
  Expression value;
  /// It increases, and is a positive multiple of x^(r+1) near 0.
  Expression phase;
  long r = 0;
  Expression index;
};

/// A lower bound on the greatest |u^(k)(y)|·y^(k - index)/k! over 0 < y <= g(1) and k among the orders.
/// Proof: docs/proofs.md, `type-norm`.
[[nodiscard]] Ball sampled_type_norm(const Singular& u, Orders orders, const Deadline& deadline);

/// Brackets the greatest exp(Σ |u^(l)(x)|/l!) on [0, 1], for the sum over the orders and an analytic u.
[[nodiscard]] Bracket wave_norm(const Expression& u, Orders orders, const Deadline& deadline);

}  // namespace oscquad::detail
