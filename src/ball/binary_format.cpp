#include "ball/binary_format.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace oscquad::detail {
namespace {

Ball infinity_like(const Ball& x) {
  Ball infinity;
  (x.is_negative() ? arb_neg_inf : arb_pos_inf)(infinity.raw());
  return infinity;
}

Ball round_point(const Ball& x, const BinaryFormat& format) {
  const auto overflows = [&](const Ball& y) {
    return arf_cmpabs_2exp_si(arb_midref(y.raw()), format.overflow_exponent) >= 0;
  };
  if (overflows(x)) return infinity_like(x);
  if (arf_cmpabs_2exp_si(arb_midref(x.raw()), format.least_exponent() - 1) <= 0) return 0;
  const long last_place =
      std::max(arf_abs_bound_lt_2exp_si(arb_midref(x.raw())) - format.precision, format.least_exponent());
  fmpz_t units;
  fmpz_init(units);
  arf_get_fmpz(units, arb_midref(ldexp(x, -last_place).raw()), ARF_RND_NEAR);
  Ball nearest{0, format.precision};
  arb_set_fmpz(nearest.raw(), units);
  fmpz_clear(units);
  nearest = ldexp(nearest, last_place);
  return overflows(nearest) ? infinity_like(x) : nearest;
}

}  // namespace

std::optional<Ball> round_to(const Ball& value, const BinaryFormat& format) {
  if (!value.is_finite()) return std::nullopt;
  const Ball wide = value.with_bits(std::max(value.bits(), arb_bits(value.raw())) + 2 * format.precision);
  Ball low = round_point(wide.lower(), format);
  if (arb_equal(low.raw(), round_point(wide.upper(), format).raw()) == 0) return std::nullopt;
  return low;
}

std::string round_trip_text(const Ball& number, const BinaryFormat& format) {
  if (number.is_zero()) return "0";
  if (!number.is_finite()) return arf_sgn(arb_midref(number.raw())) < 0 ? "-inf" : "inf";
  std::array<char, 64> text{};
  if (format.precision == binary64.precision) {
    // Scientific, since a long run of digits without a point would be an integer literal.
    std::to_chars(text.data(), text.data() + text.size() - 1, number.to_double(), std::chars_format::scientific);
    return text.data();
  }
  mpfr_t exact;
  mpfr_init2(exact, format.precision);
  arf_get_mpfr(exact, arb_midref(number.raw()), MPFR_RNDN);
  // 36 significant digits tell any two numbers of 113 bits apart.
  mpfr_snprintf(text.data(), text.size(), "%.35Re", exact);
  mpfr_clear(exact);
  return text.data();
}

}  // namespace oscquad::detail
