#include "rules/phase_pieces.hpp"

#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "rules/hypotheses.hpp"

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

std::vector<Piece> phase_pieces(const Problem& problem, const Deadline& deadline) {
  const int orientation = checked_orientation(problem);
  // On an empty range any g gives the same.
  if (orientation == 0) return {{problem.from, problem.to, Expression::x()}};
  const Expression& low = orientation > 0 ? problem.from : problem.to;
  const Expression& high = orientation > 0 ? problem.to : problem.from;
  std::vector<Piece> pieces;
  const auto obstacle = refusal_of([&] { pieces = phase_pieces(problem.phase, low, high, deadline); });
  if (obstacle) throw InputError{"could not differentiate g: " + *obstacle};
  return pieces;
}

std::vector<Piece> differentiated(std::vector<Piece> pieces) {
  for (Piece& piece : pieces) piece.formula = derivative(piece.formula);
  return pieces;
}

}  // namespace oscquad::detail
