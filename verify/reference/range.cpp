#include <algorithm>
#include <optional>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "local/far_forms.hpp"
#include "local/pieces.hpp"
#include "local/samples.hpp"
#include "local/zeros.hpp"
#include "reference/stages.hpp"

namespace oscquad::detail {
namespace {

bool is_holomorphic(const Expression& formula, const Ball& box) {
  return evaluate(formula, box, Holomorphy::required).is_finite();
}

/// A logarithm, or a power that oscillates as one does.
bool is_logarithmic(const Expression& part) {
  return is_log(part) || (part->kind == Kind::power && !has_real_constants(part->operands[1]));
}

std::string between_points(const Piece& piece) { return on_the_stretch(describe(piece.from), describe(piece.to)); }

/// Integrates the neighbourhoods of the special points of a range, and then what is left between them.
class RangeIntegrator {
 public:
  /// `substitutions` is how many more times the variable may be changed.
  RangeIntegrator(Attempt& attempt, int substitutions) : attempt_{&attempt}, substitutions_{substitutions} {}

  void run(const Expression& formula, const std::vector<Expression>& points) {
    const Ball range = enclose_range(points.front(), points.back());
    sliver_depth_ = attempt_->bits() + std::lround(std::clamp(-log2_estimate(range.rad()), 0.0, max_shortness_bits));
    // The special points come first, since divergence at one makes all other work pointless.
    for (std::size_t k = 1; k < points.size(); ++k) {
      const Piece whole{points[k - 1], points[k], formula};
      attempt_->timed([&] { isolate(whole, max_tries); }, [&] { return between_points(whole); });
    }
    for (const Regular& part : parts_) {
      attempt_->timed([&] { integrate_regular(part, *attempt_); }, [&] { return between_points(part.piece); });
    }
  }

 private:
  /// How many undecided points one stretch may have.
  static constexpr int max_tries = 16;
  /// A short range has shorter slivers, down to one of about 1e-1200.
  static constexpr double max_shortness_bits = 4000;
  /// How much closer to a crowded end than usual a pole is looked for.
  static constexpr long pole_search_halvings = 3;
  /// A change of variable is only a second way, so it is not worth more precision than this.
  static constexpr long max_substitution_bits = 256;

  void isolate(const Piece& whole, int tries_left) {
    std::vector<Piece> pieces;
    const auto cut_up = [&] {
      pieces = analytic_pieces(whole.formula, whole.from, whole.to, attempt_->deadline(), Rewriting::conditioned);
    };
    const bool is_regular = is_holomorphic(whole.formula, enclose_range(whole.from, whole.to));
    if (is_regular && (!may_need_conditioning(whole.formula) || refusal_of(cut_up))) {
      return take(whole, true);
    }
    try {
      if (!is_regular) cut_up();
    } catch (const UndecidedAtEnd& cause) {
      if (tries_left == 0) throw;
      return isolate_crowded(whole, cause.place(), tries_left - 1);
    } catch (const UndecidedZero& cause) {
      if (tries_left == 0 || !step_over(whole, cause.place(), tries_left - 1)) throw;
      return;
    }
    for (const Piece& piece : pieces) take(piece, false);
  }

  /// Special points may crowd towards this point, as those of abs(sin(x)) do towards infinity.
  void isolate_crowded(const Piece& whole, const Expression& point, int tries_left) {
    const auto& [from, to, formula] = whole;
    if (!same(point, from) && !same(point, to)) {
      isolate({from, point, formula}, tries_left);
      return isolate({point, to, formula}, tries_left);
    }
    const bool is_lower = same(point, from);
    const End end{point, is_lower ? 1 : -1};
    const Expression& other = is_lower ? to : from;
    const auto isolate_up_to = [&](const Expression& cut) {
      isolate({is_lower ? cut : from, is_lower ? to : cut, formula}, tries_left);
    };
    attempt_->keep_real_parts(false);
    Expression cut;
    try {
      cut = take_end(formula, end, other);
    } catch (const Refusal&) {
      // A pole on the way to this end is the better answer.
      isolate_up_to(end.position(power_of_half(end.depth_within(other) + pole_search_halvings)));
      throw;
    }
    if (!same(cut, other)) isolate_up_to(cut);
  }

  /// Leaves a sliver about an undecided point to a bound.
  bool step_over(const Piece& whole, const Ball& place, int tries_left) {
    const long depth = sliver_depth_;
    if (!(ldexp(place.rad(), depth + 1) < 1)) return false;
    const Rational step = Rational{2}.power(-depth);
    const Rational below = (Rational::from_midpoint(place) / step).floor() * step;
    const Expression low = number(below - step);
    const Expression high = number(below + step * 2);
    const std::optional<int> room_before = direction(whole.from, low);
    const std::optional<int> room_after = direction(high, whole.to);
    if (!room_before || !room_after) return false;
    attempt_->keep_real_parts(false);
    if (!bound_sliver({*room_before > 0 ? low : whole.from, *room_after > 0 ? high : whole.to, whole.formula})) {
      return false;
    }
    if (*room_before > 0) isolate({whole.from, low, whole.formula}, tries_left);
    if (*room_after > 0) isolate({high, whole.to, whole.formula}, tries_left);
    return true;
  }

