#pragma once
// Integrals along straight lines.

#include <optional>

#include "reference/ellipse.hpp"

namespace oscquad::detail {

/// Each of these two adds the stretch to the attempt and returns true, if it can do so within the tolerance.
[[nodiscard]] bool integrate_by_gauss(WaveFunction& wave, const Stretch& stretch);
[[nodiscard]] bool drop_if_negligible(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to, long depth);

/// The fraction of the way at which to cut a line that starts or ends too near a singular point, if it does.
[[nodiscard]] std::optional<Ball> graded_cut(const WaveFunction& wave, const ComplexBall& from, const ComplexBall& to);

/// A point of the line. Throws Refusal or NeedsPrecision if the line is too short to cut.
[[nodiscard]] ComplexBall cut_point(const WaveFunction& wave, const ComplexBall& from, const ComplexBall& to,
                                    const Ball& fraction, long depth);

/// Adds the integral along the line to the attempt.
void integrate_segment(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to);

}  // namespace oscquad::detail
