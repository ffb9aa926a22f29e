#pragma once

#include <cmath>
#include <optional>

namespace oscquad::detail {

/// A least-squares line through the points that are finite.
class LineFit {
 public:
  void add(double x, double y) {
    if (!std::isfinite(x) || !std::isfinite(y)) return;
    // Welford's update, which does not cancel.
    const double offset = x - mean_x_;
    ++count_;
    mean_x_ += offset / count_;
    mean_y_ += (y - mean_y_) / count_;
    spread_ += offset * (x - mean_x_);
    covariance_ += offset * (y - mean_y_);
  }

  [[nodiscard]] std::optional<double> slope() const {
    return spread_ > 0 ? std::optional{covariance_ / spread_} : std::nullopt;
  }

 private:
  double count_ = 0;
  double mean_x_ = 0;
  double mean_y_ = 0;
  double spread_ = 0;
  double covariance_ = 0;
};

}  // namespace oscquad::detail