  /// Proof: docs/proofs.md, "sliver".
  bool bound_sliver(const Piece& sliver) {
    const long bits = 2 * sliver_depth_;
    const Ball from = enclose_accurately(sliver.from, bits).real();
    const Ball to = enclose_accurately(sliver.to, bits).real();
    const Ball bound = size_bound(evaluate(sliver.formula, hull(from, to))) * size_bound(to - from);
    if (bound.is_finite()) attempt_->add("sliver", from, to, 0, bound);
    return bound.is_finite();
  }

  void take(const Piece& whole, bool is_regular) {
    const bool is_real = has_real_constants(whole.formula);
    for (const Piece& piece : split_pieces(whole, attempt_->bits(), attempt_->deadline())) {
      const bool is_split = !same(piece.formula, whole.formula);
      if (is_regular && !is_split) {
        parts_.push_back({piece, {}, is_real});
      } else {
        take_ends({piece, is_split ? amplitude_origins(piece) : std::vector<Expression>{}, is_real});
      }
    }
  }

  void take_ends(Regular part) {
    const Piece piece = part.piece;
    attempt_->keep_real_parts(part.is_real);
    for (const End& end : {End{piece.from, 1}, End{piece.to, -1}}) {
      if (!end.is_infinite() && is_holomorphic(piece.formula, enclose_range(end.point, end.point))) continue;
      const Expression other = end.side > 0 ? piece.to : part.piece.from;
      const Expression cut = take_end(piece.formula, end, other);
      if (same(cut, other)) return;
      (end.side > 0 ? part.piece.from : part.piece.to) = cut;
      if (!end.is_infinite()) part.singular.push_back(end.point);
    }
    parts_.push_back(std::move(part));
  }

  /// Integrates from the end to the point that it returns, by a series if it can.
  Expression take_end(const Expression& formula, const End& end, const Expression& other) {
    const Attempt before = *attempt_;
    const auto in_another_way = [&](bool may_bound) {
      Attempt by_series = std::exchange(*attempt_, before);
      std::optional<Expression> cut = in_logarithm(formula, end, other);
      if (!cut && may_bound) cut = as_sliver(formula, end, other);
      if (!cut) *attempt_ = std::move(by_series);
      return cut;
    };
    Expression cut;
    try {
      attempt_->timed([&] { cut = integrate_end(formula, end, other, *attempt_); },
                      [&] { return "on the stretch next to x = " + describe(end.point); });
    } catch (const OutOfTime&) {
      throw;
    } catch (const Divergence&) {
      throw;
    } catch (const NeedsPrecision&) {
      throw;
    } catch (const Refusal&) {
      const std::optional<Expression> other_cut = in_another_way(true);
      if (!other_cut) throw;
      return *other_cut;
    }
    return attempt_->shortfall() == before.shortfall() ? cut : in_another_way(false).value_or(cut);
  }

  /// With t = exp(-u), logarithms become powers of u. Proof: docs/proofs.md, "substitution".
  std::optional<Expression> in_logarithm(const Expression& formula, const End& end, const Expression& other) {
    if (substitutions_ == 0 || !any_part(formula, is_logarithmic)) return std::nullopt;
    const Expression position = end.position(exp(-Expression::x()));
    Attempt branch = attempt_->branch();
    Expression start;
    try {
      start = (end.depth_within(other) * 7 + 9) / 10;  // At least depth · ln 2.
      RangeIntegrator{branch, substitutions_ - 1}.run(substitute(formula, position) * derivative(position) * -end.side,
                                                      {start, Expression::infinity()});
    } catch (const Divergence& cause) {
      if (cause.place() != describe(Expression::infinity())) return std::nullopt;
      throw cause.at(describe(end.point));
    } catch (const NeedsPrecision&) {
      if (attempt_->aim().extra_bits > max_substitution_bits) return std::nullopt;
      throw;
    } catch (const Refusal&) {
      attempt_->deadline().check();
      return std::nullopt;
    }
    if (!branch.shortfall().empty()) return std::nullopt;
    Expression cut = substitute(position, start);
    attempt_->add_branch("in-log", end.point, cut, branch);
    return cut;
  }

  std::optional<Expression> as_sliver(const Expression& formula, const End& end, const Expression& other) {
    if (end.is_infinite()) return std::nullopt;
    Expression cut = end.position(power_of_half(sliver_depth_));
    if (direction(cut, other) != end.side) cut = other;
    return bound_sliver({end.point, cut, formula}) ? std::optional{cut} : std::nullopt;
  }

  Attempt* attempt_;
  int substitutions_;
  /// A sliver is about 2^-depth long.
  long sliver_depth_ = 0;
  std::vector<Regular> parts_;
};

}  // namespace

void integrate_range(const Expression& formula, const std::vector<Expression>& points, Attempt& attempt) {
  constexpr int substitutions = 2;  // Enough for a logarithm of a logarithm.
  RangeIntegrator{attempt, substitutions}.run(formula, points);
}

}  // namespace oscquad::detail
