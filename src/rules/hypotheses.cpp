#include "rules/hypotheses.hpp"

#include <algorithm>
#include <optional>
#include <oscquad/errors.hpp>
#include <oscquad/rules/detail/limits.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/problem_checks.hpp"
#include "local/behaviour.hpp"
#include "local/pieces.hpp"
#include "local/samples.hpp"
#include "local/zeros.hpp"
#include "rules/phase_pieces.hpp"

namespace oscquad::detail {
namespace {

/// Two cuts that agree to this many bits count as one.
constexpr long hypothesis_bits = 192;

Ball position(const Expression& x) { return enclose_accurately(x, hypothesis_bits).real().with_bits(hypothesis_bits); }

bool is_analytic_at(const Expression& e, const Expression& x) {
  return evaluate(e, position(x), Holomorphy::required).is_finite();
}

void require_real_phase(const Expression& g, const Expression& low, const Expression& high) {
  const auto is_complex = [](const ComplexBall& value) { return value.imag().is_nonzero(); };
  require(!holds_at_a_sample(g, low, high, is_complex), "the rules need a real phase g");
}

/// False if the formula of g is analytic at this end. Throws InputError if g itself may not be smooth there.
bool is_removable(const Expression& g, const Expression& x, int side, const Deadline& deadline, CutFor rule) {
  if (is_analytic_at(g, x)) return false;
  if (rule == CutFor::paper && starts_as_taylor_series(g, x, side, deadline)) return true;
  throw InputError{"the rules need g smooth up to the ends of each piece, but its formula is singular at x = " +
                   describe(x)};
}

/// The zeros of g'' as far as a mesh needs them: none if it seems to vanish throughout, as for log(exp(x)), and a point
/// nearby for one that cannot be decided.
std::vector<Expression> likely_inflections(const Expression& curvature, const Expression& low, const Expression& high,
                                           const Deadline& deadline) {
  constexpr long gap_bits = 32;  // Left unsearched on each side of such a point, as a share of the way to the end.
  const auto is_sharp = [](const ComplexBall& value) { return value.rad() < Ball{0x1p-80}; };
  if (!holds_at_a_sample(curvature, low, high, &ComplexBall::is_nonzero) &&
      holds_at_a_sample(curvature, low, high, is_sharp)) {
    return {};
  }
  try {
    return zeros_between(curvature, low, high, deadline);
  } catch (const UndecidedZero& zero) {
    const Expression point = number(Rational::from_midpoint(zero.place()));
    const auto towards = [&](const Expression& end) { return point + (end - point) / (1L << gap_bits); };
    std::vector<Expression> points = likely_inflections(curvature, low, towards(low), deadline);
    points.push_back(point);
    for (const Expression& later : likely_inflections(curvature, towards(high), high, deadline))
      points.push_back(later);
    return points;
  }
}

int stationary_order(const Expression& slope, const Expression& x, int side, const Deadline& deadline) {
  if (evaluate(slope, position(x)).is_nonzero()) return 0;
  const Behaviour behaviour = leading_behaviour(slope, x, side, deadline);
  require(!behaviour.coefficient.is_zero(), "the rules need a phase g that is not constant");
  const std::optional<long> order = small_integer(behaviour.power);
  if (!order) throw InputError{"the rules need a stationary point of integer order at x = " + describe(x)};
  require_between("the stationary order r", *order, 0, max_degree);
  return static_cast<int>(*order);
}

/// The zeros of g' and g'' strictly inside the range, in increasing order and each once.
std::vector<Expression> interior_cuts(const Expression& slope, const Expression& low, const Expression& high,
                                      const Deadline& deadline, CutFor rule) {
  if (!slope->has_x) return {};
  const Expression curvature = derivative(slope);
  if (is_literal_zero(expand(curvature))) return {};
  std::vector<std::pair<Ball, Expression>> cuts;
  // Stationary points come first, so that a point of both kinds keeps the form in which g' is known to vanish.
  for (const bool stationary : {true, false}) {
    const Expression& e = stationary ? slope : curvature;
    if (!e->has_x) continue;
    const auto find_zeros = !stationary && rule == CutFor::paper ? likely_inflections : zeros_between;
    for (const Expression& zero : find_zeros(e, low, high, deadline)) {
      const Ball at = position(zero);
      const bool is_new = std::ranges::none_of(cuts, [&](const auto& cut) { return cut.first.overlaps(at); });
      require(is_new || !stationary, "two stationary points of g are too close for the rules to tell apart");
      if (is_new) cuts.emplace_back(at, zero);
    }
  }
  std::ranges::sort(cuts, [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Expression> points;
  points.reserve(cuts.size());
  for (const auto& cut : cuts) points.push_back(cut.second);
  return points;
}

std::vector<Breakpoint> find_breakpoints(const Expression& f, const Expression& g, const Expression& low,
                                         const Expression& high, const Deadline& deadline, CutFor rule) {
  require(g->has_x, "the rules need a phase g that is not constant");
  const Expression slope = derivative(g);
  const auto classify = [&](const Expression& x, int side) {
    const bool removable = is_removable(g, x, side, deadline, rule);
    return Breakpoint{x, !is_analytic_at(f, x), stationary_order(slope, x, side, deadline), removable};
  };
  std::vector<Breakpoint> points{classify(low, 1)};
  const Breakpoint last = classify(high, -1);
  for (const Expression& cut : interior_cuts(slope, low, high, deadline, rule)) points.push_back(classify(cut, 1));
  points.push_back(last);
  return points;
}

std::vector<Breakpoint> find_special_points(const Expression& f, const Expression& g, const Expression& low,
                                            const Expression& high, const Deadline& deadline) {
  const Expression slope = derivative(g);
  const auto classify = [&](const Expression& x, int side) {
    if (!is_analytic_at(f, x) || !is_analytic_at(g, x)) return Breakpoint{x, true};
    return Breakpoint{x, false, slope->has_x ? stationary_order(slope, x, side, deadline) : 0};
  };
  std::vector<Breakpoint> points{classify(low, 1)};
  if (slope->has_x) {
    for (const Expression& zero : zeros_between(slope, low, high, deadline)) points.push_back(classify(zero, 1));
  }
  points.push_back(classify(high, -1));
  return points;
}

}  // namespace

int checked_orientation(const Problem& problem) {
  validate(problem);
  require(infinite_sign(problem.from) == 0 && infinite_sign(problem.to) == 0, "the rules need a finite range");
  const std::optional<int> orientation = direction(problem.from, problem.to);
  if (!orientation) throw InputError{"could not decide which limit is the greater"};
  return *orientation;
}

std::vector<Subrange> find_stretches(const Expression& f, const Expression& g, const Expression& low,
                                     const Expression& high, const Deadline& deadline, CutFor rule) {
  std::vector<Subrange> stretches;
  for (const Piece& phase : phase_pieces(g, low, high, deadline)) {
    require_real_phase(phase.formula, phase.from, phase.to);
    for (const auto& [from, to, amplitude] : analytic_pieces(f, phase.from, phase.to, deadline)) {
      stretches.push_back({amplitude, phase.formula,
                           rule == CutFor::automatic
                               ? find_special_points(amplitude, phase.formula, from, to, deadline)
                               : find_breakpoints(amplitude, phase.formula, from, to, deadline, rule)});
    }
  }
  return stretches;
}

Expression singularity_index(const Expression& f, const Breakpoint& point, int side, const Deadline& deadline) {
  if (!point.singular) return 0;
  const Expression power = leading_behaviour(f, point.x, side, deadline).power;
  const ComplexBall value = enclose_accurately(power, hypothesis_bits);
  if (!(value.real() > -1)) {
    throw InputError{"the rules need a weak singularity, mu > -1, but at x = " + describe(point.x) +
                     " f grows like the power " + describe(power) + " of the distance"};
  }
  // The paper takes μ < 1, and a function that vanishes faster is also of index 0.
  if (!(value.real() < 1)) return 0;
  return value.is_real() ? power : Expression{value.real().to_double()};
}

}  // namespace oscquad::detail
