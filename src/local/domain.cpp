#include "local/domain.hpp"

#include <algorithm>

#include "expression/algebra.hpp"
#include "expression/conditions.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/walk.hpp"
#include "local/pieces.hpp"
#include "local/samples.hpp"

namespace oscquad::detail {
namespace {

class Domain {
 public:
  Domain(const Expression& from, const Expression& to, const Deadline& deadline)
      : from_{from}, to_{to}, range_{enclose_range(from, to)}, deadline_{&deadline} {}

  /// `part` is a reciprocal, or a function with poles.
  [[nodiscard]] bool is_finite(const Expression& part) const {
    if (evaluate(part, range_).is_finite()) return true;
    if (!any_part(part, has_kink) && !any_part(part->operands[0], has_branch_cut)) return has_a_value(part, from_, to_);
    return std::ranges::all_of(analytic_pieces(part->operands[0], from_, to_, *deadline_), [&](const Piece& piece) {
      std::vector<Expression> operands = part->operands;
      operands[0] = piece.formula;
      const Expression local = make_node(part->kind, operands, part->function);
      if (!any_part(piece.formula, may_cross_a_cut)) return has_a_value(local, piece.from, piece.to);
      // This finds every zero of a divisor, or refuses.
      return part->kind == Kind::power && !analytic_pieces(local, piece.from, piece.to, *deadline_).empty();
    });
  }

  [[nodiscard]] bool is_real(const Expression& e) const {
    const bool is_real_in_parts = walk<bool>(e, [&](const Expression& part, const auto& recurse) {
      if (!part->has_x) return has_real_constants(part);
      if (has_branch_cut(part)) return is_real_as_a_whole(part);
      return is_call(part, Function::abs) || std::ranges::all_of(part->operands, recurse);
    });
    return is_real_in_parts || is_real_as_a_whole(e);
  }

 private:
  static bool has_a_value(const Expression& e, const Expression& from, const Expression& to) {
    return holds_at_a_sample(e, from, to, 1024, [](const ComplexBall&) { return true; }) ||
           enclose_accurately(substitute(e, point_between(from, to)), Ball::default_bits).is_finite();
  }

  [[nodiscard]] bool is_real_as_a_whole(const Expression& e) const {
    if (const ComplexBall values = evaluate(e, range_); values.is_finite() && values.is_real()) return true;
    return std::ranges::all_of(analytic_pieces(e, from_, to_, *deadline_), is_real_valued, &Piece::formula);
  }

  Expression from_;
  Expression to_;
  Ball range_;
  const Deadline* deadline_;
};

/// The parts that must be finite for the formula, as it now stands, to have a value. Integrating it proves that.
ExpressionMap<bool> still_visible(const Expression& formula) {
  ExpressionMap<bool> parts;
  static_cast<void>(any_part(formula, [&](const Expression& part) {
    for (const DomainCondition& condition : own_conditions(part)) parts[condition.part] = true;
    return false;
  }));
  return parts;
}

Refusal unmet(const DomainCondition& condition) {
  const std::string where = condition.part->has_x ? " throughout the range" : "";
  if (condition.need == DomainCondition::Need::real) {
    return Refusal{"min and max need real arguments, but " + abridged(condition.part) + " may not be real" + where};
  }
  return Refusal{"the formula needs " + abridged(condition.part) + ", which may not have a value" + where};
}

}  // namespace

void require_domain(const Expression& formula, const Expression& from, const Expression& to, const Deadline& deadline) {
  if (!formula->conditions) return;
  const ExpressionMap<bool> visible = still_visible(formula);
  const auto holds = [&](const DomainCondition& condition) {
    const Expression& part = condition.part;
    const bool needs_real = condition.need == DomainCondition::Need::real;
    if (!part->has_x) {
      const ComplexBall value = enclose_accurately(part, Ball::default_bits);
      return value.is_finite() && (!needs_real || value.is_real() || is_real_valued(part));
    }
    if ((!needs_real && visible.contains(part)) || direction(from, to) == 0) return true;
    const Domain domain{from, to, deadline};
    return needs_real ? domain.is_real(part) : domain.is_finite(part);
  };
  for (const DomainCondition& condition : *formula->conditions) {
    deadline.check();
    if (!holds(condition)) throw unmet(condition);
  }
}

}  // namespace oscquad::detail
