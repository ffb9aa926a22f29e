#pragma once

#include <optional>

#include "reference/lift.hpp"

namespace oscquad::detail {

/// Where a leg meets the axis, and the power that the phase behaves like there.
struct Foot {
  Ball position;
  long order = 1;
};

/// Joins panels, given from left to right, into one path, and adds the joints to the attempt.
/// Proof: docs/proofs.md, "path".
class Path {
 public:
  explicit Path(WaveFunction& wave) : wave_{&wave} {}

  [[nodiscard]] bool is_lifted() const { return lift_.has_value(); }

  /// Makes the path reach the axis at x, where the last panel ended.
  void touch_axis(const Ball& x);
  void add_lifted(const Ball& from, const Ball& to, const Lift& lift);
  /// A panel next to a stationary point at its right or left end. The path cuts across it if it can.
  void add_descent(const Ball& from, const Foot& stationary);
  void add_ascent(const Foot& stationary);

 private:
  [[nodiscard]] ComplexBall corner(const Ball& x, const Lift& lift);
  [[nodiscard]] bool can_cut_across(const Ball& x, const ComplexBall& corner);
  void add_leg(const Foot& foot, const ComplexBall& corner, bool upward);
  void step_between(const Ball& x, const Lift& left, const Lift& right);
  [[nodiscard]] bool is_tolerable(const Ball& bound) const;

  WaveFunction* wave_;
  /// The last panel, if it was lifted.
  std::optional<Lift> lift_;
  /// The start of the last panel, if the path has yet to cross it.
  std::optional<Foot> ascent_from_;
};

}  // namespace oscquad::detail
