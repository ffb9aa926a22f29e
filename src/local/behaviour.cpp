#include "local/behaviour.hpp"

#include "expression/algebra.hpp"
#include "local/expander.hpp"

namespace oscquad::detail {
namespace {

Expression about(const Expression& e, const Expression& point, int side) {
  return substitute(e, End{point, side}.position(Expression::x()));
}

}  // namespace

Behaviour leading_behaviour(const Expression& e, const Expression& point, int side, const Deadline& deadline) {
  const Expression local = about(e, point, side);
  return with_expander({}, deadline, [&](Expander& expander) -> Behaviour {
    const Expansion& expansion = expander(local);
    if (expansion.is_zero()) return {0, 0, 0};
    if (!expansion.growth.empty()) throw Refusal{"it behaves like an exponential, not like a power"};
    if (expansion.terms.empty() || !expansion.terms[0].value.is_nonzero()) expander.arithmetic().undecided();
    const Term& first = expansion.terms[0];
    if (expansion.trend(first.order.inverse()) > 0) throw Refusal{"two exponents cannot be told apart"};
    return {first.value, first.order.power(), first.order.log_power()};
  });
}

Expression limit_at(const Expression& e, const Expression& point, int side, const Deadline& deadline) {
  const Expression local = about(e, point, side);
  return with_expander({}, deadline, [&](Expander& expander) -> Expression {
    Expansion expansion = expander.arithmetic().flatten(expander(local));
    if (!expansion.growth.empty()) throw Refusal{"it has no finite limit"};
    Expression limit = 0;
    if (!expansion.terms.empty() && expansion.terms[0].order.is_one()) {
      const std::optional<Expression> exact = expansion.terms[0].exact;
      if (!exact) expander.arithmetic().undecided();
      limit = *exact;
      expansion.terms.erase(expansion.terms.begin());
    }
    if (expansion.trend() < 0) return limit;
    if (expansion.terms.empty() || !expansion.terms[0].value.is_nonzero()) expander.arithmetic().undecided();
    throw Refusal{"it has no finite limit"};
  });
}

bool starts_as_taylor_series(const Expression& e, const Expression& point, int side, const Deadline& deadline) {
  constexpr double least_order = 8;  // Of the remainder. The default rules in double interpolate to about this degree.
  const Expression local = about(e, point, side);
  return with_expander({}, deadline, [&](Expander& expander) {
    const Expansion expansion = expander.arithmetic().flatten(expander(local));
    if (!expansion.growth.empty()) return false;
    for (const Term& term : expansion.terms) {
      if (term.order.log_power().is_zero() && small_integer(term.order.power()).value_or(-1) >= 0) continue;
      if (!term.value.is_nonzero()) expander.arithmetic().undecided();
      return false;
    }
    if (expansion.rest && expansion.rest->order.size() < least_order) expander.arithmetic().undecided();
    return true;
  });
}

}  // namespace oscquad::detail
