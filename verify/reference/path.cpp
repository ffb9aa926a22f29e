#include "reference/path.hpp"

#include <numbers>

#include "reference/leg_series.hpp"
#include "reference/segment.hpp"

namespace oscquad::detail {

bool Path::is_tolerable(const Ball& bound) const {
  return bound.is_finite() && log2_estimate(bound) <= wave_->attempt().log2_tolerance() + 1;
}

/// A point above x from which the way up to the top edge is negligible. That way is added to the attempt.
ComplexBall Path::corner(const Ball& x, const Lift& lift) {
  // Each try corrects the height by the slope that it met, and overshoots a little so as not to need another.
  constexpr int max_tries = 3;
  constexpr double overshoot = 1.02;
  Attempt& attempt = wave_->attempt();
  ComplexBall top = lift.above(x, lift.height);
  const Series* series = wave_->phase_series(x, 2);
  if (series == nullptr) return top;
  const double needed = (log2_estimate(lift.rise_bound(0)) - attempt.log2_tolerance()) * std::numbers::ln2;
  const double start = series->coefficient(0, Ball::default_bits).imag().to_double();
  const Ball local_slope = abs(series->coefficient(1, Ball::default_bits).real()).mid();
  Ball height = (Ball{std::max(needed - start, 1.0)} / local_slope).mid();
  for (int tries = 0; tries < max_tries && height.is_positive() && height < lift.height; ++tries) {
    ComplexBall point = lift.above(x, height);
    series = wave_->phase_series(point, 1);
    if (series == nullptr) break;
    const Ball reached = series->coefficient(0, Ball::default_bits).imag().lower();
    if (const Ball bound = lift.rise_bound(reached); is_tolerable(bound)) {
      attempt.add("step", point, top, 0, bound);
      return point;
    }
    height = (height * Ball{std::max(overshoot, overshoot * (needed - start) / (reached.to_double() - start))}).mid();
  }
  return top;
}

bool Path::can_cut_across(const Ball& x, const ComplexBall& corner) { return wave_->is_holomorphic(hull(x, corner)); }

void Path::step_between(const Ball& x, const Lift& left, const Lift& right) {
  const bool rising = left.height < right.height;
  const Ball bound = rising ? right.rise_bound(left.top()) : left.rise_bound(right.top());
  const ComplexBall from = left.above(x, left.height);
  const ComplexBall to = right.above(x, right.height);
  if (is_tolerable(bound)) {
    wave_->attempt().add("step", from, to, 0, bound);
  } else {
    integrate_segment(*wave_, from, to);
  }
}

void Path::add_leg(const Foot& foot, const ComplexBall& corner, bool upward) {
  const ComplexBall start = foot.position;
  const ComplexBall& from = upward ? start : corner;
  const ComplexBall& to = upward ? corner : start;
  const auto sum = integrate_leg_by_series(*wave_, foot.position, foot.order, corner);
  if (!sum) return integrate_segment(*wave_, from, to);
  wave_->attempt().add("watson", from, to, upward ? sum->value : -sum->value, sum->truncation);
}

void Path::touch_axis(const Ball& x) {
  if (lift_) add_leg({x}, corner(x, *lift_), false);
  if (ascent_from_) integrate_segment(*wave_, ascent_from_->position, x);
  lift_.reset();
  ascent_from_.reset();
}

void Path::add_lifted(const Ball& from, const Ball& to, const Lift& lift) {
  if (lift_ && lift_->side == lift.side) {
    step_between(from, *lift_, lift);
  } else {
    const ComplexBall target = corner(from, lift);
    if (ascent_from_ && can_cut_across(ascent_from_->position, target)) {
      add_leg(*ascent_from_, target, true);
    } else {
      touch_axis(from);
      add_leg({from}, target, true);
    }
  }
  wave_->attempt().add("lifted", lift.above(from, lift.height), lift.above(to, lift.height), 0,
                       lift.edge_bound(size_bound(to - from)));
  lift_ = lift;
  ascent_from_.reset();
}

void Path::add_descent(const Ball& from, const Foot& stationary) {
  if (lift_) {
    const ComplexBall start = corner(from, *lift_);
    lift_.reset();
    if (can_cut_across(stationary.position, start)) return add_leg(stationary, start, false);
    add_leg({from}, start, false);
  }
  touch_axis(from);
  integrate_segment(*wave_, from, stationary.position);
}

void Path::add_ascent(const Foot& stationary) {
  touch_axis(stationary.position);
  ascent_from_ = stationary;
}

}  // namespace oscquad::detail
