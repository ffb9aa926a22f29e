#include "expression/series_functions.hpp"

#include <algorithm>

#include "ball/estimates.hpp"
#include "expression/bessel.hpp"
#include "expression/functions.hpp"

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

Series affine(const ComplexBall& scale, const Series& u, long offset, long bits) {
  Series result;
  acb_poly_scalar_mul(result.raw(), u.raw(), scale.raw(), bits);
  acb_poly_add_si(result.raw(), result.raw(), offset, bits);
  return result;
}

/// The derivative of an inverse trigonometric or hyperbolic function, at u.
Series inverse_function_slope(Function function, const Series& u, long length, long bits) {
  Series slope;
  if (function == Function::acosh) {
    Series other;
    acb_poly_rsqrt_series(slope.raw(), affine(1, u, 1, bits).raw(), length, bits);
    acb_poly_rsqrt_series(other.raw(), affine(1, u, -1, bits).raw(), length, bits);
    return times(slope, other, length, bits);
  }
  Series square;
  series_integer_power(square, u, 2, length, bits);
  const bool plus = function == Function::atan || function == Function::asinh;
  const Series base = affine(plus ? 1 : -1, square, 1, bits);
  if (function == Function::atan || function == Function::atanh) {
    acb_poly_inv_series(slope.raw(), base.raw(), length, bits);
  } else {
    acb_poly_rsqrt_series(slope.raw(), base.raw(), length, bits);
  }
  if (function == Function::acos) acb_poly_neg(slope.raw(), slope.raw());
  return slope;
}

/// Solves y' = slope · u', up to the constant term.
void integrate_chain(Series& result, const Series& slope, const Series& u, long length, long bits) {
  Series inner;
  acb_poly_derivative(inner.raw(), u.raw(), bits);
  acb_poly_integral(result.raw(), times(slope, inner, length - 1, bits).raw(), bits);
}

/// The Taylor coefficients of sinc on a box that may contain 0. Proof: docs/proofs.md, "sinc-derivatives".
Series sinc_coefficients(const ComplexBall& z, long length, long bits) {
  // Close to 0, each coefficient loses as many bits as z is small; from 0 itself nothing is lost.
  const bool near_zero = abs(z.mid()) < max(z.rad(), ldexp(Ball{1}, -bits));
  const ComplexBall centre = near_zero ? ComplexBall{0} : z.mid();
  const long lost = near_zero ? 0 : std::max(0L, -arf_abs_bound_lt_2exp_si(arb_midref(abs(centre).raw()))) + 8;
  Series outer;
  acb_poly_sinc_series(outer.raw(), shifted_identity(centre).raw(), length, bits + length * lost);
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
    case Function::sin: acb_poly_sin_series(out, u.raw(), length, bits); break;
    case Function::cos: acb_poly_cos_series(out, u.raw(), length, bits); break;
    case Function::tan: acb_poly_tan_series(out, u.raw(), length, bits); break;
    case Function::sinh: acb_poly_sinh_series(out, u.raw(), length, bits); break;
    case Function::cosh: acb_poly_cosh_series(out, u.raw(), length, bits); break;
    case Function::tanh: {
      const ComplexBall turn{Ball{0}, Ball{1}};
      acb_poly_tan_series(out, affine(turn, u, 0, bits).raw(), length, bits);
      result = affine(-turn, result, 0, bits);
      break;
    }
    case Function::sech:
      acb_poly_cosh_series(out, u.raw(), length, bits);
      acb_poly_inv_series(out, out, length, bits);
      break;
    case Function::sinc:
      compose(result, sinc_coefficients(u.coefficient(0, bits), length, bits), u, length, bits);
      break;
    case Function::erf: acb_hypgeom_erf_series(out, u.raw(), length, bits); break;
    case Function::erfc: acb_hypgeom_erfc_series(out, u.raw(), length, bits); break;
    case Function::gamma: acb_poly_gamma_series(out, u.raw(), length, bits); break;
    case Function::airy_ai: acb_hypgeom_airy_series(out, nullptr, nullptr, nullptr, u.raw(), length, bits); break;
    case Function::bessel_entire: bessel_series(result, u, order.real(), length, bits); break;
    default: integrate_chain(result, inverse_function_slope(function, u, length - 1, bits), u, length, bits);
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
