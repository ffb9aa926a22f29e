#include "functions/hypergeometric.hpp"

#include <algorithm>
#include <complex>

namespace oscquad::detail::facts {
namespace {

/// Parameters side by side, as Arb takes them. They share the storage of the balls.
std::vector<acb_struct> side_by_side(const std::vector<ComplexBall>& parameters) {
  std::vector<acb_struct> row;
  row.reserve(parameters.size());
  for (const ComplexBall& parameter : parameters) row.push_back(*parameter.raw());
  return row;
}

/// The sum of the series with each parameter raised by `shift`: all of it, or else its first `count` terms and the
/// next.
std::pair<ComplexBall, ComplexBall> sum_by_arb(const Hypergeometric& series, long shift, const ComplexBall& q,
                                               std::optional<long> count = {}) {
  const long bits = q.bits();
  std::vector<ComplexBall> upper = rounded(series.upper, bits);
  std::vector<ComplexBall> lower = rounded(series.lower, bits);
  for (ComplexBall& parameter : upper) parameter += shift;
  for (ComplexBall& parameter : lower) parameter += shift;
  lower.emplace_back(1);
  const std::vector<acb_struct> a = side_by_side(upper);
  const std::vector<acb_struct> b = side_by_side(lower);
  ComplexBall sum{0, bits};
  ComplexBall next{0, bits};
  if (count) {
    acb_hypgeom_pfq_sum(sum.raw(), next.raw(), a.data(), std::ssize(a), b.data(), std::ssize(b), q.raw(), *count, bits);
  } else {
    // Arb would choose the count by the midpoint, which may be 0.
    const ComplexBall size = size_bound(q);
    const long n = acb_hypgeom_pfq_choose_n(a.data(), std::ssize(a), b.data(), std::ssize(b), size.raw(), bits);
    acb_hypgeom_pfq_direct(sum.raw(), a.data(), std::ssize(a), b.data(), std::ssize(b), q.raw(), n, bits);
  }
  return {sum, next};
}

bool terminates(const Hypergeometric& series) {
  return std::ranges::any_of(series.upper,
                             [](const ComplexBall& a) { return acb_is_int(a.raw()) != 0 && a.real() <= 0; });
}

/// A choice of how many terms to sum, with about log2 of the remainder and of the largest term.
struct Truncation {
  long count = 0;
  double log2_remainder = HUGE_VAL;
  double log2_peak = -HUGE_VAL;
};

/// The first count from `first` on that leaves a remainder 2^-bits of term `first`, or else the best count.
Truncation truncation_of(const Divergent& function, long first, double log2_variable, long bits) {
  constexpr long most_terms = 1'000'000;
  std::vector<std::complex<double>> upper;
  double largest = 0;
  for (const ComplexBall& a : function.series.upper) {
    largest = std::max(largest, std::abs(upper.emplace_back(a.real().to_double(), a.imag().to_double())));
  }
  const double log2_growth = log2_estimate(function.growth);
  double log2_factor = log2_estimate(function.constant);
  double log2_term = 0;
  double log2_peak = -HUGE_VAL;
  double log2_goal = 0;
  Truncation best{std::max(first, function.least_terms)};
  for (long k = 0; k < most_terms; ++k, log2_factor += log2_growth) {
    if (k == first) log2_goal = log2_term - static_cast<double>(bits);
    if (k >= first) log2_peak = std::max(log2_peak, log2_term);
    const bool is_allowed = k >= first && k >= function.least_terms;
    if (is_allowed && log2_term + log2_factor < best.log2_remainder) best = {k, log2_term + log2_factor, log2_peak};
    if (is_allowed && best.log2_remainder <= log2_goal) break;
    double square = 1;
    for (const std::complex<double>& a : upper) square *= std::norm(a + static_cast<double>(k));
    // A parameter that only rounds to a whole number must not end the search.
    const double log2_ratio = std::log2(std::max(square, 1e-30) / static_cast<double>((k + 1) * (k + 1))) / 2;
    const double step = log2_ratio + log2_variable;
    if (is_allowed && step + log2_growth > 0 && static_cast<double>(k) > largest) break;
    log2_term += step;
  }
  return best;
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
    outer.set_coefficient(k, q.is_zero() ? term : term * sum_by_arb(series, k, q).first);
  }
  if (length == 1) return outer;
  Series inner;
  series_integer_power(inner, shifted_identity(box), series.power, length, bits);
  Series result;
  compose_taylor(result, outer, affine_series(series.scale, inner, 0, bits), length, bits);
  return result;
}

Ball Divergent::remainder(long n, const Ball& least) const {
  constexpr long enough_bits = 2;
  const Ball q = size_bound(series.variable(least.with_bits(Ball::default_bits)));
  if (!q.is_finite() || !constant.is_finite()) return Ball::indeterminate();
  const long count = truncation_of(*this, n, log2_estimate(q), enough_bits).count;
  Ball term = pow(size_bound(series.scale), n);
  Ball total;
  for (long k = 0; k < count; ++k) {
    if (k >= n) total += term;
    term *= size_bound(series.ratio(k, Ball::default_bits)) * (k >= n ? q : 1);
  }
  return (total + term * constant * pow(growth, count)).upper();
}

ComplexBall Divergent::on_box(const ComplexBall& box) const {
  constexpr long tolerated_bits = 6;
  if (!constant.is_finite() || !box.is_nonzero()) return ComplexBall::indeterminate();
  if (is_wide_box(box.raw())) {
    const Ball least = least_size(box);
    return 1 + centred_box(remainder(1, least) * pow(least, series.power));
  }
  const long bits = std::min(box.bits(), acb_rel_accuracy_bits(box.raw()));
  const double log2_variable = log2_estimate(series.variable(box.with_bits(Ball::default_bits)));
  const auto [count, log2_remainder, log2_peak] = truncation_of(*this, 0, log2_variable, bits);
  const bool would_cancel = log2_peak > tolerated_bits && acb_is_exact(box.raw()) == 0;
  if (would_cancel || log2_remainder > static_cast<double>(tolerated_bits - bits)) return ComplexBall::indeterminate();
  auto [sum, next] = sum_by_arb(series, 0, series.variable(box.with_bits(box.bits() + std::lround(log2_peak))), count);
  sum.add_error(size_bound(next) * constant * pow(growth, count));
  return rounded(sum, box.bits());
}

}  // namespace oscquad::detail::facts
