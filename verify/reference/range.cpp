#include "reference/range.hpp"

#include <deque>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "local/pieces.hpp"
#include "reference/ends.hpp"
#include "reference/planner.hpp"
#include "reference/scout.hpp"

namespace oscquad::detail {
namespace {

constexpr long rough_bits = 128;

Ball interval(const Expression& from, const Expression& to) {
  return hull(enclose(from, rough_bits).real(), enclose(to, rough_bits).real());
}

bool is_holomorphic(const Expression& formula, const Ball& box) {
  return evaluate(formula, box, Holomorphy::required).is_finite();
}

/// An oscillator that turns less than this is cheaper to keep in the amplitude.
bool turns_much(const Expression& phase, const Ball& range, const Attempt& attempt) {
  const Program program{{phase}};
  SeriesEvaluator series{program, rough_bits};
  return !series.run(range, 2) || !(abs(series.coefficient(0, 1)) * range.rad() < Ball{attempt.aim().depth / 4});
}

/// The formula is holomorphic at both ends of the piece, and singular at the listed points beyond them.
void integrate_regular(const Piece& piece, const std::vector<Expression>& singular, bool is_real, Attempt& attempt) {
  const Ball range = interval(piece.from, piece.to);
  std::vector<Wave> waves =
      split_into_waves(piece.formula, [&](const Expression& phase) { return turns_much(phase, range, attempt); });
  if (is_real) waves = without_conjugates(waves);
  std::deque<WaveFunction> functions;
  std::vector<double> peaks;
  peaks.reserve(waves.size());
  for (const Wave& wave : waves)
    peaks.push_back(scout(functions.emplace_back(wave, piece.from, piece.to, singular, attempt)));
  for (std::size_t k = 0; k < waves.size(); ++k) integrate_wave(functions[k], peaks[k]);
}

void integrate_piece(const Piece& piece, Attempt& attempt) {
  const bool is_real = has_real_constants(piece.formula);
  attempt.keep_real_parts(is_real);
  Piece inner = piece;
  std::vector<Expression> singular;
  for (const End& end : {End{piece.from, 1}, End{piece.to, -1}}) {
    if (is_holomorphic(piece.formula, interval(end.point, end.point))) continue;
    (end.side > 0 ? inner.from : inner.to) =
        integrate_end(piece.formula, end, end.side > 0 ? piece.to : piece.from, attempt);
    if (!end.is_infinite()) singular.push_back(end.point);
  }
  integrate_regular(inner, singular, is_real, attempt);
}

}  // namespace

void integrate_range(const Expression& formula, const Expression& from, const Expression& to, Attempt& attempt) {
  if (is_holomorphic(formula, interval(from, to))) {
    const bool is_real = has_real_constants(formula);
    attempt.keep_real_parts(is_real);
    return integrate_regular({from, to, formula}, {}, is_real, attempt);
  }
  for (const Piece& piece : analytic_pieces(formula, from, to, attempt.deadline())) integrate_piece(piece, attempt);
}

}  // namespace oscquad::detail
