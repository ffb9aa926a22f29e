#pragma once

#include <cmath>
#include <oscquad/rules/detail/defaults.hpp>

namespace oscquad::detail {

/// The inverse of a strictly monotone g, at a rising sequence of levels. Both are measured from the frame's origin:
/// t is a fraction of the range, and a level a fraction of the whole change of g. The oscillator must outlive it.
template <Real T>
class PhaseInverse {
 public:
  PhaseInverse(const Oscillator<T>& oscillator, const Frame<T>& frame)
      : oscillator_{&oscillator},
        frame_{frame},
        base_{oscillator.phase(frame.origin)},
        rise_{oscillator.phase(frame.far_end) - base_},
        tolerance_{power_of_two(-frame.number.bits / 2 - 2)},
        last_{frame.number(1), frame.number(1), frame.number(1)} {}

  [[nodiscard]] T phase_at(const T& level) const { return base_ + rise_ * level; }

  /// The x at which g has this level, for 0 < level < 1. In balls it is enclosed, or indeterminate.
  [[nodiscard]] T operator()(const T& level) {
    const T t = solve(point(level));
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

  /// The search runs on midpoints, so that radii do not pile up.
  [[nodiscard]] static T point(const T& x) {
    if constexpr (Scalar<T>::encloses) {
      return x.mid();
    } else {
      return x;
    }
  }

  [[nodiscard]] T power_of_two(long exponent) const {
    using std::pow;
    return pow(frame_.number(2), frame_.number(exponent));
  }

  [[nodiscard]] T level_at(const T& t) const { return (oscillator_->phase(frame_.at(t)) - base_) / rise_; }

  /// Newton's method on log g against log t, which is as quick at a stationary point as elsewhere, inside a bracket.
  [[nodiscard]] T solve(const T& level) {
    using std::abs;
    using std::pow;
    constexpr int most_steps = 200;
    const T one = frame_.number(1);
    T low = frame_.number(0);
    T high = one;
    T t = point(last_.t * pow(T{level / last_.level}, last_.exponent));
    for (int step = 0; step < most_steps; ++step) {
      if (!(low < t && t < high)) t = point((low + high) / frame_.number(2));
      const T reached = point(level_at(t));
      (reached < level ? low : high) = t;
      const T exponent = point(reached * rise_ / (t * frame_.length * oscillator_->phase_derivative(frame_.at(t))));
      const T ratio = level / reached;
      if (abs(ratio - one) < tolerance_) {
        last_ = {point(t + t * (ratio - one) * exponent), level, exponent};
        return last_.t;
      }
      t = point(t * pow(ratio, exponent));
    }
    // Rounding in g hides the root, and the bracket is as good as any point.
    return high;
  }

  /// Widens t until g is proved to pass the level. Proof: docs/proofs.md, `phase-inverse`.
  [[nodiscard]] T enclose(const T& t, const T& level) const {
    for (long lost = 16; lost < frame_.number.bits; lost *= 2) {
      const T radius = ldexp(t, lost - frame_.number.bits);
      const T low = point(t - radius);
      const T high = point(t + radius);
      if (!(frame_.number(0) < low && high < frame_.number(1))) break;
      if (level_at(low) < level && level < level_at(high)) return hull(low, high);
    }
    return Scalar<T>::indeterminate();
  }

  const Oscillator<T>* oscillator_;
  Frame<T> frame_;
  T base_;
  T rise_;
  T tolerance_;
  Solution last_;
};

}  // namespace oscquad::detail
