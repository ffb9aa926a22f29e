#pragma once
// Enclosures for boxes on which Arb's own are infinite or far too wide.

#include <oscquad/ball.hpp>

namespace oscquad::detail {

using ArbFunction = void (*)(acb_ptr, acb_srcptr, slong);

/// For a box that meets no cut of a function whose derivative keeps to one quadrant in each quadrant.
/// Proof: docs/proofs.md, "corners".
[[nodiscard]] ComplexBall enclose_by_corners(ArbFunction function, const ComplexBall& box);

/// These three are not finite if the box holds a pole. Proofs: docs/proofs.md, "definitions" and "gamma-on-a-box".
[[nodiscard]] ComplexBall enclose_tanh(const ComplexBall& box);
[[nodiscard]] ComplexBall enclose_sech(const ComplexBall& box);
/// gamma to the power 1 or -1.
[[nodiscard]] ComplexBall enclose_gamma(ComplexBall box, int exponent = 1);

[[nodiscard]] ComplexBall enclose_airy(const ComplexBall& box);

}  // namespace oscquad::detail
