#pragma once
// Finds the stationary points of a callable phase by sampling. It proves nothing.

#include <limits>
#include <oscquad/rules/detail/dual.hpp>
#include <utility>
#include <vector>

namespace oscquad::detail {

/// The distance from 1 to the next number.
template <Real T>
[[nodiscard]] T machine_epsilon(long bits) {
  if constexpr (std::numeric_limits<T>::is_specialized) {
    return std::numeric_limits<T>::epsilon();
  } else {
    return pow(Scalar<T>::make(2, bits), Scalar<T>::make(static_cast<double>(1 - bits), bits));
  }
}

/// Bisects until g' is nearly constant on an interval, or g is. What is left of the second kind is stationary.
template <Real T, class G>
class StationarySearch {
 public:
  StationarySearch(const G& phase, T resolution, long bits)
      : phase_{&phase}, number_{bits}, epsilon_{machine_epsilon<T>(bits)}, resolution_{std::move(resolution)} {}

  [[nodiscard]] std::vector<T> run(const T& low, const T& high) {
    const Sample first = at(low);
    const Sample inner = at(low + (high - low) * number_(uneven));
    const Sample last = at(high);
    const T size = magnitude(first.g.value) + magnitude(inner.g.value) + magnitude(last.g.value);
    noise_ = number_(noise_ulps) * epsilon_ * size;
    search(first, inner, 0);
    search(inner, last, 0);
    if (!found_.empty() && is_level(found_.front(), first)) found_.front() = first;
    if (!found_.empty() && is_level(found_.back(), last) && low < found_.back().x) found_.back() = last;
    std::vector<T> points;
    points.reserve(found_.size());
    for (const Sample& sample : found_) points.push_back(sample.x);
    return points;
  }

 private:
  /// These bound the time and the stack.
  static constexpr long most_samples = 4'000'000;
  static constexpr int deepest = 400;
  /// Not a simple fraction, so that a periodic phase does not look the same at every sample.
  static constexpr double uneven = 0.4387;
  /// What a formula of a few operations may lose.
  static constexpr double noise_ulps = 16;

  struct Sample {
    T x;
    Dual<T> g;
  };

  [[nodiscard]] Sample at(const T& x) {
    ++samples_;
    return {x, (*phase_)(x)};
  }

  void search(const Sample& a, const Sample& b, int depth) {
    const Sample middle = at((a.x + b.x) / number_(2));
    if (samples_ > most_samples || !Scalar<T>::is_finite(middle.g.value) || is_steady(a, middle, b)) return;
    const T change = larger(magnitude<T>(b.g.value - a.g.value), T{magnitude(middle.g.slope) * (b.x - a.x)});
    if (!(resolution_ < change) || !(a.x < middle.x && middle.x < b.x) || depth == deepest) {
      const Sample& flatter_end = magnitude(a.g.slope) < magnitude(b.g.slope) ? a : b;
      record(magnitude(flatter_end.g.slope) < magnitude(middle.g.slope) ? flatter_end : middle);
      return;
    }
    search(a, middle, depth + 1);
    search(middle, b, depth + 1);
  }

  /// The three slopes are alike, and Simpson's rule on them accounts for the change in g.
  [[nodiscard]] bool is_steady(const Sample& a, const Sample& middle, const Sample& b) const {
    constexpr double slope_ratio = 2;     // Slopes so alike are far from a zero.
    constexpr double simpson_gain = 256;  // Simpson's rule does better, unless g bends between the samples.
    const auto is_alike = [&](const Sample& end) {
      const double ratio = Scalar<T>::to_double(end.g.slope / middle.g.slope);
      return 1 / slope_ratio < ratio && ratio < slope_ratio;
    };
    if (!is_alike(a) || !is_alike(b)) return false;
    const T simpson = (a.g.slope + number_(4) * middle.g.slope + b.g.slope) * (b.x - a.x) / number_(6);
    return !(magnitude(simpson) / number_(simpson_gain) + noise_ < magnitude<T>(b.g.value - a.g.value - simpson));
  }

  /// g hardly changes between the two, as far as its values and the slope halfway tell.
  [[nodiscard]] bool is_level(const Sample& a, const Sample& b) {
    constexpr double merged_steps = 16;  // One point is recorded from several intervals, each a resolution high.
    const T allowed = number_(merged_steps) * resolution_;
    if (allowed + number_(4) * epsilon_ * magnitude(a.g.value) < magnitude<T>(a.g.value - b.g.value)) return false;
    return !(allowed < magnitude<T>(at(a.x + (b.x - a.x) * number_(uneven)).g.slope * (b.x - a.x)));
  }

  void record(const Sample& sample) {
    if (found_.empty() || !is_level(found_.back(), sample)) {
      found_.push_back(sample);
    } else if (magnitude(sample.g.slope) < magnitude(found_.back().g.slope)) {
      found_.back() = sample;
    }
  }

  const G* phase_;
  Numbers<T> number_;
  T epsilon_;
  T resolution_;
  T noise_{};
  long samples_ = 0;
  std::vector<Sample> found_;
};

/// The points of [low, high], ends included and in increasing order, near which g' vanishes to any order or blows up.
/// Each is located until κg changes by much less than a radian, so points that κ cannot tell apart count as one, and
/// at a small κ a mere bend of g may be listed. The search gives up after four million samples.
template <Real T, class G>
[[nodiscard]] std::vector<T> stationary_points(const G& phase, const T& low, const T& high, const T& kappa) {
  if (Scalar<T>::vanishes(kappa)) return {};
  constexpr double radians = 1.0 / 64;  // Far below the turning of the last panel that is graded to the point.
  const auto number = numbers_like(low);
  return StationarySearch<T, G>{phase, number(radians) / magnitude(kappa), number.bits}.run(low, high);
}

}  // namespace oscquad::detail
