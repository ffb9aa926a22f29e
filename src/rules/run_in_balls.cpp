#include "rules/run_recipe.hpp"

namespace oscquad::detail {

ComplexBall enclose_rule(const Recipe& recipe, long bits, const Deadline& deadline) {
  ComplexBall sum{0, bits};
  for (const UnitPiece& piece : recipe.pieces) {
    const PieceRun<Ball> run{piece, bits, deadline};
    Plan<Ball> plan = run.plan(run.parameters());
    for (std::size_t j = 0; j < plan.near.size(); ++j) plan.near[j].points = piece.counts.gauss_points.at(j);
    for (std::size_t j = 0; j < plan.far.size(); ++j) {
      plan.far[j].panels = piece.counts.panels.at(j);
      plan.far[j].degree = piece.counts.degrees.at(j);
    }
    for (std::size_t j = 1; j <= piece.counts.plain.size(); ++j) {
      plan.levels.at(plan.levels.size() - j).plain = piece.counts.plain[piece.counts.plain.size() - j];
    }
    const Complex<Ball> value = run.estimate(plan, recipe.problem.kernel).value;
    sum += ComplexBall{value.re, value.im};
  }
  return sum;
}

}  // namespace oscquad::detail
