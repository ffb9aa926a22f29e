#pragma once

#include <oscquad/integrate.hpp>
#include <string_view>
#include <vector>

#include "ball/estimates.hpp"
#include "ball/refusal.hpp"

namespace oscquad::detail {

/// A panel has become as short as the precision can resolve.
class NeedsPrecision : public Refusal {
 public:
  using Refusal::Refusal;
};

/// A size that is offered as the scale is lowered, since too large a scale costs another attempt. These are for a
/// computed part, for an estimate, and for a mere bound.
inline constexpr double computed_scale_bits = 2;
inline constexpr double rough_scale_bits = 4;
inline constexpr double bound_scale_bits = 16;

/// What one attempt aims at. All sizes are base-2 logarithms, and only guide choices.
struct Aim {
  /// The size of the largest contributions. It is found along the way unless it is fixed.
  double scale = -extreme_log2;
  bool scale_is_fixed = false;
  /// Each stretch of the path may err by 2^(scale - depth), or by 2^floor if that is more.
  double depth = 0;
  double floor = -extreme_log2;
  /// Precision on top of what the depth calls for, against cancellation inside the formulas.
  long extra_bits = 0;
};

/// An integral that is within `truncation` of `value`.
struct SeriesSum {
  ComplexBall value;
  Ball truncation;
};

/// One pass over the integral: its tolerance, and the sum of what has been enclosed so far.
class Attempt {
 public:
  Attempt(const Aim& aim, const Deadline& deadline, bool explain)
      : aim_{aim}, deadline_{&deadline}, explain_{explain} {}

  [[nodiscard]] const Aim& aim() const { return aim_; }
  [[nodiscard]] const Deadline& deadline() const { return *deadline_; }
  [[nodiscard]] double log2_tolerance() const { return std::max(aim_.scale - aim_.depth, aim_.floor); }
  /// The precision for values that are well conditioned.
  [[nodiscard]] long bits() const;
  /// Reports a contribution of about 2^log2_size, which loosens the tolerance if it is the largest so far.
  void offer_scale(double log2_size);

  /// From here on, only the real parts of contributions belong to the integral.
  void keep_real_parts(bool keep) { real_parts_ = keep; }
  [[nodiscard]] bool keeps_real_parts() const { return real_parts_; }
  /// Adds a stretch of the path whose integral is within `truncation` of `value`.
  void add(std::string_view method, const ComplexBall& from, const ComplexBall& to, const ComplexBall& value,
           const Ball& truncation);
  void count_evaluations(long count, long bits);
  /// Until further notice, stretches are given in a variable t, with x = position(t), and x = origin at t = 0.
  void describe_points_by(const Expression& position, const Expression& origin);
  /// A stretch missed the tolerance for a reason that more precision does not cure.
  void note_shortfall(std::string why) { shortfall_ = std::move(why); }
  [[nodiscard]] const std::string& shortfall() const { return shortfall_; }

  /// Runs `work`. If the time limit passes while it does, `place` is asked where that was.
  template <class Work, class Place>
  void timed(const Work& work, const Place& place) {
    const auto note_delay = [&] {
      if (delay_.empty() && deadline_->has_passed()) delay_ = std::string{OutOfTime{}.what()} + " " + place();
    };
    try {
      work();
    } catch (const OutOfTime&) {
      note_delay();
      throw;
    }
    note_delay();
  }
  /// Where the time ran out, if it did. From then on, stretches are bounded and not integrated.
  [[nodiscard]] const std::string& delay() const { return delay_; }

  /// An attempt with the same aim, for a way that may fail half done.
  [[nodiscard]] Attempt branch() const { return {aim_, *deadline_, false}; }
  /// Adds all of such an attempt as one stretch, whose ends are given in x.
  void add_branch(std::string_view method, const Expression& from, const Expression& to, const Attempt& branch);

  /// Contains the sum of all stretches.
  [[nodiscard]] ComplexBall total() const { return sum_ + truncation_; }
  [[nodiscard]] Ball rounding() const { return sum_.rad(); }
  [[nodiscard]] Ball truncation() const { return truncation_.rad(); }
  [[nodiscard]] long evaluations() const { return evaluations_; }
  [[nodiscard]] long most_bits() const { return most_bits_; }
  [[nodiscard]] std::vector<Step> take_steps() { return std::move(steps_); }

 private:
  Aim aim_;
  const Deadline* deadline_;
  bool explain_;
  bool real_parts_ = false;
  ComplexBall sum_;
  ComplexBall truncation_;
  long evaluations_ = 0;
  long explained_evaluations_ = 0;
  long most_bits_ = 0;
  std::vector<Step> steps_;
  Expression position_ = Expression::x();
  Expression origin_;
  std::string shortfall_;
  std::string delay_;
};

/// A point of the path in a few digits.
[[nodiscard]] std::string describe(const ComplexBall& point);
[[nodiscard]] inline std::string on_the_stretch(const std::string& from, const std::string& to) {
  return "on the stretch from " + from + " to " + to;
}

}  // namespace oscquad::detail
