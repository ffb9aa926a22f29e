#include "rules/automatic_pieces.hpp"

#include <cstddef>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "local/behaviour.hpp"
#include "rules/hypotheses.hpp"

namespace oscquad::detail {
namespace {

/// The piece from `origin` to `far`, which lies on the given side of it and is not special.
AutomaticPiece piece_from(const Subrange& stretch, const Expression& kappa, const Breakpoint& origin,
                          const Expression& far, int side, const Deadline& deadline) {
  const Expression reach = far - origin.x;
  const Expression x = origin.x + reach * Expression::x();
  const Expression slope = derivative(stretch.phase);
  const Expression base = origin.singular && slope->has_x ? limit_at(stretch.phase, origin.x, side, deadline)
                                                          : substitute(stretch.phase, origin.x);
  AutomaticPiece piece;
  piece.amplitude = side * reach * substitute(stretch.amplitude, x);
  piece.linear = !slope->has_x;
  piece.phase = piece.linear ? Expression::x() : substitute(stretch.phase, x) - base;
  piece.slope = derivative(piece.phase);
  piece.kappa = piece.linear ? kappa * slope * reach : kappa;
  piece.offset = kappa * base;
  piece.final_angle = kappa * substitute(stretch.phase, far);
  piece.stationary = origin.stationary_order > 0;
  if (origin.singular) piece.exponent = singularity_index(stretch.amplitude, origin, side, deadline);
  return piece;
}

void append_pieces(const Subrange& stretch, const Expression& kappa, const Deadline& deadline,
                   std::vector<AutomaticPiece>& pieces) {
  for (std::size_t k = 1; k < stretch.points.size(); ++k) {
    deadline.check();
    const Breakpoint& low = stretch.points[k - 1];
    const Breakpoint& high = stretch.points[k];
    const auto append = [&](const Breakpoint& origin, const Expression& far, int side) {
      pieces.push_back(piece_from(stretch, kappa, origin, far, side, deadline));
    };
    const bool starts_below_zero = !low.needs_singular_form() && sign_of(low.x).value_or(0) < 0;
    if (low.needs_singular_form() && high.needs_singular_form()) {
      append(low, (low.x + high.x) / 2, 1);
      append(high, (low.x + high.x) / 2, -1);
    } else if (high.needs_singular_form() || (starts_below_zero && sign_of(high.x).value_or(0) <= 0)) {
      append(high, low.x, -1);
    } else if (starts_below_zero) {
      // Measured from an end, x would lose the fine spacing that floating point has near 0.
      append({0}, low.x, -1);
      append({0}, high.x, 1);
    } else {
      append(low, high.x, 1);
    }
  }
}

}  // namespace

std::vector<AutomaticPiece> automatic_pieces(const Problem& problem, const Deadline& deadline) {
  const int orientation = checked_orientation(problem);
  std::vector<AutomaticPiece> pieces;
  if (orientation == 0) return pieces;
  const bool forward = orientation > 0;
  for (const Subrange& stretch : find_stretches(forward ? problem.amplitude : -problem.amplitude, problem.phase,
                                                forward ? problem.from : problem.to,
                                                forward ? problem.to : problem.from, deadline, CutFor::automatic)) {
    append_pieces(stretch, problem.kappa, deadline, pieces);
  }
  return pieces;
}

}  // namespace oscquad::detail
