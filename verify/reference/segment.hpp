#pragma once
// Integrals along straight lines.

#include <optional>

#include "reference/ellipse.hpp"

namespace oscquad::detail {

/// Adds the stretch to the attempt.
void apply_gauss_rule(WaveFunction& wave, const Stretch& stretch, const GaussChoice& choice);

/// Adds the line to the attempt as an error alone, and returns true, if that is within the tolerance or the time is up.
[[nodiscard]] bool drop_if_negligible(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to, long depth);

/// The fraction of the way at which to cut a line that starts or ends too near a singular point, if it does.
[[nodiscard]] std::optional<Ball> graded_cut(const WaveFunction& wave, const ComplexBall& from, const ComplexBall& to);

/// A point of the line. Throws Refusal or NeedsPrecision if the line is too short to cut.
[[nodiscard]] ComplexBall cut_point(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to,
                                    const Ball& fraction, long depth);

/// Adds the integral along the line to the attempt.
void integrate_segment(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to);

}  // namespace oscquad::detail
