#pragma once

#include <type_traits>
#include <vector>

#include "expression/node.hpp"

namespace oscquad::detail {

/// Computes visit(part, recurse) from the top down, once for each distinct part. Without the memory, a formula that
/// reuses its parts would take exponential time.
template <class Value, class Visit>
[[nodiscard]] Value walk(const Expression& e, const Visit& visit, ExpressionMap<Value>& memory) {
  constexpr int cheap_depth = 2;  // Such a part is visited faster than it is looked up.
  const auto recurse = [&](const Expression& part) -> Value { return walk(part, visit, memory); };
  if (e->depth <= cheap_depth) return visit(e, recurse);
  if (const auto known = memory.find(e); known != memory.end()) return known->second;
  return memory.emplace(e, visit(e, recurse)).first->second;
}

template <class Value, class Visit>
[[nodiscard]] Value walk(const Expression& e, const Visit& visit) {
  ExpressionMap<Value> memory;
  return walk(e, visit, memory);
}

template <class Change>
[[nodiscard]] auto map_operands(const Expression& e, const Change& change) {
  std::vector<std::invoke_result_t<Change, const Expression&>> results;
  results.reserve(e->operands.size());
  for (const Expression& operand : e->operands) results.push_back(change(operand));
  return results;
}

/// `e` with each operand changed. It is `e` itself if none is.
template <class Change>
[[nodiscard]] Expression rebuilt_with(const Expression& e, const Change& change) {
  const std::vector<Expression> operands = map_operands(e, change);
  for (std::size_t k = 0; k < operands.size(); ++k) {
    if (operands[k].operator->() != e->operands[k].operator->()) return rebuild(e, operands);
  }
  return e;
}

}  // namespace oscquad::detail
