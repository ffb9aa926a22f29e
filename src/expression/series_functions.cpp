#include "expression/series_functions.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "ball/estimates.hpp"
#include "expression/bessel.hpp"
#include "expression/functions.hpp"
#include "expression/wide_boxes.hpp"

namespace oscquad::detail {
namespace {

/// outer(u - u(0)), where `outer` holds the Taylor coefficients at u(0).
void compose(Series& result, const Series& outer, Series u, long length, long bits) {
  u.set_coefficient(0, 0);
  acb_poly_compose_series(result.raw(), outer.raw(), u.raw(), length, bits);
}

Series times(const Series& a, const Series& b, long length, long bits) {
  Series result;
  acb_poly_mullow(result.raw(), a.raw(), b.raw(), length, bits);
  return result;
}

Series derivative_of(const Series& u, long bits) {
  Series result;
  acb_poly_derivative(result.raw(), u.raw(), bits);
  return result;
}

Series affine(const ComplexBall& scale, const Series& u, long offset, long bits) {
  Series result;
  acb_poly_scalar_mul(result.raw(), u.raw(), scale.raw(), bits);
  acb_poly_add_si(result.raw(), result.raw(), offset, bits);
  return result;
}

/// The derivative of an inverse trigonometric or hyperbolic function, at u. It is a product of two powers of linear
/// factors, since the square of a wide box can reach a branch point that the box misses.
std::optional<Series> inverse_function_slope(Function function, const Series& u, long length, long bits) {
  const bool is_turned = function == Function::atan || function == Function::asinh;
  const bool is_rational = function == Function::atan || function == Function::atanh;
  const ComplexBall unit = is_turned ? times_i(1) : ComplexBall{1};
  const Series second = function == Function::acosh ? affine(1, u, -1, bits) : affine(-unit, u, 1, bits);
  Series slope;
  slope.set_coefficient(0, function == Function::acos ? -1 : 1);
  for (Series factor : {affine(unit, u, 1, bits), second}) {
    if (!is_rational && !series_sqrt(factor, Series{factor}, length, bits)) return std::nullopt;
    if (!series_inverse(factor, Series{factor}, length, bits)) return std::nullopt;
    slope = times(slope, factor, length, bits);
  }
  // With a real argument, the two turned factors are conjugate.
  if (acb_poly_is_real(u.raw()) != 0 && is_turned) {
    for (long k = 0; k < slope.length(); ++k) arb_zero(acb_imagref(slope.raw()->coeffs + k));
  }
  return slope;
}

/// Solves y' = slope · u', up to the constant term.
void integrate_chain(Series& result, const Series& slope, const Series& u, long length, long bits) {
  acb_poly_integral(result.raw(), times(slope, derivative_of(u, bits), length - 1, bits).raw(), bits);
}

/// The coefficient k of the y with y' = slope · u', from the earlier ones of the slope. `inner` is u'.
ComplexBall next_coefficient(const Series& slope, const Series& inner, long k, long bits) {
  ComplexBall total{0, bits};
  const long first = std::max(0L, k - slope.length());
  const long count = std::min(k, inner.length()) - first;
  if (count <= 0) return total;
  acb_dot(total.raw(), nullptr, 0, inner.raw()->coeffs + first, 1, slope.raw()->coeffs + (k - 1 - first), -1, count,
          bits);
  acb_div_si(total.raw(), total.raw(), k, bits);
  return total;
}

/// The sine and the cosine. FLINT 3.0 to 3.5 compute their own at 53 bits, whatever precision is asked for.
std::pair<Series, Series> sine_and_cosine(const Series& u, long length, long bits) {
  ComplexBall sine_value;
  ComplexBall cosine_value;
  acb_sin_cos(sine_value.raw(), cosine_value.raw(), u.coefficient(0, bits).raw(), bits);
  Series sine;
  Series cosine;
  sine.set_coefficient(0, sine_value);
  cosine.set_coefficient(0, cosine_value);
  const Series inner = derivative_of(u, bits);
  for (long k = 1; k < length; ++k) {
    sine.set_coefficient(k, next_coefficient(cosine, inner, k, bits));
    cosine.set_coefficient(k, -next_coefficient(sine, inner, k, bits));
  }
  return {std::move(sine), std::move(cosine)};
}

/// tan for `sign` 1 and tanh for -1, from y' = 1 + sign · y², so that the series is finite wherever the value is.
Series tangent(int sign, const Series& u, long length, long bits) {
  const ComplexBall z = u.coefficient(0, bits);
  const ComplexBall turned = sign > 0 ? times_i(z) : z;
  const ComplexBall value = enclose_tanh(turned);
  const ComplexBall secant = enclose_sech(turned);
  Series result;
  Series slope;
  result.set_coefficient(0, sign > 0 ? -times_i(value) : value);
  slope.set_coefficient(0, secant * secant);
  const Series inner = derivative_of(u, bits);
  for (long k = 1; k < length; ++k) {
    result.set_coefficient(k, next_coefficient(slope, inner, k, bits));
    slope.set_coefficient(k, next_coefficient(result, result, k + 1, bits) * (sign * (k + 1)));
  }
  return result;
}

/// From y' = -y · tanh.
Series hyperbolic_secant(const Series& u, long length, long bits) {
  const Series inner = times(tangent(-1, u, length, bits), derivative_of(u, bits), length, bits);
  Series result;
  result.set_coefficient(0, enclose_sech(u.coefficient(0, bits)));
  for (long k = 1; k < length; ++k) result.set_coefficient(k, -next_coefficient(result, inner, k, bits));
  return result;
}

/// Arb's own reflection goes through its sine series.
void gamma_series(Series& result, const Series& u, long length, long bits) {
  if (!u.coefficient(0, bits).real().mid().is_negative()) {
    return acb_poly_gamma_series(result.raw(), u.raw(), length, bits);
  }
  const long working = bits + 32;
  const Ball pi = Ball::pi(working);
  Series mirrored;
  acb_poly_rgamma_series(mirrored.raw(), affine(-1, u, 1, working).raw(), length, working);
  const Series sine = sine_and_cosine(affine(pi, u, 0, working), length, working).first;
  if (sine.length() == 0) return result.set_coefficient(1, ComplexBall::indeterminate());
  acb_poly_div_series(result.raw(), affine(pi, mirrored, 0, working).raw(), sine.raw(), length, bits);
}

/// The Taylor coefficients of sinc on a box that may contain 0. Proof: docs/proofs.md, "sinc-derivatives".
Series sinc_coefficients(const ComplexBall& z, long length, long bits) {
  // Close to 0, each coefficient loses as many bits as z is small; from 0 itself nothing is lost.
  const bool near_zero = abs(z.mid()) < max(z.rad(), ldexp(Ball{1}, -bits));
  const ComplexBall centre = near_zero ? ComplexBall{0} : z.mid();
  const long lost = near_zero ? 0 : std::max(0L, -arf_abs_bound_lt_2exp_si(arb_midref(abs(centre).raw()))) + 8;
  const Series identity = shifted_identity(centre);
  Series outer = sine_and_cosine(identity, length + 1, bits + length * lost).first;
  if (centre.is_zero()) {
    acb_poly_shift_right(outer.raw(), outer.raw(), 1);
  } else {
    acb_poly_div_series(outer.raw(), outer.raw(), identity.raw(), length, bits + length * lost);
  }
  Ball error = abs(z - centre).upper() * exp(abs(z.imag()).upper());
  for (long k = 0; k < length; error /= ++k) {
    ComplexBall coefficient = outer.coefficient(k, bits);
    coefficient.add_error(error);
    outer.set_coefficient(k, z.is_real() ? ComplexBall{coefficient.real()} : coefficient);
  }
  return outer;
}

/// As a function of w = -z²/4, the k-th derivative is the same function with the order raised by k.
void bessel_series(Series& result, const Series& u, const Ball& order, long length, long bits) {
  Series outer;
  Ball factorial{1, bits};
  for (long k = 0; k < length; factorial *= ++k) {
    outer.set_coefficient(k, enclose_bessel_entire(order + k, u.coefficient(0, bits)) / factorial);
  }
  compose(result, outer, affine(ldexp(ComplexBall{-1}, -2), times(u, u, length, bits), 0, bits), length, bits);
}

/// Every coefficient but the first, which the caller has a tighter value for.
void higher_coefficients(Series& result, Function function, const Series& u, const ComplexBall& order, long length,
                         long bits) {
  acb_poly_struct* out = result.raw();
  switch (function) {
    case Function::exp: acb_poly_exp_series(out, u.raw(), length, bits); break;
    case Function::log: acb_poly_log_series(out, u.raw(), length, bits); break;
    case Function::sin: result = sine_and_cosine(u, length, bits).first; break;
    case Function::cos: result = sine_and_cosine(u, length, bits).second; break;
    case Function::tan: result = tangent(1, u, length, bits); break;
    case Function::sinh: acb_poly_sinh_series(out, u.raw(), length, bits); break;
    case Function::cosh: acb_poly_cosh_series(out, u.raw(), length, bits); break;
    case Function::tanh: result = tangent(-1, u, length, bits); break;
    case Function::sech: result = hyperbolic_secant(u, length, bits); break;
    case Function::sinc:
      compose(result, sinc_coefficients(u.coefficient(0, bits), length, bits), u, length, bits);
      break;
    case Function::erf: acb_hypgeom_erf_series(out, u.raw(), length, bits); break;
    case Function::erfc: acb_hypgeom_erfc_series(out, u.raw(), length, bits); break;
    case Function::gamma: gamma_series(result, u, length, bits); break;
    case Function::airy_ai: acb_hypgeom_airy_series(out, nullptr, nullptr, nullptr, u.raw(), length, bits); break;
    case Function::bessel_entire: bessel_series(result, u, order.real(), length, bits); break;
    default:
      if (const auto slope = inverse_function_slope(function, u, length - 1, bits)) {
        integrate_chain(result, *slope, u, length, bits);
      } else {
        result.set_coefficient(1, ComplexBall::indeterminate());
      }
  }
}

/// On a wide box in the right half-plane, polar form keeps the signs that repeated division would lose.
/// Proof: docs/proofs.md, "power-on-a-box".
bool power_on_wide_box(Series& result, const Series& u, const ComplexBall& exponent, long length, long bits) {
  const ComplexBall z = u.coefficient(0, Ball::default_bits);
  if (acb_rel_accuracy_bits(z.raw()) >= 2 || !z.real().is_positive()) return false;
  const Ball least = z.real().lower();
  Ball argument;
  argument.add_error(abs(z.imag()).upper() / least);
  if (!(argument.rad() < 1)) return false;
  const ComplexBall logarithm{hull(log(least), log(size_bound(z))), argument};
  Series outer;
  ComplexBall binomial = 1;
  for (long k = 0; k < length; ++k) {
    const ComplexBall power = exponent.with_bits(Ball::default_bits) - k;
    outer.set_coefficient(k, binomial * exp(power * logarithm));
    binomial *= power / (k + 1);
  }
  compose(result, outer, u, length, bits);
  return true;
}

/// Finishes a series whose constant term is known to be `value`.
template <class Higher>
bool complete(Series& result, const ComplexBall& value, const Series& u, long length, const Higher& higher) {
  if (length == 1 || u.length() <= 1) {
    acb_poly_set_acb(result.raw(), value.raw());
    return true;
  }
  higher();
  result.set_coefficient(0, value);
  return result.is_finite();
}

}  // namespace

Series shifted_identity(const ComplexBall& z) {
  Series result;
  result.set_coefficient(1, 1);
  result.set_coefficient(0, z);
  return result;
}

bool series_function(Series& result, Function function, const Series& u, const ComplexBall& order, long length,
                     long bits) {
  const ComplexBall z = u.coefficient(0, bits);
  if (function == Function::exp || function == Function::sin || function == Function::cos) {
    higher_coefficients(result, function, u, order, length, bits);
    return result.is_finite();
  }
  ComplexBall value;
  return enclose_function(value.raw(), function, z.raw(), order.raw(), Holomorphy::required, bits) &&
         complete(result, value, u, length, [&] { higher_coefficients(result, function, u, order, length, bits); });
}

bool series_power(Series& result, const Series& u, const ComplexBall& exponent, long length, long bits) {
  ComplexBall value;
  return enclose_power(value.raw(), u.coefficient(0, bits).raw(), exponent.raw(), Holomorphy::required, bits) &&
         complete(result, value, u, length, [&] {
           if (power_on_wide_box(result, u, exponent, length, bits)) return;
           acb_poly_pow_acb_series(result.raw(), u.raw(), exponent.raw(), length, bits);
         });
}

bool series_sqrt(Series& result, const Series& u, long length, long bits) {
  ComplexBall value;
  return enclose_sqrt(value.raw(), u.coefficient(0, bits).raw(), Holomorphy::required, bits) &&
         complete(result, value, u, length, [&] {
           if (power_on_wide_box(result, u, Ball{0.5}, length, bits)) return;
           acb_poly_sqrt_series(result.raw(), u.raw(), length, bits);
         });
}

bool series_inverse(Series& result, const Series& u, long length, long bits) {
  ComplexBall value;
  return enclose_inverse(value.raw(), u.coefficient(0, bits).raw(), bits) && complete(result, value, u, length, [&] {
           if (!power_on_wide_box(result, u, -1, length, bits))
             acb_poly_inv_series(result.raw(), u.raw(), length, bits);
         });
}

void series_integer_power(Series& result, const Series& u, long exponent, long length, long bits) {
  const ComplexBall z = u.coefficient(0, bits);
  if (acb_rel_accuracy_bits(z.raw()) >= 12) {
    acb_poly_pow_ui_trunc_binexp(result.raw(), u.raw(), static_cast<ulong>(exponent), length, bits);
    return;
  }
  Series outer;
  Ball binomial{1, bits};
  for (long k = 0; k < length && k <= exponent; ++k) {
    ComplexBall rest{1, bits};
    if (k < exponent) enclose_integer_power(rest.raw(), z.raw(), exponent - k, bits);
    outer.set_coefficient(k, rest * binomial);
    binomial = binomial * (exponent - k) / (k + 1);
  }
  compose(result, outer, u, length, bits);
}

}  // namespace oscquad::detail
