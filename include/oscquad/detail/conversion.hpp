#pragma once
// Between balls and each scalar.

#include <cmath>
#include <oscquad/scalar/ball.hpp>
#include <oscquad/scalar/mpfr.hpp>

namespace oscquad::detail {

/// Three doubles hold the significand of any fixed-precision scalar.
inline constexpr int significand_parts = 3;
inline constexpr long significand_bits = 192;

/// Exactly x.
template <Real T>
[[nodiscard]] Ball to_ball(const T& x) {
  if constexpr (std::same_as<T, Ball>) {
    return x;
  } else if constexpr (std::same_as<T, double>) {
    return Ball{x};
  } else if constexpr (std::same_as<T, Mpfr>) {
    Ball ball{0, x.bits()};
    arf_set_mpfr(arb_midref(ball.raw()), x.raw());
    return ball;
  } else {
    using std::frexp;
    if (!Scalar<T>::is_finite(x)) return Ball::indeterminate();
    int exponent = 0;
    T rest = frexp(x, &exponent);
    Ball sum{0, significand_bits};
    for (int part = 0; part < significand_parts; ++part) {
      const auto leading = static_cast<double>(rest);
      sum += Ball{leading};
      rest -= static_cast<T>(leading);
    }
    return ldexp(sum, exponent);
  }
}

/// The ball itself if T is Ball, and otherwise its midpoint, rounded. A ball that is not finite gives a NaN.
template <Real T>
[[nodiscard]] T from_ball(const Ball& ball, long bits) {
  if constexpr (std::same_as<T, Ball>) {
    return ball.with_bits(bits);
  } else {
    if (!ball.is_finite()) return Scalar<T>::make(std::nan(""), bits);
    if constexpr (std::same_as<T, double>) {
      return ball.to_double();
    } else {
      // Past this exponent every scalar overflows or underflows, and Arb's conversion would abort.
      constexpr long range = 1L << 29;
      const long exponent = arf_abs_bound_lt_2exp_si(arb_midref(ball.raw()));
      if (exponent < -range || exponent > range) return Scalar<T>::make(ball.to_double(), bits);
      T result = Scalar<T>::make(0, bits);
      if constexpr (std::same_as<T, Mpfr>) {
        arf_get_mpfr(result.raw(), arb_midref(ball.raw()), MPFR_RNDN);
        return result;
      } else {
        using std::ldexp;
        Ball rest = ldexp(ball.mid(), -exponent).with_bits(significand_bits);
        for (int part = 0; part < significand_parts; ++part) {
          const double leading = rest.to_double();
          result += static_cast<T>(leading);
          rest -= Ball{leading};
        }
        return ldexp(result, static_cast<int>(exponent));
      }
    }
  }
}

}  // namespace oscquad::detail
