#pragma once
// The functions of the language on balls.

#include <cstdint>
#include <oscquad/ball.hpp>

#include "expression/node.hpp"

namespace oscquad::detail {

/// Whether a result must also prove that the function is holomorphic on the whole input.
/// A finite ball alone does not: Arb returns finite ranges across branch cuts.
enum class Holomorphy : std::uint8_t { not_needed, required };

/// Each of these returns false if it has no finite enclosure, or no proof of holomorphy where one is required.
/// The result must not be one of the inputs. `order` is read only by bessel_entire.
[[nodiscard]] bool enclose_function(acb_ptr result, Function function, acb_srcptr z, acb_srcptr order, Holomorphy need,
                                    long bits);
[[nodiscard]] bool enclose_power(acb_ptr result, acb_srcptr base, acb_srcptr exponent, Holomorphy need, long bits);
[[nodiscard]] bool enclose_sqrt(acb_ptr result, acb_srcptr z, Holomorphy need, long bits);
[[nodiscard]] bool enclose_inverse(acb_ptr result, acb_srcptr z, long bits);
/// For an exponent of at least 1. On wide boxes it is tighter than Arb's.
void enclose_integer_power(acb_ptr result, acb_srcptr z, long exponent, long bits);

/// Proves that the box meets no branch cut or kink of the function. Poles show as values that are not finite.
[[nodiscard]] bool avoids_cuts(Function function, acb_srcptr z);

}  // namespace oscquad::detail
