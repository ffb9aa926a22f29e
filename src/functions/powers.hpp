#pragma once
// Powers on balls and on power series. What they return, and ask of their results, is as in enclose.hpp.

#include "functions/enclose.hpp"

namespace oscquad::detail {

[[nodiscard]] bool avoids_negative_axis(acb_srcptr z);

[[nodiscard]] bool enclose_power(acb_ptr result, acb_srcptr base, acb_srcptr exponent, Holomorphy need, long bits);
[[nodiscard]] bool enclose_sqrt(acb_ptr result, acb_srcptr z, Holomorphy need, long bits);
[[nodiscard]] bool enclose_inverse(acb_ptr result, acb_srcptr z, long bits);
/// The same, with a ball that is not finite for a failure.
[[nodiscard]] ComplexBall inverse_of(const ComplexBall& z);
/// For an exponent of at least 1. On wide boxes it is tighter than Arb's.
void enclose_integer_power(acb_ptr result, acb_srcptr z, long exponent, long bits);

[[nodiscard]] bool series_power(Series& result, const Series& u, const ComplexBall& exponent, long length, long bits);
[[nodiscard]] bool series_sqrt(Series& result, const Series& u, long length, long bits);
[[nodiscard]] bool series_inverse(Series& result, const Series& u, long length, long bits);
void series_integer_power(Series& result, const Series& u, long exponent, long length, long bits);

}  // namespace oscquad::detail
