#pragma once
// A call as its record writes it for one direction of the argument: far from 0, or beside a cut.
// Proofs: docs/proofs.md, "far-forms" and "across-a-cut".

#include <functional>
#include <optional>

#include "local/pieces.hpp"

namespace oscquad::detail {

[[nodiscard]] inline bool has_far_form(const Expression& e) {
  return e->kind == Kind::function && !e->function->far.equals.empty();
}

/// A call that has a series in powers of 1/x.
[[nodiscard]] inline bool is_amplitude(const Expression& e) {
  return e->kind == Kind::function && e->function->power_series.remainder != nullptr;
}

/// The far form for an argument u that points about like `typical`. It is used only if `is_right` proves Re v > 0,
/// where u is v turned by `quarter` times pi/2. Towards a cut, `side` must prove the sign of Im u, or give
/// 0.
[[nodiscard]] std::optional<Expression> far_form(const Expression& call, const ComplexBall& typical,
                                                 const std::function<bool(const Expression& v, long quarter)>& is_right,
                                                 const std::function<int()>& side);

/// About the least size of the argument at which the series in the far form give these bits, or for 0 a first one.
/// Nothing if it has none.
[[nodiscard]] std::optional<Rational> far_reach(const Expression& call, long quarter, long bits);

/// The call for an argument beside the cut, or in the limit on it, with this sign of its imaginary part.
[[nodiscard]] Expression across_cut(const Expression& call, int side);

/// The call for a real argument in this interval, unless it stands as it is. Throws Refusal if nothing is known.
[[nodiscard]] std::optional<Expression> on_interval(const Expression& call, const facts::Interval& interval);

/// How many different exponentials in the formula seem to oscillate.
[[nodiscard]] long count_waves(const Expression& formula);

/// Guesses at the points just outside a piece where an amplitude of its far forms is singular.
[[nodiscard]] std::vector<Expression> amplitude_origins(const Piece& piece);

}  // namespace oscquad::detail
