#include "expression/stated.hpp"

#include <map>
#include <utility>

#include "expression/walk.hpp"

namespace oscquad::detail {
namespace {

/// Placeholders count the operands of a call, which start with its last argument, and then the further names.
Expression with_placeholders(facts::Formula formula, const Function& function, std::initializer_list<NamedValue> more) {
  Expression::Parameters names;
  const auto arity = static_cast<long>(function.arguments.size());
  long index = 0;
  for (const facts::Argument& argument : function.arguments) names.emplace(argument.name, placeholder(++index % arity));
  for (const NamedValue& each : more) names.emplace(each.name, placeholder(index++));
  return parse_as_written(formula, names);
}

Expression filled_in(const Expression& form, const std::vector<Expression>& operands,
                     std::initializer_list<NamedValue> more) {
  const auto filled = [&](const Expression& part) { return filled_in(part, operands, more); };
  if (form->kind == Kind::variable) {
    const auto index = static_cast<std::size_t>(form->number.small_integer().value_or(0));
    return index < operands.size() ? operands[index] : std::data(more)[index - operands.size()].value;
  }
  if (form->operands.empty()) return form;
  if (form->kind == Kind::function) return call_of(*form->function, map_operands(form, filled));
  Expression result = filled(form->operands[0]);
  if (form->kind == Kind::power) return power(result, filled(form->operands[1]));
  for (auto next = form->operands.begin() + 1; next != form->operands.end(); ++next) {
    result = (form->kind == Kind::sum ? add : multiply)(result, filled(*next));
  }
  return result;
}

}  // namespace

Expression stated(facts::Formula formula, const Function& function, const std::vector<Expression>& operands,
                  std::initializer_list<NamedValue> more) {
  // Each formula is parsed when a thread first needs it, so the program's start pays for none, and there is no lock.
  thread_local std::map<std::pair<const Function*, const char*>, Expression> parsed;
  const std::pair key{&function, formula.data()};
  auto form = parsed.find(key);
  if (form == parsed.end()) form = parsed.emplace(key, with_placeholders(formula, function, more)).first;
  return filled_in(form->second, operands, more);
}

std::optional<Expression> by_definition(const Expression& call) {
  if (call->function->definition.empty()) return std::nullopt;
  return stated(call->function->definition, call);
}

const facts::Interval* interval_of(const Function& function, const std::vector<Expression>& operands,
                                   const std::function<int(const Expression&)>& sign) {
  const std::vector<facts::Interval>& axis = function.real_axis;
  // With no end to ask about, nothing would prove that the argument is real, as a formula needs.
  if (axis.empty() || (axis.size() == 1 && !axis[0].equals.empty())) return nullptr;
  const facts::Interval* found = &axis.back();
  bool is_decided = true;
  for (auto interval = axis.rbegin() + 1; interval != axis.rend(); ++interval) {
    const Expression end = stated(interval->up_to, function, operands);
    const int side = sign(is_literal_zero(end) ? operands[0] : operands[0] - end);
    is_decided = is_decided && side != 0;
    if (side < 0) found = &*interval;
  }
  return is_decided ? found : nullptr;
}

}  // namespace oscquad::detail
