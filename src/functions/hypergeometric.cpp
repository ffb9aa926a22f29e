#include "functions/hypergeometric.hpp"

#include <algorithm>

namespace oscquad::detail::facts {
namespace {

/// Parameters side by side, as Arb takes them. They share the storage of the balls.
std::vector<acb_struct> side_by_side(const std::vector<ComplexBall>& parameters) {
  std::vector<acb_struct> row;
  row.reserve(parameters.size());
  for (const ComplexBall& parameter : parameters) row.push_back(*parameter.raw());
  return row;
}

/// The sum of the series with each parameter raised by `shift`.
ComplexBall sum_by_arb(const Hypergeometric& series, long shift, const ComplexBall& q) {
  const long bits = q.bits();
  std::vector<ComplexBall> upper = rounded(series.upper, bits);
  std::vector<ComplexBall> lower = rounded(series.lower, bits);
  for (ComplexBall& parameter : upper) parameter += shift;
  for (ComplexBall& parameter : lower) parameter += shift;
  lower.emplace_back(1);
  const std::vector<acb_struct> a = side_by_side(upper);
  const std::vector<acb_struct> b = side_by_side(lower);
  ComplexBall sum{0, bits};
  // Arb would choose the count by the midpoint, which may be 0.
  const ComplexBall size = size_bound(q);
  const long count = acb_hypgeom_pfq_choose_n(a.data(), std::ssize(a), b.data(), std::ssize(b), size.raw(), bits);
  acb_hypgeom_pfq_direct(sum.raw(), a.data(), std::ssize(a), b.data(), std::ssize(b), q.raw(), count, bits);
  return sum;
}

bool terminates(const Hypergeometric& series) {
  return std::ranges::any_of(series.upper,
                             [](const ComplexBall& a) { return acb_is_int(a.raw()) != 0 && a.real() <= 0; });
}

}  // namespace

ComplexBall Hypergeometric::variable(const ComplexBall& z) const {
  ComplexBall result{0, z.bits()};
  enclose_integer_power(result.raw(), (power > 0 ? z : inverse_of(z)).raw(), std::abs(power), z.bits());
  return rounded(scale, z.bits()) * result;
}

ComplexBall Hypergeometric::ratio(long k, long bits) const {
  ComplexBall result{1, bits};
  for (const ComplexBall& a : upper) result *= a.with_bits(bits) + k;
  for (const ComplexBall& b : lower) result /= b.with_bits(bits) + k;
  return result / (k + 1);
}

Ball Hypergeometric::ratio_bound(long k) const {
  if (upper.size() > lower.size() + 1) return Ball::indeterminate();
  Ball bound = 1;
  for (std::size_t j = 0; j <= lower.size(); ++j) {
    const ComplexBall b = j < lower.size() ? rounded(lower[j], Ball::default_bits) : ComplexBall{1};
    const Ball least = b.real() + k;
    if (!least.is_positive()) return Ball::indeterminate();
    bound *= j < upper.size() ? 1 + size_bound(upper[j] - b) / least : 1 / least;
  }
  return bound.upper();
}

bool can_sum(const Hypergeometric& series, const ComplexBall& box, bool accurately) {
  constexpr long first_terms = 3;
  constexpr long mild_growth = 2;
  constexpr long affordable_growth = 10'000;
  const Ball size = size_bound(series.variable(box.with_bits(Ball::default_bits)));
  const bool ends = terminates(series);
  if (series.upper.size() > series.lower.size() && !ends && !(size <= Ball{accurately ? 0.5 : 0.75})) return false;
  for (long k = 0; k < first_terms && (accurately || !ends); ++k) {
    const Ball growth = size_bound(series.ratio(k, Ball::default_bits)) * size * (k + 1);
    if (!(growth <= (accurately ? mild_growth : affordable_growth))) return false;
  }
  return true;
}

/// In q, the derivative of order k is a multiple of the series with each parameter raised by k.
Series summed_coefficients(const Hypergeometric& series, const ComplexBall& box, long length) {
  constexpr long guard_bits = 16;
  const long bits = box.bits() + guard_bits;
  const ComplexBall q = series.variable(box.with_bits(bits));
  Series outer;
  ComplexBall term{1, bits};
  for (long k = 0; k < length && !term.is_zero(); term *= series.ratio(k++, bits)) {
    outer.set_coefficient(k, q.is_zero() ? term : term * sum_by_arb(series, k, q));
  }
  if (length == 1) return outer;
  Series inner;
  series_integer_power(inner, shifted_identity(box), series.power, length, bits);
  Series result;
  compose_taylor(result, outer, affine_series(series.scale, inner, 0, bits), length, bits);
  return result;
}

}  // namespace oscquad::detail::facts
