#include <algorithm>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/stated.hpp"
#include "expression/walk.hpp"
#include "local/expander.hpp"
#include "local/pieces.hpp"
#include "local/samples.hpp"
#include "local/zeros.hpp"

namespace oscquad::detail {
namespace {

/// It is zero wherever the reciprocal or function is infinite.
Expression vanishing_at_poles(const Expression& part) {
  return part->kind == Kind::power ? part->operands[0] : stated(part->function->poles, part);
}

/// Both limit the work: an enclosure is tried on up to 64 parts of the range, and an expansion at a few of its points.
constexpr int max_bisections = 6;
constexpr int max_crowded_ends = 4;

class Domain {
 public:
  Domain(const Expression& from, const Expression& to, const Deadline& deadline)
      : from_{from}, to_{to}, range_{enclose_range(from, to)}, deadline_{&deadline} {}

  /// `part` is a reciprocal, or a function with poles.
  [[nodiscard]] bool is_finite(const Expression& part, int ends_left = max_crowded_ends) const {
    if (part->kind == Kind::function && part->function->poles.empty()) return is_bounded(part, range_, max_bisections);
    if (!any_part(part, has_kink) && !any_part(part->operands[0], has_branch_cut)) return has_a_value(part, from_, to_);
    if (is_bounded(part, range_, max_bisections)) return true;
    try {
      return std::ranges::all_of(pieces_of(part->operands[0], from_, to_),
                                 [&](const Piece& piece) { return is_finite_on(part, piece); });
    } catch (const UndecidedAtEnd& cause) {
      if (ends_left == 0) throw;
      return is_finite_around(part, cause.place(), ends_left - 1);
    }
  }

  [[nodiscard]] bool is_real(const Expression& e) const {
    const bool is_real_in_parts = walk<bool>(e, [&](const Expression& part, const auto& recurse) {
      if (!part->has_x) return has_real_constants(part);
      if (has_branch_cut(part)) return is_real_as_a_whole(part);
      if (part->kind == Kind::function && part->function->real == facts::Realness::everywhere) return true;
      return keeps_real(part) && std::ranges::all_of(part->operands, recurse);
    });
    return is_real_in_parts || is_real_as_a_whole(e);
  }

 private:
  [[nodiscard]] std::vector<Piece> pieces_of(const Expression& e, const Expression& from, const Expression& to) const {
    return analytic_pieces(e, from, to, *deadline_, Rewriting::conditioned);
  }

  static bool is_bounded(const Expression& e, const Ball& interval, int bisections) {
    if (evaluate(e, interval).is_finite()) return true;
    return bisections > 0 && interval.is_finite() &&
           is_bounded(e, hull(interval.lower(), interval.mid()), bisections - 1) &&
           is_bounded(e, hull(interval.mid(), interval.upper()), bisections - 1);
  }

  /// The piece is one of the part's argument.
  [[nodiscard]] bool is_finite_on(const Expression& part, const Piece& piece) const {
    std::vector<Expression> operands = part->operands;
    operands[0] = piece.formula;
    const Expression local = make_node(part->kind, operands, part->function);
    if (!any_part(piece.formula, may_cross_a_cut)) return has_a_value(local, piece.from, piece.to);
    // This finds every zero of the divisor, or refuses.
    return !pieces_of(1 / vanishing_at_poles(local), piece.from, piece.to).empty();
  }

  [[nodiscard]] Expression reach_of_expansion(const Expression& part, const End& end, const Expression& other,
                                              int level) const {
    const Expression local = substitute(part, end.position(Expression::x(), level));
    return with_expander({.depth = end.depth_within(other, level)}, *deadline_, [&](Expander& expander) {
      static_cast<void>(expander(local));
      return end.position(power_of_half(expander.arithmetic().sector().depth()), level);
    });
  }

  /// Special points crowd towards the point. An expansion there shows that the part has values.
  [[nodiscard]] bool is_finite_around(const Expression& part, const Expression& point, int ends_left) const {
    const auto is_finite_towards = [&](const End& end, const Expression& other) {
      if (same(point, other)) return true;
      Expression cut;
      if (refusal_of([&] { cut = reach_of_expansion(part, end, other, 0); })) {
        cut = reach_of_expansion(part, end, other, 1);
      }
      return Domain{end.side > 0 ? cut : other, end.side > 0 ? other : cut, *deadline_}.is_finite(part, ends_left);
    };
    return is_finite_towards({point, 1}, to_) && is_finite_towards({point, -1}, from_);
  }

  static bool has_a_value(const Expression& e, const Expression& from, const Expression& to) {
    return holds_at_a_sample(e, from, to, [](const ComplexBall&) { return true; }) ||
           enclose_accurately(substitute(e, point_between(from, to)), Ball::default_bits).is_finite();
  }

  [[nodiscard]] bool is_real_as_a_whole(const Expression& e) const {
    if (const ComplexBall values = evaluate(e, range_); values.is_finite() && values.is_real()) return true;
    return std::ranges::all_of(pieces_of(e, from_, to_), is_real_valued, &Piece::formula);
  }

  Expression from_;
  Expression to_;
  Ball range_;
  const Deadline* deadline_;
};

std::string unmet(const DomainCondition& condition) {
  const std::string where = condition.part->has_x ? " throughout the range" : "";
  if (condition.need == DomainCondition::Need::real) {
    return name_of(*condition.of) + " needs real arguments, but " + abridged(condition.part) + " may not be real" +
           where;
  }
  return "the formula needs " + abridged(condition.part) + ", which may not have a value" + where;
}

}  // namespace

void require_domain(const Expression& formula, const Expression& from, const Expression& to, const Deadline& deadline) {
  if (!formula->conditions) return;
  const bool is_empty = direction(from, to) == 0;
  const Domain domain{from, to, deadline};
  const auto holds = [&](const DomainCondition& condition) {
    const Expression& part = condition.part;
    const bool needs_real = condition.need == DomainCondition::Need::real;
    if (!part->has_x) {
      const ComplexBall value = enclose_accurately(part, Ball::default_bits);
      return value.is_finite() && (!needs_real || value.is_real() || is_real_valued(part));
    }
    if (is_empty) return true;
    return needs_real ? domain.is_real(part) : domain.is_finite(part);
  };
  for (const DomainCondition& condition : *formula->conditions) {
    deadline.check();
    bool is_met = false;
    const std::optional<std::string> obstacle = refusal_of([&] { is_met = holds(condition); });
    if (!is_met) throw Refusal{unmet(condition) + (obstacle ? ": " + *obstacle : "")};
  }
}

}  // namespace oscquad::detail
