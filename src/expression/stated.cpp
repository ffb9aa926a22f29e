#include "expression/stated.hpp"

#include <map>
#include <utility>

#include "ball/refusal.hpp"
#include "expression/algebra.hpp"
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

std::optional<long> last_term(const Expression& call) {
  std::optional<long> last;
  for (const facts::Formula formula : call->function->power_series.ends_at) {
    const long index = small_integer(stated(formula, call)).value_or(-1);
    if (index >= 0 && index < last.value_or(index + 1)) last = index;
  }
  return last;
}

std::vector<Expression> series_coefficients(const Expression& call, long count) {
  const facts::PowerSeries& series = call->function->power_series;
  std::vector<Expression> coefficients;
  // The index stands in as x, which the formulas do not name.
  const Expression ratio = stated(series.ratio, call, {{"k", Expression::x()}, {"bernoulli", 0}});
  Expression product = 1;
  for (long k = 0; k < count; ++k) {
    DeadlineScope::check();
    if (k > 0) product *= substitute(ratio, k);
    coefficients.push_back(product);
    if (series.weight == "1") continue;
    const Rational bernoulli = Rational::bernoulli(series.first_bernoulli + std::abs(series.power) * k);
    coefficients.back() *= stated(series.weight, call, {{"k", k}, {"bernoulli", number(bernoulli)}});
  }
  return coefficients;
}

std::optional<Expression> written_out(const Expression& call) {
  const std::optional<long> last = last_term(call);
  if (!last) return std::nullopt;
  std::vector<Expression> terms = series_coefficients(call, *last + 1);
  const Expression lead = stated(call->function->power_series.lead, call);
  long exponent = 0;
  for (Expression& term : terms)
    term *= lead * pow(call->operands[0], std::exchange(exponent, exponent + call->function->power_series.power));
  return sum(terms);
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
