#pragma once

#include <optional>
#include <vector>

#include "reference/wave_function.hpp"

namespace oscquad::detail {

/// A real point near which the phase behaves like a single power. It need not be exactly stationary.
struct StationaryPoint {
  Ball position;
  /// The Taylor coefficients of the phase there, up to that of the power.
  std::vector<ComplexBall> taylor;
  /// The distance from which on panels can be lifted.
  Ball reach;

  [[nodiscard]] long order() const { return static_cast<long>(taylor.size()) - 1; }
};

/// A guess at the one such point of the panel, for a real phase and a kernel that is to decay by exp(-nats).
[[nodiscard]] std::optional<StationaryPoint> find_stationary_point(WaveFunction& wave, const Ball& from, const Ball& to,
                                                                   long depth, double nats);

/// Encloses the phase's derivative divided by (|x - position| / gap)^(order - 1), which is at least 1, for all x + iy
/// with x in [from, to] and y between 0 and `height`. The panel must lie to one side of the point, at a distance `gap`.
/// It is not finite unless the phase is holomorphic there. Proof: docs/proofs.md, "slope-by-stationary-point".
[[nodiscard]] ComplexBall reduced_slope(WaveFunction& wave, const StationaryPoint& point, const Ball& from,
                                        const Ball& to, const Ball& height);

}  // namespace oscquad::detail
