#include "rules/recipe.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/series_evaluator.hpp"
#include "local/behaviour.hpp"
#include "rules/hypotheses.hpp"
#include "rules/names.hpp"
#include "rules/option_checks.hpp"

namespace oscquad::detail {
namespace {

using rules::Form;
using rules::Method;

constexpr long rough_bits = 128;  // For values that become doubles, or only choose.

std::optional<double> as_double(const std::optional<Expression>& constant) {
  if (!constant) return std::nullopt;
  return enclose_accurately(*constant, rough_bits).real().to_double();
}

void check_against_options(const std::vector<Breakpoint>& points, const RuleOptions& options) {
  int highest_order = 0;
  for (const Breakpoint& point : points) {
    highest_order = std::max(highest_order, point.stationary_order);
    if (!point.needs_singular_form()) continue;
    if (options.method == Method::fcc || options.method == Method::filon) {
      throw InputError{name_of(options.method) + " needs a smooth f and g' != 0, which fails at x = " +
                       describe(point.x) + (options.method == Method::fcc ? "; use cfcc" : "; use cmfp or cmfe")};
    }
    if (options.form != Form::smooth) continue;
    throw InputError{std::string{point.singular ? "the smooth form needs a smooth f, but its formula is singular"
                                                : "the smooth form needs g' != 0, but g has a stationary point"} +
                     " at x = " + describe(point.x) + "; use the singular form"};
  }
  if (options.stationary_order.value_or(highest_order) != highest_order) {
    throw InputError{"the rule needs the stationary order r to be the order to which g' vanishes, which is " +
                     std::to_string(highest_order)};
  }
}

/// Where |phase^(r+1)| is largest: at an end if r = 0, since g' is monotone, and otherwise the best point of a grid.
/// The grid also stands in for an origin at which the formula has no series.
Rational find_sigma_point(const UnitPiece& piece, int r, const Deadline& deadline) {
  constexpr long grid_steps = 16;  // σ only scales the mesh, so a coarse grid will do.
  const long steps = r == 0 && !piece.first_slope ? 1 : grid_steps;
  Rational best;
  Ball largest;
  for (long k = 0; k <= steps; ++k) {
    deadline.check();
    const Rational t = Rational{k} / steps;
    const Ball size = leading_derivative(piece.phase, r, t, rough_bits);
    if (size > largest) {
      largest = size;
      best = t;
    }
  }
  return best;
}

/// The smooth form spends |g'| panels on each interval. Moving a large factor from g to κ leaves the integral alone.
void tame_steep_phase(UnitPiece& piece) {
  constexpr long most_panels_log2 = 5;
  const auto size_at = [](const Expression& slope, int t) { return abs(evaluate(slope, ComplexBall{t, rough_bits})); };
  const Ball steepest = max(size_at(piece.first_slope.value_or(piece.slope), 0), size_at(piece.slope, 1));
  if (!steepest.is_finite() || !(steepest > (1L << most_panels_log2))) return;
  const Expression factor = pow(Expression{2}, arf_abs_bound_lt_2exp_si(arb_midref(steepest.raw())) - most_panels_log2);
  piece.kappa *= factor;
  piece.phase /= factor;
  piece.slope /= factor;
  if (piece.first_slope) *piece.first_slope /= factor;
}

/// Makes the pieces of one stretch.
struct Cutter {
  const Subrange& stretch;
  const Expression& kappa;
  const RuleOptions& options;
  int orientation;
  bool all_singular;
  const Deadline& deadline;

  void append_pieces(std::vector<UnitPiece>& pieces) const {
    for (std::size_t k = 1; k < stretch.points.size(); ++k) append(stretch.points[k - 1], stretch.points[k], pieces);
  }

  void append(const Breakpoint& low, const Breakpoint& high, std::vector<UnitPiece>& pieces) const {
    deadline.check();
    if ((low.must_be_origin() && high.must_be_origin()) || bends_too_much(low, high)) {
      const Breakpoint middle{(low.x + high.x) / 2};
      append(low, middle, pieces);
      append(middle, high, pieces);
    } else {
      pieces.push_back(between(low, high));
    }
  }

