#pragma once
// The families of functions, and what their files share.

#include <type_traits>

#include "ball/series.hpp"
#include "functions/enclose.hpp"
#include "functions/function.hpp"

/// The first two members of Native, for a function of <cmath>.
#if defined(__SIZEOF_FLOAT128__) && __has_include(<quadmath.h>)
#include <quadmath.h>
#define OSCQUAD_FROM_C(name) [](double x) { return std::name(x); }, name##q
#else
#define OSCQUAD_FROM_C(name) [](double x) { return std::name(x); }, nullptr
#endif

namespace oscquad::detail::facts {

using Family = std::vector<Function>;

[[nodiscard]] Family exponential_family();
[[nodiscard]] Family trigonometric_family();
[[nodiscard]] Family hyperbolic_family();
[[nodiscard]] Family inverse_trigonometric_family();
[[nodiscard]] Family inverse_hyperbolic_family();
[[nodiscard]] Family piecewise_family();
[[nodiscard]] Family sinc_family();
[[nodiscard]] Family error_family();
[[nodiscard]] Family gamma_family();
[[nodiscard]] Family airy_family();
[[nodiscard]] Family bessel_family();

inline constexpr Cuts no_cuts{Cuts::Kind::none, [](acb_srcptr) { return true; }};
inline constexpr Cuts negative_axis{Cuts::Kind::branch_cuts, avoids_negative_axis};
inline constexpr Cuts kinks{Cuts::Kind::kinks};

/// The real axis of a function that has no cut or pole on it.
inline constexpr Interval unbroken{};

/// Fits a function without parameters to a record: one of Arb's, or one from a ComplexBall to a ComplexBall.
template <auto Enclose>
void on_ball(acb_ptr result, acb_srcptr z, Parameters /*parameters*/, long bits) {
  if constexpr (std::is_invocable_v<decltype(Enclose), ComplexBall>) {
    acb_set(result, Enclose({z, bits}).raw());
  } else {
    Enclose(result, z, bits);
  }
}

/// The same for series: one of Arb's, or one that returns the Series of (u, length, bits).
template <auto Expand>
void on_series(Series& result, const Series& u, Parameters /*parameters*/, long length, long bits) {
  if constexpr (std::is_invocable_v<decltype(Expand), Series, long, long>) {
    result = Expand(u, length, bits);
  } else {
    Expand(result.raw(), u.raw(), length, bits);
  }
}

[[nodiscard]] inline ComplexBall by_arb(void (*function)(acb_ptr, acb_srcptr, slong), const ComplexBall& z) {
  ComplexBall value{0, z.bits()};
  function(value.raw(), z.raw(), z.bits());
  return value;
}

/// These two serve tan too. The second is tan for `sign` 1 and tanh for -1.
[[nodiscard]] ComplexBall enclose_tanh(const ComplexBall& box);
[[nodiscard]] Series tangent_series(int sign, const Series& u, long length, long bits);

}  // namespace oscquad::detail::facts
