// Proof: docs/proofs.md, lemma "printing".

#include <algorithm>
#include <oscquad/detail/ball_text.hpp>
#include <oscquad/errors.hpp>

#include "ball/labels.hpp"
#include "ball/rational.hpp"

namespace oscquad {
namespace {

using detail::Rational;

constexpr long guard_bits = 64;

Ball magnitude_above(const Ball& value) {
  Ball bound;
  arb_get_abs_ubound_arf(arb_midref(bound.raw()), value.raw(), guard_bits);
  return bound;
}

Ball magnitude_below(const ComplexBall& value) {
  Ball bound;
  if (value.is_finite()) acb_get_abs_lbound_arf(arb_midref(bound.raw()), value.raw(), guard_bits);
  return bound;
}

/// An integer q with 10^q <= size, and the largest such or nearly so. `size` is exact and positive.
Rational decimal_exponent(const Ball& size) {
  const long bits = guard_bits + static_cast<long>(fmpz_bits(ARF_EXPREF(arb_midref(size.raw()))));
  Ball exponent = (log(size.with_bits(bits)) / log(Ball{10, bits})).lower();
  arf_floor(arb_midref(exponent.raw()), arb_midref(exponent.raw()));
  return Rational::from_midpoint(exponent);
}

/// value / 10^exponent, exactly if `bits` allows.
Ball in_units(const Ball& value, const Rational& exponent, long bits) {
  const Rational size = exponent.sign() < 0 ? -exponent : exponent;
  Ball scale{10, bits};
  arb_pow_fmpz(scale.raw(), scale.raw(), fmpq_numref(size.raw()), bits);
  return exponent.sign() < 0 ? value.with_bits(bits) * scale : value.with_bits(bits) / scale;
}

/// The midpoint, rounded to an integer by `round`.
Ball rounded(const Ball& value, void (*round)(arf_ptr, arf_srcptr)) {
  Ball result = value.mid();
  round(arb_midref(result.raw()), arb_midref(result.raw()));
  return result;
}

/// significand · 10^exponent, for a positive significand.
struct Decimal {
  std::string significand;
  Rational exponent;
};

Decimal without_trailing_zeros(Decimal number) {
  const std::size_t kept = number.significand.find_last_not_of('0') + 1;
  number.exponent = number.exponent + static_cast<long>(number.significand.size() - kept);
  number.significand.resize(kept);
  return number;
}

std::string scientific(Decimal number) {
  const Rational leading = number.exponent + static_cast<long>(number.significand.size() - 1);
  if (number.significand.size() > 1) number.significand.insert(1, ".");
  if (leading.is_zero()) return number.significand;
  return number.significand + (leading.sign() < 0 ? "e" : "e+") + leading.to_string();
}

/// Without an exponent, unless that takes more than a few zeros.
std::string written(Decimal number, long padding_allowed) {
  constexpr long leading_zeros_allowed = 3;
  const auto length = static_cast<long>(number.significand.size());
  const auto exponent = number.exponent.small_integer();
  if (!exponent || *exponent > padding_allowed || length + *exponent < -leading_zeros_allowed) {
    return scientific(std::move(number));
  }
  const long whole_digits = length + *exponent;
  if (*exponent >= 0) return number.significand + std::string(static_cast<std::size_t>(*exponent), '0');
  if (whole_digits > 0) return number.significand.insert(static_cast<std::size_t>(whole_digits), ".");
  return "0." + std::string(static_cast<std::size_t>(-whole_digits), '0') + number.significand;
}

/// An upper bound of |value| · 10^shift.
std::string upper_bound(const Ball& value, const Rational& shift) {
  if (!value.is_finite()) return "inf";
  if (value.is_zero()) return "0";
  const Ball size = magnitude_above(value);
  const Rational exponent = decimal_exponent(size) - 1;
  const Ball units = rounded(in_units(size, exponent, 2 * guard_bits).upper(), arf_ceil);
  return scientific(without_trailing_zeros({Rational::from_midpoint(units).to_string(), exponent + shift}));
}

/// The last decimal place is at most the larger of the radius and `resolution`, which is exact.
DecimalBall rounded_to(const Ball& value, const Ball& resolution) {
  if (!value.is_finite()) return {"0", "inf"};
  if (value.is_zero()) return {"0", "0"};
  const Ball place = value.rad() < resolution ? resolution : value.rad();
  const Rational exponent = decimal_exponent(place);
  const Ball spread = magnitude_above(value) / place;
  const long bits = guard_bits + std::max(0L, arf_abs_bound_lt_2exp_si(arb_midref(spread.raw())));
  const Ball units = in_units(value, exponent, bits);
  const Ball nearest = rounded(units + Ball{0.5}, arf_floor);
  const Ball error = units - nearest;
  const std::string rad = upper_bound(error, exponent);
  if (nearest.is_zero()) return {"0", rad};

  constexpr long exact_padding = 6;
  const Decimal mid{Rational::from_midpoint(abs(nearest)).to_string(), exponent};
  const std::string text = error.is_zero() ? written(without_trailing_zeros(mid), exact_padding) : written(mid, 0);
  return {nearest.is_negative() ? "-" + text : text, rad};
}

/// At most half of 10^-digits · |value|.
Ball resolution_of(const ComplexBall& value, long digits) {
  if (digits < 1 || digits > max_digits) {
    throw InputError{"digits must be from 1 to the limit of " + std::to_string(max_digits)};
  }
  return ldexp(in_units(magnitude_below(value), digits, guard_bits), -1).lower();
}

}  // namespace

DecimalBall to_decimal(const Ball& value, long digits) { return rounded_to(value, resolution_of(value, digits)); }

DecimalComplexBall to_decimal(const ComplexBall& value, long digits) {
  const Ball resolution = resolution_of(value, digits);
  // A value that is not finite has no size, so its finite part is measured against itself.
  if (!value.is_finite()) return {to_decimal(value.real(), digits), to_decimal(value.imag(), digits)};
  return {rounded_to(value.real(), resolution), rounded_to(value.imag(), resolution)};
}

std::string detail::short_decimal(const Ball& value, long digits) {
  std::string text = to_decimal(value.mid(), digits).mid;
  if (text.find('.') == std::string::npos) return text;
  const std::size_t end = std::min(text.find('e'), text.size());
  const std::size_t last = text.find_last_not_of('0', end - 1);
  const std::size_t kept = text[last] == '.' ? last : last + 1;
  return text.erase(kept, end - kept);
}

std::string decimal_upper_bound(const Ball& value) { return upper_bound(value, 0); }

std::string decimal_lower_bound(const Ball& value) {
  const Ball size = magnitude_below(value);
  if (size.is_zero()) return "0";
  const Rational exponent = decimal_exponent(size) - 1;
  const Ball units = rounded(in_units(size, exponent, 2 * guard_bits).lower(), arf_floor);
  return scientific(without_trailing_zeros({Rational::from_midpoint(units).to_string(), exponent}));
}

std::string to_string(const DecimalBall& value) {
  if (value.rad == "0") return value.mid;
  return "[" + (value.mid == "0" ? "" : value.mid + " ") + "+/- " + value.rad + "]";
}

std::string to_string(const Ball& value, long digits) { return to_string(to_decimal(value, digits)); }

std::string to_string(const ComplexBall& value, long digits) {
  const auto [re, im] = to_decimal(value, digits);
  return value.is_real() ? to_string(re) : to_string(re) + " + " + to_string(im) + "*i";
}

}  // namespace oscquad
