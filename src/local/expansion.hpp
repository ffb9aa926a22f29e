#pragma once

#include <optional>
#include <oscquad/ball.hpp>
#include <vector>

#include "ball/refusal.hpp"
#include "local/order.hpp"

namespace oscquad::detail {

/// A constant times a monomial. Balls cannot show that a sum is zero, so the first few constants are also kept exactly.
struct Term {
  Order order{};
  ComplexBall value{};
  std::optional<Expression> exact{};
};

/// A function of t that stays in `range` throughout the sector, times a monomial.
struct Remainder {
  Order order{};
  ComplexBall range{};
};

/// A function on a sector, as exp(sum of growth) · (sum of terms + rest). Both sums run from the largest term down,
/// and every term of the growth is unbounded. Off the real axis it also vouches that the function is holomorphic.
/// Proofs: docs/proofs.md, "expansion".
struct Expansion {
  std::vector<Term> growth{};
  std::vector<Term> terms{};
  std::optional<Remainder> rest{};

  [[nodiscard]] static Expansion of(Term term);
  [[nodiscard]] static Expansion of(Remainder rest) { return {.rest = std::move(rest)}; }

  [[nodiscard]] bool is_zero() const { return terms.empty() && !rest; }
  /// The order of the first term, or else of the rest. Doubles sorted them, so it proves nothing of the others.
  [[nodiscard]] Order leading_order() const;
  /// The highest trend of any term or the rest, each times the factor. It is -1 if there are none.
  [[nodiscard]] int trend(const Order& factor = {}) const;
  /// The function is real for real t.
  [[nodiscard]] bool is_real() const;
  /// The first term is not zero, and all else is smaller than it, or is its like times t^(iω) for a real ω ≠ 0.
  [[nodiscard]] bool has_lasting_lead() const;
};

[[nodiscard]] bool are_real(const std::vector<Term>& terms);
[[nodiscard]] Term constant_term(const Expression& constant, long bits);
[[nodiscard]] Term operator*(const Term& a, const Term& b);
/// Sorts the terms, adds those of equal order, and drops those that prove to be zero.
/// Such proofs are slow, so a caller with many terms gives its deadline.
[[nodiscard]] std::vector<Term> collected(std::vector<Term> terms, const Deadline* deadline = nullptr);
/// Each term times the factor.
[[nodiscard]] std::vector<Term> scaled(std::vector<Term> terms, const Term& factor);
/// The real parts, for real t, of terms with real powers. Throws Refusal for other powers.
[[nodiscard]] std::vector<Term> real_parts(const std::vector<Term>& terms);

}  // namespace oscquad::detail
