#include "rules/phase_pieces.hpp"

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"

namespace oscquad::detail {
namespace {

/// An argument that is analytic lies along a cut throughout a piece, or else meets it at single points.
bool leaves_the_cuts(const Piece& piece) {
  constexpr long bits = 192;
  const Expression inside = piece.from + (piece.to - piece.from) * Expression::pi() / 7;  // Not a round number.
  return evaluate(piece.formula, enclose_accurately(inside, bits), Holomorphy::required).is_finite();
}

}  // namespace

std::vector<Piece> phase_pieces(const Expression& g, const Expression& low, const Expression& high,
                                const Deadline& deadline) {
  std::vector<Piece> pieces;
  for (const Piece& plain : analytic_pieces(g, low, high, deadline)) {
    if (!any_part(plain.formula, may_cross_a_cut)) {
      pieces.push_back(plain);
      continue;
    }
    // Conditioning finds where a complex argument crosses a cut, and turns it away from one that it lies on.
    for (const Piece& piece : analytic_pieces(plain.formula, plain.from, plain.to, deadline, Rewriting::conditioned)) {
      if (!leaves_the_cuts(piece)) throw Refusal{"an argument in g may lie along a branch cut, where g' is unknown"};
      pieces.push_back(piece);
    }
  }
  return pieces;
}

}  // namespace oscquad::detail
