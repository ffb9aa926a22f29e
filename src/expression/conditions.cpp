// The public operations of Expression. Proof: docs/proofs.md, "domain".

#include "expression/conditions.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

using Conditions = std::vector<DomainCondition>;

/// Adds the conditions for `e` to vanish at isolated points only.
void add_divisors(const Expression& e, Conditions& conditions) {
  if (e->operands.empty() ? !is_literal_zero(e) : is_call(e, Function::exp)) return;
  if (e->kind == Kind::product) {
    for (const Expression& factor : e->operands) add_divisors(factor, conditions);
  } else if (e->kind == Kind::power || has_kink(e)) {
    add_divisors(e->operands[0], conditions);
  } else {
    conditions.push_back({DomainCondition::Need::finite, make_node(Kind::power, {e, -1})});
  }
}

bool is_finite_everywhere(Function function) {
  using enum Function;
  constexpr std::array total{exp,   sin, cos,  sinh, cosh, asin, acos,    asinh,
                             acosh, abs, sign, sinc, erf,  erfc, airy_ai, bessel_entire};
  return std::ranges::find(total, function) != total.end();
}

int order_of(const DomainCondition& a, const DomainCondition& b) {
  return a.need != b.need ? static_cast<int>(a.need) - static_cast<int>(b.need) : compare(a.part, b.part);
}

template <class Sources>
Expression with_conditions(const Expression& result, const Sources& sources, Conditions added = {}) {
  std::shared_ptr<const Conditions> kept = result->conditions;
  for (const Expression& source : sources) {
    if (!kept) kept = source->conditions;
    if (!source->conditions || source->conditions == kept) continue;
    added.insert(added.end(), source->conditions->begin(), source->conditions->end());
  }
  if (!added.empty()) {
    if (kept) added.insert(added.end(), kept->begin(), kept->end());
    std::ranges::sort(added, [](const DomainCondition& a, const DomainCondition& b) { return order_of(a, b) < 0; });
    const auto is_repeat = [](const DomainCondition& a, const DomainCondition& b) { return order_of(a, b) == 0; };
    added.erase(std::unique(added.begin(), added.end(), is_repeat), added.end());
    kept = std::make_shared<const Conditions>(std::move(added));
  }
  if (kept == result->conditions) return result;
  auto node = std::make_shared<Node>(*result.operator->());
  node->conditions = std::move(kept);
  return Expression{std::shared_ptr<const Node>{std::move(node)}};
}

Expression built_from(const Expression& result, const Expression& a, const Expression& b, Conditions added = {}) {
  return with_conditions(result, std::array{std::cref(a), std::cref(b)}, std::move(added));
}

Conditions power_conditions(const Expression& base, const Expression& exponent) {
  Conditions conditions;
  if (base->operands.empty() && !is_literal_zero(base)) return conditions;
  // A constant with a positive real part is a safe exponent for 0.
  const bool is_safe = is_number(exponent)
                           ? exponent->number.sign() >= 0
                           : !exponent->has_x && enclose(exponent, Ball::default_bits).real().is_positive();
  if (!is_safe) add_divisors(base, conditions);
  return conditions;
}

Conditions call_conditions(Function function, const Expression& argument) {
  if (function == Function::log) return power_conditions(argument, -1);
  if (is_finite_everywhere(function) || argument->kind == Kind::variable || is_number(argument)) return {};
  return {{DomainCondition::Need::finite, make_node(Kind::function, {argument}, function)}};
}

}  // namespace

Expression inheriting(const Expression& result, const std::vector<Expression>& sources) {
  return with_conditions(result, sources);
}

Expression add(const Expression& a, const Expression& b) {
  return built_from(is_number(a) && is_number(b) ? number(a->number + b->number) : sum({a, b}), a, b);
}

Expression multiply(const Expression& a, const Expression& b) {
  if (is_number(a) && is_number(b)) return built_from(number(a->number * b->number), a, b);
  if (is_literal_one(a)) return built_from(b, a, b);
  return built_from(is_literal_one(b) ? a : product({a, b}), a, b);
}

Expression power(const Expression& base, const Expression& exponent) {
  const Expression result = canonical_power(base, exponent);
  return built_from(result, base, exponent, power_conditions(base, exponent));
}

Expression apply(Function function, const Expression& argument) {
  const Expression result = canonical_call(function, argument);
  return built_from(result, argument, argument, call_conditions(function, argument));
}

Expression extreme(int side, const Expression& a, const Expression& b) {
  const Expression result = (a + b + side * abs(a - b)) / 2;
  return built_from(result, a, b, {{DomainCondition::Need::real, a}, {DomainCondition::Need::real, b}});
}

}  // namespace oscquad::detail
