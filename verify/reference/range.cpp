#include "reference/range.hpp"

#include <algorithm>
#include <deque>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "local/pieces.hpp"
#include "local/zeros.hpp"
#include "reference/ends.hpp"
#include "reference/planner.hpp"
#include "reference/scout.hpp"

namespace oscquad::detail {
namespace {

constexpr long range_bits = 128;
/// A product with too many waves is followed along the axis only if no factor turns through more than this.
constexpr double max_unsplit_turn = 1e5;

Ball interval(const Expression& from, const Expression& to) {
  return hull(enclose(from, range_bits).real(), enclose(to, range_bits).real());
}

bool is_holomorphic(const Expression& formula, const Ball& box) {
  return evaluate(formula, box, Holomorphy::required).is_finite();
}

/// At least about the angle through which the phase turns.
double turn_of(const Expression& phase, const Ball& range) {
  const Program program{{phase}};
  SeriesEvaluator series{program, range_bits};
  return series.run(range, 2) ? std::exp2(log2_estimate(series.coefficient(0, 1) * range.rad()) + 1) : HUGE_VAL;
}

/// An oscillator that turns less is cheaper to keep in the amplitude.
bool is_fast(double turn, const Attempt& attempt) { return turn > attempt.aim().depth / 2; }

/// A finite piece on which the formula is holomorphic, ends included.
struct Regular {
  Piece piece;
  /// Points just outside where it is not.
  std::vector<Expression> singular;
  bool is_real;
};

std::vector<Wave> waves_of(const Regular& part, const Attempt& attempt) {
  const Ball range = interval(part.piece.from, part.piece.to);
  double most_turn = 0;
  const auto test = [&](const Expression& phase) {
    attempt.deadline().check();
    const double turn = turn_of(phase, range);
    most_turn = std::max(most_turn, turn);
    return is_fast(turn, attempt);
  };
  const std::vector<Wave> waves = split_into_waves(part.piece.formula, test, [&] {
    if (most_turn <= max_unsplit_turn) return;
    throw Refusal{"a product of oscillators expands into more than " + std::to_string(max_waves) +
                  " waves, and is too fast to follow whole"};
  });
  return part.is_real ? without_conjugates(waves) : waves;
}

void integrate_regular(const Regular& part, Attempt& attempt) {
  attempt.keep_real_parts(part.is_real);
  std::deque<WaveFunction> functions;
  std::vector<double> peaks;
  for (const Wave& wave : waves_of(part, attempt)) {
    attempt.deadline().check();
    peaks.push_back(scout(functions.emplace_back(wave, part.piece.from, part.piece.to, part.singular, attempt)));
  }
  for (std::size_t k = 0; k < peaks.size(); ++k) integrate_wave(functions[k], peaks[k]);
}

/// Integrates the neighbourhoods of the singular and infinite ends, and returns what is left.
Regular without_ends(const Piece& piece, Attempt& attempt) {
  Regular part{piece, {}, has_real_constants(piece.formula)};
  attempt.keep_real_parts(part.is_real);
  for (const End& end : {End{piece.from, 1}, End{piece.to, -1}}) {
    if (!end.is_infinite() && is_holomorphic(piece.formula, interval(end.point, end.point))) continue;
    const Expression& other = end.side > 0 ? piece.to : piece.from;
    (end.side > 0 ? part.piece.from : part.piece.to) = integrate_end(piece.formula, end, other, attempt);
    if (!end.is_infinite()) part.singular.push_back(end.point);
  }
  return part;
}

/// Integrates the neighbourhoods of all special points, and adds what is left to `parts`.
void isolate_special_points(const Piece& whole, std::vector<Regular>& parts, Attempt& attempt, int tries_left = 16) {
  const auto& [from, to, formula] = whole;
  if (is_holomorphic(formula, interval(from, to))) return parts.push_back({whole, {}, has_real_constants(formula)});
  std::vector<Piece> pieces;
  try {
    pieces = analytic_pieces(formula, from, to, attempt.deadline());
  } catch (const UndecidedAtEnd& cause) {
    // Special points may crowd towards this point, as those of abs(sin(x)) do towards infinity.
    if (tries_left == 0) throw;
    const Expression& point = cause.point();
    if (!same(point, from) && !same(point, to)) {
      isolate_special_points({from, point, formula}, parts, attempt, tries_left - 1);
      return isolate_special_points({point, to, formula}, parts, attempt, tries_left - 1);
    }
    const bool is_lower = same(point, from);
    attempt.keep_real_parts(false);
    const End end{point, is_lower ? 1 : -1};
    const Expression& other = is_lower ? to : from;
    const auto isolate_up_to = [&](const Expression& cut) {
      isolate_special_points({is_lower ? cut : from, is_lower ? to : cut, formula}, parts, attempt, tries_left - 1);
    };
    Expression cut;
    try {
      cut = integrate_end(formula, end, other, attempt);
    } catch (const Refusal&) {
      // A pole on the way to this end is the better answer.
      isolate_up_to(end.position(power_of_half(end.depth_within(other) + 3)));
      throw;
    }
    return isolate_up_to(cut);
  }
  for (const Piece& piece : pieces) parts.push_back(without_ends(piece, attempt));
}

/// A fast sinc has to be a quotient to be split into waves.
Expression with_fast_sincs_opened(const Expression& formula, const Ball& range, const Attempt& attempt) {
  return transform(formula, [&](const Expression& part) {
    if (!is_call(part, Function::sinc)) return part;
    const Expression& u = part->operands[0];
    return is_fast(turn_of(u, range), attempt) ? sin(u) / u : part;
  });
}

}  // namespace

void integrate_range(const Expression& formula, const std::vector<Expression>& points, Attempt& attempt) {
  const Expression opened = with_fast_sincs_opened(formula, interval(points.front(), points.back()), attempt);
  // The special points come first, since divergence at one makes all other work pointless.
  std::vector<Regular> parts;
  for (std::size_t k = 1; k < points.size(); ++k) {
    isolate_special_points({points[k - 1], points[k], opened}, parts, attempt);
  }
  for (const Regular& part : parts) integrate_regular(part, attempt);
}

}  // namespace oscquad::detail
