#pragma once
// Exact operations on whole expressions.

#include <functional>
#include <optional>
#include <utility>

#include "expression/node.hpp"

namespace oscquad::detail {

/// These look at the top operation alone. A function whose cuts are unknown has both a cut and a kink.
[[nodiscard]] bool has_branch_cut(const Expression& e);
[[nodiscard]] bool has_kink(const Expression& e);
/// It is real where its operands are, off any cut.
[[nodiscard]] bool keeps_real(const Expression& e);
/// It has a cut, and its argument is complex, so that `analytic_pieces` may leave a jump in it.
[[nodiscard]] bool may_cross_a_cut(const Expression& e);

/// Whether some part of `e` that holds x passes the test.
[[nodiscard]] bool any_part(const Expression& e, const std::function<bool(const Expression&)>& test);

/// Rebuilds the parts of `e` that hold x from the leaves up, and passes each through `change`.
[[nodiscard]] Expression transform(const Expression& e, const std::function<Expression(const Expression&)>& change);

/// `e` with `value` in the place of x. Throws InputError if that divides by zero.
[[nodiscard]] Expression substitute(const Expression& e, const Expression& value);

/// Multiplies out products and small integer powers of sums. A part that would grow too large is left as it is.
[[nodiscard]] Expression expand(const Expression& e);

/// The derivative along the real axis, away from kinks and cuts. A function with kinks must have a real argument.
/// Throws InputError for a function whose record has neither a derivative nor a series.
[[nodiscard]] Expression derivative(const Expression& e);

/// The factors of `e` without x, and those with it.
[[nodiscard]] std::pair<Expression, Expression> split_constant(const Expression& e);

/// The degree, if `e` is written as a polynomial in x.
[[nodiscard]] std::optional<long> polynomial_degree(const Expression& e);

/// Every constant in `e` is real, and every operation keeps that. Then `e` is real for real x, as long as no argument
/// lies on a branch cut.
[[nodiscard]] bool has_real_constants(const Expression& e);

/// The complex conjugate for real x, if no real argument in `e` lies on a branch cut.
/// Throws InputError if a function with a cut has a complex argument.
[[nodiscard]] Expression conjugate(const Expression& e);
/// The same where no argument that holds x, real or not, lies on a branch cut.
[[nodiscard]] Expression conjugate_off_the_cuts(const Expression& e);
/// Under the first condition: the imaginary part, if it can be written, and whether it is seen to be 0.
[[nodiscard]] std::optional<Expression> imaginary_part(const Expression& e);
[[nodiscard]] bool is_real_valued(const Expression& e);
/// It is seen to be real at each real x where no argument, real or not, lies on a branch cut.
/// Proof: docs/proofs.md, "reflection".
[[nodiscard]] bool is_real_where_holomorphic(const Expression& e);

}  // namespace oscquad::detail
