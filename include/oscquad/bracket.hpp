#pragma once

#include <oscquad/ball.hpp>

namespace oscquad {

/// Exact numbers with low <= the value <= high. An end that could not be proved is not finite.
struct Bracket {
  Ball low = Ball::indeterminate();
  Ball high = Ball::indeterminate();
};

}  // namespace oscquad
