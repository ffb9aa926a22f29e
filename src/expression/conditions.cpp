// The public operations of Expression. Proof: docs/proofs.md, "domain".

#include <algorithm>
#include <array>
#include <functional>
#include <oscquad/errors.hpp>
#include <utility>

#include "expression/constant.hpp"
#include "expression/stated.hpp"

namespace oscquad::detail {
namespace {

using Conditions = std::vector<DomainCondition>;

/// Adds the conditions for `e` to vanish at isolated points only.
void add_divisors(const Expression& e, Conditions& conditions) {
  if (e->operands.empty() ? !is_literal_zero(e) : is_exp(e)) return;
  if (e->kind == Kind::product) {
    for (const Expression& factor : e->operands) add_divisors(factor, conditions);
  } else if (e->kind == Kind::power || (e->kind == Kind::function && e->function->vanishes_only_at_zero)) {
    add_divisors(e->operands[0], conditions);
  } else {
    conditions.push_back({DomainCondition::Need::finite, make_node(Kind::power, {e, -1})});
  }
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

Conditions call_conditions(const Function& function, const std::vector<Expression>& operands) {
  if (function.poles == facts::no_poles) return {};
  const Expression call = make_node(Kind::function, operands, &function);
  const Expression& argument = operands[0];
  if (is_log(call)) return power_conditions(argument, -1);
  // Known poles are isolated.
  if (argument->kind == Kind::variable && !function.poles.empty()) return {};
  if (is_number(argument) && enclose(call, Ball::default_bits).is_finite()) return {};
  return {{DomainCondition::Need::finite, call}};
}

bool applies(const facts::Case& special, const Expression& constant) {
  switch (special.is) {
    case facts::Case::Is::zero: return is_literal_zero(constant);
    case facts::Case::Is::nonzero: return !constant->has_x && sign_of(constant).value_or(0) != 0;
    case facts::Case::Is::natural: return is_integer(constant) && constant->number.sign() >= 0;
    case facts::Case::Is::whole: return is_integer(constant);
  }
  return false;
}

/// The formula that a call stands for. It is empty if the call is kept.
facts::Formula replacement_of(const Function& function, const std::vector<Expression>& operands,
                              Conditions& conditions) {
  for (const facts::Case& special : function.cases) {
    const Expression constant = stated(special.constant, function, operands);
    const bool is_pole = special.stands_for == "inf";
    // It may be a whole number in disguise.
    if (is_pole && !is_number(constant)) conditions.push_back({DomainCondition::Need::finite, gamma(-constant)});
    if (!applies(special, constant)) continue;
    if (!is_pole) return special.stands_for;
    throw InputError{name_of(function) + " has a pole in its parameters where " + std::string{special.constant} +
                     " is 0, 1, 2 and so on"};
  }
  return function.stands_for;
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

Expression checked_call(const Function& function, std::vector<Expression> arguments) {
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    const auto& [name, takes, most] = function.arguments[k];
    if (takes != facts::Argument::Takes::order) continue;
    const std::string subject =
        (name == "nu" ? "the order" : "the parameter " + std::string{name}) + " of " + name_of(function);
    if (arguments[k]->has_x) throw InputError{subject + " must be a constant"};
    const ComplexBall value = enclose_accurately(arguments[k], Ball::default_bits);
    if (!(abs(value).lower() <= most)) throw InputError{subject + " is past its limit of " + std::to_string(most)};
  }
  return call_of(function, std::move(arguments));
}

Expression call_of(const Function& function, std::vector<Expression> arguments) {
  using Takes = facts::Argument::Takes;
  Conditions conditions;
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    const Expression& argument = arguments[k];
    const auto& [name, takes, most] = function.arguments[k];
    if (takes == Takes::real_values) conditions.push_back({DomainCondition::Need::real, argument, &function});
    if (function.stands_for.empty() && k + 1 < arguments.size() && argument->has_x) {
      throw InputError{"the parameter " + std::string{name} + " of " + name_of(function) + " must be a constant"};
    }
  }
  // As operands, the last argument comes first.
  std::ranges::rotate(arguments, arguments.end() - 1);
  if (const facts::Formula replacement = replacement_of(function, arguments, conditions); !replacement.empty()) {
    return with_conditions(stated(replacement, function, arguments), arguments, std::move(conditions));
  }
  const Expression result = canonical_call(function, arguments);
  for (DomainCondition& more : call_conditions(function, arguments)) conditions.push_back(std::move(more));
  return with_conditions(result, arguments, std::move(conditions));
}

}  // namespace oscquad::detail
