#include "functions/cauchy.hpp"

#include <algorithm>

namespace oscquad::detail::facts {
namespace {

/// How many more terms make up for a bound that is far too large, on a box that takes this share of its margin.
long extra_terms(const Ball& bound, const Ball& share, long length) {
  constexpr double spare_bits = 8;
  const double most = length == 1 ? 4 : 16;  // A value alone is mostly wanted as a rough bound.
  return std::lround(std::clamp(std::floor((log2_estimate(bound) + spare_bits) / -log2_estimate(share)), 0.0, most));
}

}  // namespace

Series majorized_coefficients(const Majorized& function, const ComplexBall& box, Parameters parameters, long length) {
  constexpr long log2_least_margin = -6;  // Of the box's radius: with less, the box had better be cut.
  const Ball plain = function.majorant(box, parameters);
  if (!plain.is_finite()) return Series::indeterminate();
  if (acb_is_exact(box.raw()) != 0) return function.at_point(box, parameters, length);
  const Ball distance = size_bound(box - box.mid());
  const auto bound_within = [&](const Ball& margin) {
    return function.majorant(box + centred_box(margin), parameters);
  };
  Ball margin = function.scales ? (size_bound(box) + 1).mid() : Ball{1};
  const auto has_room = [&] { return margin > ldexp(distance, log2_least_margin); };
  while (has_room() && !bound_within(margin).is_finite()) margin = ldexp(margin, -2);
  margin = ldexp(margin, -1);

  const Ball bound = bound_within(margin);
  // The series at the midpoint is dear, and says nothing more on a box that is as wide as the margin.
  const bool is_centred = 2 * distance < margin && bound.is_finite();
  const long count = length + (is_centred ? extra_terms(bound, distance / margin, length) : 0);
  Series result = is_centred ? function.at_point(box.mid(), parameters, count) : Series{};
  acb_poly_taylor_shift(result.raw(), result.raw(), (box - box.mid()).raw(), box.bits());
  acb_poly_truncate(result.raw(), length);
  Ball binomial = 1;
  for (long k = 0; k < length; ++k) {
    ComplexBall centred = is_centred ? result.coefficient(k, box.bits()) : ComplexBall::indeterminate();
    centred.add_error(binomial * bound * pow(distance, count - k) / pow(margin, count));
    result.set_coefficient(k, narrower(centred, centred_box(k == 0 ? plain : bound / pow(margin, k))));
    binomial = binomial * (count - k) / (k + 1);
  }
  return result;
}

Series coefficients_near_zero(const std::function<Series(long n)>& taylor, const Ball& bound, const Ball& radius,
                              const ComplexBall& box, long length) {
  constexpr long few_terms = 8;
  if (box.is_zero()) return taylor(length);
  const Ball quarter = ldexp(radius, -2);
  if (!(size_bound(box) <= quarter)) return Series::indeterminate();
  const long count = length + (is_wide_box(box.raw()) || !box.is_nonzero() ? few_terms : box.bits() + 2 * length);
  Series result;
  acb_poly_taylor_shift(result.raw(), taylor(count).raw(), box.raw(), box.bits() + count);
  acb_poly_truncate(result.raw(), length);
  Ball error = ldexp(bound, 1 - count);
  for (long k = 0; k < length; ++k, error /= quarter) {
    result.set_coefficient(k, result.coefficient(k, box.bits()) + centred_box(error));
  }
  return result;
}

}  // namespace oscquad::detail::facts
