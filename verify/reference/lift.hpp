#pragma once

#include <optional>

#include "reference/ellipse.hpp"
#include "reference/stationary.hpp"

namespace oscquad::detail {

/// What is proved on the box between a real panel and its copy at Im z = side · height: the wave is holomorphic,
/// |amplitude| <= amplitude, and Im phase >= floor on the axis and rises with the distance at least at `slope` > 0.
struct Lift {
  int side;
  Ball height;
  Ball amplitude;
  Ball floor;
  Ball slope;

  /// A lower bound on Im phase along the top edge. Proof: docs/proofs.md, "lift".
  [[nodiscard]] Ball top() const { return floor + slope * height; }
  /// Bounds the integral along a top edge of this length.
  [[nodiscard]] Ball edge_bound(const Ball& length) const { return length * amplitude * exp(-top()); }
  /// Bounds the integral straight up from a point of the box where Im phase >= start.
  [[nodiscard]] Ball rise_bound(const Ball& start) const { return amplitude * exp(-start) * min(height, 1 / slope); }
  [[nodiscard]] ComplexBall above(const Ball& x, const Ball& distance) const { return {x, distance * side}; }
};

/// A lift whose top edge is within the tolerance. `nats` is the expected decay; `nearby` may be null.
[[nodiscard]] std::optional<Lift> try_lift(WaveFunction& wave, const Stretch& panel, const StationaryPoint* nearby,
                                           double nats);

}  // namespace oscquad::detail
