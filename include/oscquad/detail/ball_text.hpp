#pragma once
// Balls as decimal text. What is printed contains the ball: the radius covers the rounding of the midpoint.

#include <oscquad/ball.hpp>
#include <oscquad/precision.hpp>
#include <string>

namespace oscquad {

/// The interval mid ± rad. A ball that is not finite is "0" ± "inf".
struct DecimalBall {
  std::string mid;
  std::string rad;
};

struct DecimalComplexBall {
  DecimalBall re;
  DecimalBall im;
};

/// Keeps the digits that the ball knows, up to about `digits` relative to |value|.
/// If the radius is at most half of some G >= 10^-digits · |value|, the decimal radius is less than G.
[[nodiscard]] DecimalBall to_decimal(const Ball& value, long digits = max_digits);
[[nodiscard]] DecimalComplexBall to_decimal(const ComplexBall& value, long digits = max_digits);

/// An upper bound of |value| with two significant digits, such as "3.2e-17".
[[nodiscard]] std::string decimal_upper_bound(const Ball& value);
/// The same from below; "0" if the ball is not finite.
[[nodiscard]] std::string decimal_lower_bound(const Ball& value);

/// "[3.14159 +/- 2.7e-6]", "[+/- 1e-40]", or a bare number if it is exact.
[[nodiscard]] std::string to_string(const DecimalBall& value);
[[nodiscard]] std::string to_string(const Ball& value, long digits = max_digits);
/// "[...] + [...]*i". An imaginary part that is exactly zero is left out.
[[nodiscard]] std::string to_string(const ComplexBall& value, long digits = max_digits);

}  // namespace oscquad
