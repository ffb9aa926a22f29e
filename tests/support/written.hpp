#pragma once

#include <oscquad/ball.hpp>
#include <string>

namespace oscquad::testing {

/// A constant as text for the code under test, and as a value that is computed without it.
struct Written {
  std::string text;
  ComplexBall value;
};

template <long Bits>
Written written_fraction(long numerator, long denominator) {
  return {"(" + std::to_string(numerator) + "/" + std::to_string(denominator) + ")",
          ComplexBall{numerator, Bits} / denominator};
}

}  // namespace oscquad::testing