  /// Where g' varies widely, as beside a stationary point just outside the range, g crowds a panel's nodes to one side,
  /// and a high degree diverges. A caller who gives n, or names a rule of one panel, gets the mesh that was asked for.
  [[nodiscard]] bool bends_too_much(const Breakpoint& low, const Breakpoint& high) const {
    constexpr long most_ratio = 4;
    constexpr long log2_hopeless_ratio = 1024;  // Past the range of double. It bounds the number of pieces.
    if (options.n || options.method == Method::filon || options.method == Method::fcc) return false;
    if (low.stationary_order > 0 || high.stationary_order > 0) return false;
    const Expression slope = derivative(stretch.phase);
    const auto size_at = [&](const Breakpoint& end, int side) {
      const Expression value = end.removable ? limit_at(slope, end.x, side, deadline) : substitute(slope, end.x);
      return abs(enclose_accurately(value, rough_bits));
    };
    const Ball rise = size_at(high, -1) / size_at(low, 1);
    const Ball ratio = max(rise, 1 / rise);
    return ratio > most_ratio && ratio < ldexp(Ball{1}, log2_hopeless_ratio);
  }

  /// At most one of the two points may have to be the origin.
  [[nodiscard]] UnitPiece between(const Breakpoint& low, const Breakpoint& high) const {
    const bool mirrored = high.must_be_origin();
    const Breakpoint& origin = mirrored ? high : low;
    const Expression length = high.x - low.x;
    const Expression x = origin.x + (mirrored ? -length : length) * Expression::x();
    const int side = mirrored ? -1 : 1;
    const Expression base =
        origin.removable ? limit_at(stretch.phase, origin.x, side, deadline) : substitute(stretch.phase, origin.x);

    UnitPiece piece;
    piece.from = low.x;
    piece.to = high.x;
    piece.amplitude = orientation * length * substitute(stretch.amplitude, x);
    piece.phase = substitute(stretch.phase, x) - base;
    piece.slope = derivative(piece.phase);
    if (origin.removable) piece.first_slope = limit_at(piece.slope, 0, 1, deadline);
    piece.kappa = kappa;
    piece.offset = kappa * base;
    piece.parameters = {.method = options.method,
                        .nodes = options.nodes,
                        .end = mirrored ? rules::End::to : rules::End::from,
                        .n = options.n,
                        .m = options.m};
    if (all_singular || origin.needs_singular_form()) {
      make_singular(piece, origin, side);
    } else if (!options.n && options.method != Method::fcc) {
      tame_steep_phase(piece);
    }
    return piece;
  }

  void make_singular(UnitPiece& piece, const Breakpoint& origin, int side) const {
    rules::Parameters<Expression>& parameters = piece.parameters;
    parameters.form = Form::singular;
    parameters.stationary_order = origin.stationary_order;
    parameters.mu = options.mu ? *options.mu : singularity_index(stretch.amplitude, origin, side, deadline);
    parameters.s = options.s;
    parameters.gauss_points = options.gauss_points;
    parameters.gamma = options.gamma;
    parameters.epsilon = as_double(options.epsilon);
    parameters.grading = as_double(options.grading);
    parameters.first_panel = options.first_panel;
    parameters.plain_below = as_double(options.plain_below);
    piece.sigma_point = find_sigma_point(piece, origin.stationary_order, deadline);
  }
};

}  // namespace

Ball leading_derivative(const Expression& phase, int r, const Rational& t, long bits) {
  const Program program{{phase}};
  SeriesEvaluator evaluator{program, bits};
  return evaluator.run(t.to_ball(bits), r + 2) ? abs(evaluator.coefficient(0, r + 1)) : Ball::indeterminate();
}

Recipe make_recipe(const Problem& problem, const RuleOptions& options, const Deadline& deadline) {
  const int orientation = checked_orientation(problem);
  Recipe recipe{problem, {}};
  if (orientation == 0) return recipe;

  const std::vector<Subrange> stretches =
      find_stretches(problem.amplitude, problem.phase, orientation > 0 ? problem.from : problem.to,
                     orientation > 0 ? problem.to : problem.from, deadline, CutFor::paper);
  std::vector<Breakpoint> points;
  for (const Subrange& stretch : stretches) points.insert(points.end(), stretch.points.begin(), stretch.points.end());
  check_against_options(points, options);
  const bool all_singular =
      options.form == Form::singular || options.method == Method::cfcc ||
      (has_singular_options(options) && std::ranges::none_of(points, &Breakpoint::needs_singular_form));
  for (const Subrange& stretch : stretches) {
    Cutter{stretch, problem.kappa, options, orientation, all_singular, deadline}.append_pieces(recipe.pieces);
  }
  return recipe;
}

}  // namespace oscquad::detail
