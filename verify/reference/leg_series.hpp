#pragma once
// Legs by Watson's lemma, whose cost falls as the frequency grows.

#include <optional>

#include "reference/wave_function.hpp"

namespace oscquad::detail {

/// Encloses the integral of h(s) · exp(-rate · s^order) over [0, 1], given the first `count` Taylor coefficients of h
/// and |h| <= bound on the disc |s| <= radius. The result is not finite unless radius > 1 and order · Re(rate) > count.
/// Proof: docs/proofs.md, "watson".
[[nodiscard]] SeriesSum watson_sum(const Series& h, long count, const Ball& bound, const Ball& radius,
                                   const ComplexBall& rate, long order);

/// The integral from a real point, where the phase behaves like the power `order`, to a corner where the wave has
/// died out. Nothing if the series would be too long, or misses the tolerance.
[[nodiscard]] std::optional<SeriesSum> integrate_leg_by_series(WaveFunction& wave, const Ball& start, long order,
                                                               const ComplexBall& corner);

}  // namespace oscquad::detail
