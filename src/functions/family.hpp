#pragma once
// The families of functions, and what their files share.

#include <optional>
#include <type_traits>

#include "ball/estimates.hpp"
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
[[nodiscard]] Family conjugate_family();
[[nodiscard]] Family sinc_family();
[[nodiscard]] Family error_family();
[[nodiscard]] Family gamma_family();
[[nodiscard]] Family log_gamma_family();
[[nodiscard]] Family airy_family();
[[nodiscard]] Family bessel_family();
[[nodiscard]] Family spherical_family();
[[nodiscard]] Family struve_family();
[[nodiscard]] Family integral_family();
[[nodiscard]] Family amplitude_family();
[[nodiscard]] Family confluent_family();
[[nodiscard]] Family gauss_family();
[[nodiscard]] Family zeta_family();
[[nodiscard]] Family polylogarithm_family();
[[nodiscard]] Family lambert_family();

[[nodiscard]] inline bool avoids_axis_left_of_one(acb_srcptr z) {
  return arb_is_nonzero(acb_imagref(z)) != 0 || Ball{acb_realref(z), Ball::default_bits} > 1;
}
[[nodiscard]] inline bool avoids_axis_right_of_one(acb_srcptr z) {
  return arb_is_nonzero(acb_imagref(z)) != 0 || Ball{acb_realref(z), Ball::default_bits} < 1;
}

inline constexpr Cuts no_cuts{Cuts::Kind::none, [](acb_srcptr) { return true; }};
inline constexpr Cuts negative_axis{Cuts::Kind::branch_cuts, avoids_negative_axis};
inline constexpr Cuts right_of_one{Cuts::Kind::branch_cuts, avoids_axis_right_of_one};
inline constexpr Cuts left_of_one{Cuts::Kind::branch_cuts, avoids_axis_left_of_one};
inline constexpr Cuts kinks{Cuts::Kind::kinks};

/// The real axis of a function that has no cut or pole on it.
inline constexpr Interval unbroken{};
/// A cut along the negative axis, on which the function has its limit from above.
inline constexpr Interval from_above{.up_to = "0", .side = 1};

[[nodiscard]] constexpr Argument order(std::string_view name) { return {name, Argument::Takes::order}; }
[[nodiscard]] constexpr Argument real_valued(std::string_view name) { return {name, Argument::Takes::real_values}; }

/// Fits a function to a record: one of Arb's with up to two parameters, or one that maps balls to a ball.
template <auto Enclose>
void on_ball(acb_ptr result, acb_srcptr z, [[maybe_unused]] Parameters parameters, long bits) {
  if constexpr (std::is_invocable_v<decltype(Enclose), ComplexBall>) {
    acb_set(result, Enclose({z, bits}).raw());
  } else if constexpr (std::is_invocable_v<decltype(Enclose), ComplexBall, Parameters>) {
    acb_set(result, Enclose({z, bits}, parameters).raw());
  } else if constexpr (std::is_invocable_v<decltype(Enclose), acb_ptr, acb_srcptr, acb_srcptr, acb_srcptr, long>) {
    Enclose(result, parameters[0].raw(), parameters[1].raw(), z, bits);
  } else if constexpr (std::is_invocable_v<decltype(Enclose), acb_ptr, acb_srcptr, acb_srcptr, long>) {
    Enclose(result, parameters[0].raw(), z, bits);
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

[[nodiscard]] inline ComplexBall by_arb(void (*function)(acb_ptr, acb_srcptr, acb_srcptr, slong), const ComplexBall& a,
                                        const ComplexBall& b) {
  ComplexBall value{0, b.bits()};
  function(value.raw(), a.raw(), b.raw(), b.bits());
  return value;
}

[[nodiscard]] inline ComplexBall value_of(OnBall function, const ComplexBall& z, Parameters parameters = {}) {
  ComplexBall value{0, z.bits()};
  function(value.raw(), z.raw(), parameters, z.bits());
  return value;
}

/// The same at an exact point, with the precision raised, within reason, until the value has the point's bits.
[[nodiscard]] ComplexBall accurate_value(OnBall function, const ComplexBall& point, Parameters parameters = {});

using detail::rounded;
[[nodiscard]] std::vector<ComplexBall> rounded(Parameters parameters, long bits);

/// The principal power, at the precision of the base.
[[nodiscard]] inline ComplexBall raised(const ComplexBall& base, const ComplexBall& exponent) {
  return by_arb(acb_pow, base, exponent.with_bits(base.bits()));
}

/// exp(pi·turn), exactly if the turn is a multiple of i/2.
[[nodiscard]] inline ComplexBall rotation_by(const ComplexBall& turn, long bits) {
  return by_arb(acb_exp_pi_i, -times_i(turn.with_bits(bits)));
}

/// By how many full turns arg x + pi·Im(turn) exceeds the principal argument of z = exp(pi·turn)·x, if that is clear.
[[nodiscard]] std::optional<long> sheet_of(const ComplexBall& x, const ComplexBall& turn, const ComplexBall& z);

/// The one with the smaller radius.
[[nodiscard]] inline ComplexBall narrower(const ComplexBall& a, const ComplexBall& b) {
  return !b.is_finite() || (a.is_finite() && a.rad() < b.rad()) ? a : b;
}

/// The series of a function from that of its derivative, but for the constant term.
template <Series (*Slope)(const Series&, long, long)>
[[nodiscard]] Series antiderivative(const Series& u, long length, long bits) {
  Series result;
  const Series slope = series_product(Slope(u, length - 1, bits), series_derivative(u, bits), length - 1, bits);
  acb_poly_integral(result.raw(), slope.raw(), bits);
  return result;
}

/// U(a, b, z). Arb's plain one would turn to a slow quadrature where more precision does.
void tricomi(acb_ptr result, acb_srcptr a, acb_srcptr b, acb_srcptr z, long bits);

[[nodiscard]] Series sinc_series(const Series& u, long length, long bits);

/// These two serve tan too. The second is tan for `sign` 1 and tanh for -1.
[[nodiscard]] ComplexBall enclose_tanh(const ComplexBall& box);
[[nodiscard]] Series tangent_series(int sign, const Series& u, long length, long bits);

}  // namespace oscquad::detail::facts
