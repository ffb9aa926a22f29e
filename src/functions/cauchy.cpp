#include "functions/cauchy.hpp"

namespace oscquad::detail::facts {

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

  // The value at the midpoint is dear, and says nothing more on a box that is wider than the margin.
  const bool is_centred = distance < margin;
  Series result = is_centred ? function.at_point(box.mid(), parameters, length) : Series{};
  Ball bound = bound_within(margin);
  for (long k = 0; k < length; ++k, bound /= margin) {
    ComplexBall centred = is_centred ? result.coefficient(k, box.bits()) : ComplexBall::indeterminate();
    centred.add_error(distance * (k + 1) * bound / margin);
    result.set_coefficient(k, narrower(centred, centred_box(k == 0 ? plain : bound)));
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
