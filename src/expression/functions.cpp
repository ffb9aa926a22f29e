#include "expression/functions.hpp"

#include "ball/arb_special.hpp"
#include "ball/estimates.hpp"
#include "expression/bessel.hpp"
#include "expression/wide_boxes.hpp"

namespace oscquad::detail {
namespace {

/// On such a ball, working with its ends is much tighter than working with midpoint and radius.
bool is_wide(arb_srcptr x) { return mag_is_zero(arb_radref(x)) == 0 && arb_rel_accuracy_bits(x) < 12; }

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

bool avoids_negative_axis(acb_srcptr z) {
  return arb_is_positive(acb_realref(z)) != 0 || arb_is_nonzero(acb_imagref(z)) != 0;
}

bool inside_unit_interval(arb_srcptr x) { return abs(Ball{x, Ball::default_bits}) < 1; }

bool is_wide_box(acb_srcptr z) { return acb_is_exact(z) == 0 && acb_rel_accuracy_bits(z) < 12; }

void call_arb(acb_ptr result, Function function, acb_srcptr z, acb_srcptr order, long bits) {
  const auto set = [&](const ComplexBall& value) { acb_set(result, value.raw()); };
  const auto inverse_function = [&](ArbFunction inverse) {
    if (is_wide_box(z) && avoids_cuts(function, z)) return set(enclose_by_corners(inverse, {z, bits}));
    inverse(result, z, bits);
  };
  switch (function) {
    case Function::exp: acb_exp(result, z, bits); break;
    case Function::log: acb_log(result, z, bits); break;
    case Function::sin: acb_sin(result, z, bits); break;
    case Function::cos: acb_cos(result, z, bits); break;
    case Function::tan:
      if (acb_is_real(z) != 0) return acb_tan(result, z, bits);
      return set(-times_i(enclose_tanh(times_i({z, bits}))));
    case Function::sinh: acb_sinh(result, z, bits); break;
    case Function::cosh: acb_cosh(result, z, bits); break;
    case Function::tanh: set(enclose_tanh({z, bits})); break;
    case Function::sech: set(enclose_sech({z, bits})); break;
    case Function::asin: inverse_function(acb_asin); break;
    case Function::acos: inverse_function(acb_acos); break;
    case Function::atan: acb_atan(result, z, bits); break;
    case Function::asinh: inverse_function(acb_asinh); break;
    case Function::acosh: inverse_function(acb_acosh); break;
    case Function::atanh: acb_atanh(result, z, bits); break;
    case Function::abs:
      acb_abs(acb_realref(result), z, bits);
      arb_zero(acb_imagref(result));
      break;
    case Function::sign: acb_sgn(result, z, bits); break;
    case Function::sinc: acb_sinc(result, z, bits); break;
    case Function::erf: acb_hypgeom_erf(result, z, bits); break;
    case Function::erfc: acb_hypgeom_erfc(result, z, bits); break;
    case Function::gamma: set(enclose_gamma({z, bits})); break;
    case Function::airy_ai: set(enclose_airy({z, bits})); break;
    case Function::bessel_entire: set(enclose_bessel_entire({acb_realref(order), bits}, {z, bits})); break;
  }
}

}  // namespace

bool avoids_cuts(Function function, acb_srcptr z) {
  const bool off_real_axis = arb_is_nonzero(acb_imagref(z)) != 0;
  switch (function) {
    case Function::log: return avoids_negative_axis(z);
    case Function::asin:
    case Function::acos:
    case Function::atanh: return off_real_axis || inside_unit_interval(acb_realref(z));
    case Function::atan:
    case Function::asinh: return arb_is_nonzero(acb_realref(z)) != 0 || inside_unit_interval(acb_imagref(z));
    case Function::acosh: return off_real_axis || Ball{acb_realref(z), Ball::default_bits} > 1;
    case Function::abs:
    case Function::sign: return false;
    default: return true;
  }
}

bool enclose_function(acb_ptr result, Function function, acb_srcptr z, acb_srcptr order, Holomorphy need, long bits) {
  if (need == Holomorphy::required && !avoids_cuts(function, z)) return false;
  call_arb(result, function, z, order, bits);
  // Off its cuts, each function is real on the real axis. Arb does not always say so.
  if (acb_is_real(z) != 0 && acb_is_real(result) == 0 && avoids_cuts(function, z)) {
    if (acb_is_finite(result) != 0) arb_zero(acb_imagref(result));
  }
  return acb_is_finite(result) != 0;
}

bool enclose_power(acb_ptr result, acb_srcptr base, acb_srcptr exponent, Holomorphy need, long bits) {
  if (need == Holomorphy::required && acb_is_int(exponent) == 0 && !avoids_negative_axis(base)) return false;
  acb_pow(result, base, exponent, bits);
  return acb_is_finite(result) != 0;
}

bool enclose_sqrt(acb_ptr result, acb_srcptr z, Holomorphy need, long bits) {
  if (need == Holomorphy::required && !avoids_negative_axis(z)) return false;
  if (acb_is_real(z) == 0 && is_wide_box(z) && avoids_negative_axis(z)) {
    acb_set(result, enclose_by_corners(acb_sqrt, {z, bits}).raw());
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

void enclose_integer_power(acb_ptr result, acb_srcptr z, long exponent, long bits) {
  if (acb_is_real(z) != 0) {
    real_power(acb_realref(result), acb_realref(z), exponent, bits);
    arb_zero(acb_imagref(result));
  } else if (exponent == 1 || acb_rel_accuracy_bits(z) >= 12) {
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

}  // namespace oscquad::detail
