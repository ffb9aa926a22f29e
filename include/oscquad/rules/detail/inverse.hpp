#pragma once
// Inverting g. FCC, the automatic rule and sweeps share one search, and FCC in balls proves its result.

#include <cmath>
#include <optional>
#include <oscquad/rules/detail/oscillator.hpp>

namespace oscquad::detail {

/// What a caller makes of one trial point. It knows in which variables g is nearly linear, and how noisy g is.
template <Real T>
struct NewtonStep {
  T next;
  /// Whether the trial lies below the root. Without it, the bracket stays as it is.
  std::optional<bool> is_below{};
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
      if (step.is_below) (*step.is_below ? low : high) = x;
      x = step.next;
      if (step.is_last) return true;
    }
  }
};

/// The inverse of a strictly monotone g, at a rising sequence of levels. Both are measured from the frame's origin:
/// t is a fraction of the range, and a level a fraction of the whole change of g.
template <Real T>
class PhaseInverse {
 public:
  explicit PhaseInverse(const Frame<T>& frame)
      : frame_{frame},
        base_{frame.phase(frame.origin)},
        rise_{frame.phase(frame.far_end) - base_},
        last_{frame.number(1), frame.number(1), frame.number(1)} {
    using std::pow;
    // The last step squares a miss of this size.
    tolerance_ = pow(frame.number(2), frame.number(-frame.number.bits / 2 - 2));
  }

  [[nodiscard]] T phase_at(const T& level) const { return base_ + rise_ * level; }

  /// The x at which g has this level, for 0 <= level <= 1. In balls it is enclosed, or indeterminate.
  [[nodiscard]] T operator()(const T& level) {
    if (Scalar<T>::vanishes(level)) return frame_.origin;
    if (Scalar<T>::vanishes(level - frame_.number(1))) return frame_.far_end;
    const T t = solve(midpoint_of<T>(level));
    if constexpr (Scalar<T>::encloses) {
      return frame_.at(enclose(t, level));
    } else {
      return frame_.at(t);
    }
  }

 private:
  struct Solution {
    T t;
    T level;
    /// d log t / d log level.
    T exponent;
  };

  [[nodiscard]] T level_at(const T& t) const { return (frame_.phase(frame_.at(t)) - base_) / rise_; }

  /// The steps are those for log g against log t, which are as quick at a stationary point as elsewhere.
  [[nodiscard]] T solve(const T& level) {
    using std::pow;
    constexpr int most_steps = 200;  // Enough for bisection alone, past quad precision.
    const T one = frame_.number(1);
    NewtonSearch<T> search{midpoint_of<T>(last_.t * pow(T{level / last_.level}, last_.exponent)), frame_.number(0),
                           one};
    const bool found = search.run(most_steps, [&](const T& t) -> NewtonStep<T> {
      const T reached = midpoint_of<T>(level_at(t));
      const T exponent = midpoint_of<T>(reached * rise_ / (t * frame_.length * frame_.phase_derivative(frame_.at(t))));
      const T ratio = level / reached;
      if (!(magnitude<T>(ratio - one) < tolerance_)) return {midpoint_of<T>(t * pow(ratio, exponent)), reached < level};
      last_ = {midpoint_of<T>(t + t * (ratio - one) * exponent), level, exponent};
      return {.next = last_.t, .is_last = true};
    });
    // Where rounding in g hides the root, the bracket is as good as any point.
    return found ? search.x : search.high;
  }

  /// Widens t until g is proved to pass the level. Proof: docs/proofs.md, `phase-inverse`.
  [[nodiscard]] T enclose(const T& t, const T& level) const {
    constexpr long first_lost = 16;  // Bits that evaluating g usually costs.
    for (long lost = first_lost; lost < frame_.number.bits; lost *= 2) {
      const T radius = ldexp(t, lost - frame_.number.bits);
      const T low = midpoint_of<T>(t - radius);
      const T high = midpoint_of<T>(t + radius);
      if (!(frame_.number(0) < low && high < frame_.number(1))) break;
      if (level_at(low) < level && level < level_at(high)) return hull(low, high);
    }
    return Scalar<T>::indeterminate();
  }

  Frame<T> frame_;
  T base_;
  T rise_;
  Solution last_;
  T tolerance_{};
};

}  // namespace oscquad::detail
