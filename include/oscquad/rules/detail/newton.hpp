#pragma once
// The one search for the x at which a monotone g takes a given value.

#include <oscquad/scalar/scalar.hpp>

namespace oscquad::detail {

/// What a caller makes of one trial point. It knows in which variables g is nearly linear, and how noisy g is.
template <Real T>
struct NewtonStep {
  T next;
  /// The trial lies below the root.
  bool is_below = false;
  /// The search is over, and `next` is its result.
  bool is_last = false;
};

/// Newton's method from x, with a bisection in place of any step that would leave the bracket.
template <Real T>
struct NewtonSearch {
  T x;
  T low;
  T high;

  /// False if the steps ran out.
  template <class Step>
  bool run(int most_steps, const Step& step_from) {
    for (int count = 0;; ++count) {
      if (!(low < x && x < high)) x = midpoint_of<T>((low + high) / numbers_like(high)(2));
      if (count == most_steps) return false;
      const NewtonStep<T> step = step_from(x);
      (step.is_below ? low : high) = x;
      x = step.next;
      if (step.is_last) return true;
    }
  }
};

}  // namespace oscquad::detail
