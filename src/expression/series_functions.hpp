#pragma once
// The functions of the language on power series, truncated to `length` terms.

#include "ball/series.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

/// Each returns false unless it proves that the function is holomorphic on the constant term of `u`.
/// The result must not be the input.
[[nodiscard]] bool series_function(Series& result, Function function, const Series& u, const ComplexBall& order,
                                   long length, long bits);
[[nodiscard]] bool series_power(Series& result, const Series& u, const ComplexBall& exponent, long length, long bits);
[[nodiscard]] bool series_sqrt(Series& result, const Series& u, long length, long bits);
[[nodiscard]] bool series_inverse(Series& result, const Series& u, long length, long bits);
void series_integer_power(Series& result, const Series& u, long exponent, long length, long bits);

/// The series z + t.
[[nodiscard]] Series shifted_identity(const ComplexBall& z);

}  // namespace oscquad::detail
