#include "ball/estimates.hpp"
#include "functions/family.hpp"

namespace oscquad::detail {
namespace {

bool is_wide(arb_srcptr x) { return mag_is_zero(arb_radref(x)) == 0 && arb_rel_accuracy_bits(x) < least_narrow_bits; }

/// The range of |x|^exponent, or of 1/|x| for the exponent -1.
void power_of_size(arb_ptr result, arb_srcptr x, long exponent, long bits) {
  mag_t low;
  mag_t high;
  mag_init(low);
  mag_init(high);
  arb_get_mag_lower(low, x);
  arb_get_mag(high, x);
  if (exponent < 0) {
    mag_swap(low, high);
    mag_inv_lower(low, low);
    mag_inv(high, high);
  } else {
    mag_pow_ui_lower(low, low, static_cast<ulong>(exponent));
    mag_pow_ui(high, high, static_cast<ulong>(exponent));
  }
  arb_set_interval_mag(result, low, high, bits);
  mag_clear(low);
  mag_clear(high);
}

void real_power(arb_ptr result, arb_srcptr x, long exponent, long bits) {
  const bool odd = exponent % 2 != 0;
  if (is_wide(x) && (!odd || arb_is_nonzero(x) != 0)) {
    power_of_size(result, x, exponent, bits);
    if (odd && arb_is_negative(x) != 0) arb_neg(result, result);
  } else if (exponent < 0) {
    arb_inv(result, x, bits);
  } else {
    arb_pow_ui(result, x, static_cast<ulong>(exponent), bits);
  }
}

void wide_square(acb_ptr result, acb_srcptr z, long bits) {
  real_power(acb_realref(result), acb_realref(z), 2, bits);
  real_power(acb_imagref(result), acb_imagref(z), 2, bits);
  arb_sub(acb_realref(result), acb_realref(result), acb_imagref(result), bits);
  arb_mul(acb_imagref(result), acb_realref(z), acb_imagref(z), bits);
  arb_mul_2exp_si(acb_imagref(result), acb_imagref(result), 1);
}

/// On a wide box in the right half-plane, polar form keeps the signs that repeated division would lose.
/// Proof: docs/proofs.md, "power-on-a-box".
bool power_on_wide_box(Series& result, const Series& u, const ComplexBall& exponent, long length, long bits) {
  constexpr long enough_bits_to_divide = 2;
  const ComplexBall z = u.coefficient(0, Ball::default_bits);
  if (acb_rel_accuracy_bits(z.raw()) >= enough_bits_to_divide || !z.real().is_positive()) return false;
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
  compose_taylor(result, outer, u, length, bits);
  return true;
}

}  // namespace

bool avoids_negative_axis(acb_srcptr z) {
  return arb_is_positive(acb_realref(z)) != 0 || arb_is_nonzero(acb_imagref(z)) != 0;
}

bool enclose_power(acb_ptr result, acb_srcptr base, acb_srcptr exponent, Holomorphy need, long bits) {
  if (need == Holomorphy::required && acb_is_int(exponent) == 0 && !avoids_negative_axis(base)) return false;
  acb_pow(result, base, exponent, bits);
  return acb_is_finite(result) != 0;
}

bool enclose_sqrt(acb_ptr result, acb_srcptr z, Holomorphy need, long bits) {
  if (need == Holomorphy::required && !avoids_negative_axis(z)) return false;
  if (acb_is_real(z) == 0 && is_wide_box(z) && avoids_negative_axis(z)) {
    acb_set(result, enclose_by_corners(facts::on_ball<acb_sqrt>, {z, bits}).raw());
  } else {
    acb_sqrt(result, z, bits);
  }
  return acb_is_finite(result) != 0;
}

bool enclose_inverse(acb_ptr result, acb_srcptr z, long bits) {
  if (acb_contains_zero(z) != 0) return false;
  if (acb_is_real(z) != 0) {
    real_power(acb_realref(result), acb_realref(z), -1, bits);
    arb_zero(acb_imagref(result));
  } else {
    acb_inv(result, z, bits);
  }
  return acb_is_finite(result) != 0;
}

ComplexBall inverse_of(const ComplexBall& z) {
  ComplexBall inverse{0, z.bits()};
  return enclose_inverse(inverse.raw(), z.raw(), z.bits()) ? inverse : ComplexBall::indeterminate();
}

void enclose_integer_power(acb_ptr result, acb_srcptr z, long exponent, long bits) {
  if (acb_is_real(z) != 0) {
    real_power(acb_realref(result), acb_realref(z), exponent, bits);
    arb_zero(acb_imagref(result));
  } else if (exponent == 1 || acb_rel_accuracy_bits(z) >= least_narrow_bits) {
    acb_pow_ui(result, z, static_cast<ulong>(exponent), bits);
  } else if (exponent == 2) {
    wide_square(result, z, bits);
  } else {
    ComplexBall half;
    enclose_integer_power(half.raw(), z, exponent / 2, bits);
    wide_square(result, half.raw(), bits);
    if (exponent % 2 != 0) acb_mul(result, result, z, bits);
  }
}

bool series_power(Series& result, const Series& u, const ComplexBall& exponent, long length, long bits) {
  ComplexBall value;
  return enclose_power(value.raw(), u.coefficient(0, bits).raw(), exponent.raw(), Holomorphy::required, bits) &&
         complete_series(result, value, u, length, [&] {
           if (power_on_wide_box(result, u, exponent, length, bits)) return;
           acb_poly_pow_acb_series(result.raw(), u.raw(), exponent.raw(), length, bits);
         });
}

bool series_sqrt(Series& result, const Series& u, long length, long bits) {
  ComplexBall value;
  return enclose_sqrt(value.raw(), u.coefficient(0, bits).raw(), Holomorphy::required, bits) &&
         complete_series(result, value, u, length, [&] {
           if (power_on_wide_box(result, u, Ball{0.5}, length, bits)) return;
           acb_poly_sqrt_series(result.raw(), u.raw(), length, bits);
         });
}

bool series_inverse(Series& result, const Series& u, long length, long bits) {
  ComplexBall value;
  return enclose_inverse(value.raw(), u.coefficient(0, bits).raw(), bits) &&
         complete_series(result, value, u, length, [&] {
           if (!power_on_wide_box(result, u, -1, length, bits))
             acb_poly_inv_series(result.raw(), u.raw(), length, bits);
         });
}

void series_integer_power(Series& result, const Series& u, long exponent, long length, long bits) {
  const ComplexBall z = u.coefficient(0, bits);
  if (acb_rel_accuracy_bits(z.raw()) >= least_narrow_bits) {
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
  compose_taylor(result, outer, u, length, bits);
}

}  // namespace oscquad::detail
