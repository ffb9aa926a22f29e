#pragma once
// What a caller's plan must meet before weights are made from it.

#include <cstddef>
#include <oscquad/rules/detail/weights.hpp>
#include <string>
#include <vector>

namespace oscquad::detail {

/// For balls, certainly.
template <Real T>
[[nodiscard]] bool differ(const T& a, const T& b) {
  return a < b || b < a;
}

/// Checks that the parts follow one another inside the range from `first` to `last`.
template <Real T, class Part>
void check_chain(const std::string& list, std::vector<Part>& parts, const T& first, const T& last) {
  const auto precedes = [rising = first < last](const T& a, const T& b) { return rising ? a < b : b < a; };
  const T zero = numbers_like(first)(0);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const auto demand = [&](bool holds, const char* fault) {
      if (!holds) throw InputError{"the plan's " + list + "[" + std::to_string(k) + "] " + fault};
    };
    // An end with few bits would set the precision of the nodes.
    const T& from = parts[k].from += zero;
    const T& to = parts[k].to += zero;
    demand(Scalar<T>::is_finite(from) && Scalar<T>::is_finite(to), "has an end that is not finite");
    demand(!precedes(to, from), "runs towards the plan's end, and must lead away from it");
    demand(!precedes(from, first) && !precedes(last, to), "leaves the range");
    demand(k == 0 || !differ(parts[k - 1].to, from), "does not start where the part before it stops");
    // Rounding may close up a Gauss piece, which does no harm. A panel needs distinct nodes.
    if constexpr (requires { Part::degree; }) {
      demand(!Scalar<T>::vanishes(to - from), "has no length in this precision");
    }
  }
}

template <Real T>
[[nodiscard]] rules::Plan<T> checked_plan(rules::Plan<T> plan, const Frame<T>& frame) {
  require(plan.levels.empty() != (plan.near.empty() && plan.far.empty()),
          "a plan needs parts in near and far, or else in levels, but not both");
  require_counts(plan);
  check_chain("near", plan.near, frame.origin, frame.far_end);
  check_chain("far", plan.far, frame.origin, frame.far_end);
  check_chain("levels", plan.levels, frame.number(0), frame.number(1));
  require(plan.near.empty() || plan.far.empty() || !differ(plan.near.back().to, plan.far.front().from),
          "the plan's far[0] does not start where near stops");
  return plan;
}

}  // namespace oscquad::detail
