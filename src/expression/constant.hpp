#pragma once
// Values and signs of expressions without x.

#include <optional>
#include <oscquad/ball.hpp>
#include <string>

#include "expression/node.hpp"

namespace oscquad::detail {

class SeriesEvaluator;

/// Encloses a constant, working at `bits`. The ball is not finite if that precision cannot bound it.
[[nodiscard]] ComplexBall enclose(const Expression& constant, long bits);

/// Raises the precision, within reason, until the enclosure has `bits` correct bits or is exactly zero.
[[nodiscard]] ComplexBall enclose_accurately(const Expression& constant, long bits);

/// The parameters of a call, as its record takes them for a result with these bits.
[[nodiscard]] std::vector<ComplexBall> enclose_parameters(const Expression& call, long bits);

/// Narrows an interval in which the evaluator's first output is real and has a zero, by interval Newton steps.
/// The result contains every zero that the interval did. Proof: docs/proofs.md, "newton".
[[nodiscard]] Ball narrow_to_zero(SeriesEvaluator& function, Ball interval);

/// True only with a proof; false may mean undecided.
[[nodiscard]] bool is_provably_zero(const Expression& constant);

/// The same for a constant that is built from fractions and roots of unity by arithmetic and radicals. It decides,
/// unless that would take too many bits. Proof: docs/proofs.md, "algebraic-zero".
[[nodiscard]] bool is_algebraic_zero(const Expression& constant);

/// -1, 0 or 1 for a real constant; nothing if it is undecided or not real.
[[nodiscard]] std::optional<int> sign_of(const Expression& constant);

/// The sign of b - a, where either may be infinite.
[[nodiscard]] std::optional<int> direction(const Expression& a, const Expression& b);

/// A fraction near the ball's midpoint, unless that is not finite, is 0, or has too long an exponent to write out.
[[nodiscard]] std::optional<Expression> short_number(const Ball& value);

/// An exact point strictly between from < to, where either may be infinite.
[[nodiscard]] Expression point_between(const Expression& from, const Expression& to);

/// For messages: the formula if it is short, or else a few digits.
[[nodiscard]] std::string describe(const Expression& constant);

/// For messages: the start of a formula's text.
[[nodiscard]] std::string abridged(const Expression& e);

}  // namespace oscquad::detail
