#pragma once

#include <oscquad/ball.hpp>

namespace oscquad::detail {

/// Encloses J_order(z) / (z/2)^order, and stays useful on wide boxes, where Arb's Bessel functions do not.
[[nodiscard]] ComplexBall enclose_bessel_entire(const Ball& order, const ComplexBall& z);

}  // namespace oscquad::detail
