#pragma once
// Any function of the table, and powers, on balls and on power series.

#include <cstdint>

#include "functions/function.hpp"

namespace oscquad::detail {

/// Whether a result must also prove that the function is holomorphic on the whole input.
/// A finite ball alone does not: Arb returns finite ranges across branch cuts.
enum class Holomorphy : std::uint8_t { not_needed, required };

/// False if it has no finite enclosure, or no proof of holomorphy where one is required. The result must not be z.
[[nodiscard]] bool enclose_function(acb_ptr result, const Function& function, acb_srcptr z,
                                    facts::Parameters parameters, Holomorphy need, long bits);

/// False unless it proves that the function is holomorphic on the constant term of `u`. The result must not be `u`.
[[nodiscard]] bool series_function(Series& result, const Function& function, const Series& u,
                                   facts::Parameters parameters, long length, long bits);

/// For a function that has its extremes at the corners, on a box that meets no cut. Proof: docs/proofs.md, "corners".
[[nodiscard]] ComplexBall enclose_by_corners(facts::OnBall function, const ComplexBall& box,
                                             facts::Parameters parameters = {});

/// With fewer correct bits than this, working with the ends of a ball is much tighter than with midpoint and radius.
inline constexpr long least_narrow_bits = 12;
[[nodiscard]] inline bool is_wide_box(acb_srcptr z) {
  return acb_is_exact(z) == 0 && acb_rel_accuracy_bits(z) < least_narrow_bits;
}

// Powers. What they return, and ask of their results, is as above.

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
