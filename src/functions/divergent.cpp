#include "functions/divergent.hpp"

#include <algorithm>
#include <complex>

#include "ball/refusal.hpp"
#include "functions/remembered.hpp"

namespace oscquad::detail::facts {
namespace {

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

/// The truncated series in z^power, for a region that holds the box. Its size and angle are rounded, so that it serves
/// many.
std::shared_ptr<const StandIn> truncated_on(const DivergentForm& form, const ComplexBall& box, Parameters parameters,
                                            long bits) {
  constexpr double angle_step = 0.25;
  constexpr double widest_step = 12;
  constexpr double fine_log2_size = 12;  // Up to here the size is rounded finely, and beyond ever more coarsely.
  constexpr double fine_steps = 8;
  const double log2_size = log2_estimate(least_size(box)) - 1e-6;
  const double size_step =
      log2_size < fine_log2_size ? 1 : fine_steps * std::exp2(std::floor(std::log2(log2_size / fine_log2_size)));
  const long size = std::lround(std::floor(log2_size * fine_steps / size_step) * size_step);
  const Ball least = from_log2(static_cast<double>(size) / fine_steps);
  const Ball angle = argument_of(box);
  const double step = std::clamp(std::round(angle.to_double() / angle_step), -widest_step, widest_step);
  const Ball sector = hull(Ball{(step - 0.875) * angle_step}, Ball{(step + 0.875) * angle_step});
  const bool is_shared = least <= least_size(box) && sector.contains(angle);
  const auto make = [&]() -> StandIn {
    const Ball from = is_shared ? least : least_size(box);
    const Divergent function = form.on_sector(parameters, from, is_shared ? sector : angle);
    const Ball q = size_bound(function.series.variable(from));
    if (!function.constant.is_finite() || !q.is_finite()) return {};
    const auto [count, log2_remainder, log2_peak] = truncation_of(function, 0, log2_estimate(q), bits);
    if (!(log2_remainder < 0)) return {};
    const long working = bits + std::lround(log2_peak) + Ball::default_bits / 4;
    StandIn truncated;
    ComplexBall term{1, working};
    for (long k = 0; k < count; term *= function.series.ratio(k++, working) * rounded(function.series.scale, working)) {
      truncated.polynomial.set_coefficient(k, term);
    }
    truncated.error =
        (size_bound(term) * pow(from, function.series.power * count) * function.constant * pow(function.growth, count))
            .upper();
    truncated.log2_peak = log2_peak;
    return truncated;
  };
  if (!is_shared) return std::make_shared<const StandIn>(make());
  return remembered({&form, {parameters.begin(), parameters.end()}, bits, {size, std::lround(step)}}, make);
}

/// More would cost a narrow box as many of its bits.
constexpr long tolerated_bits = 6;

}  // namespace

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

ComplexBall enclose_divergent(const DivergentForm& form, const ComplexBall& box, Parameters parameters) {
  if (!box.is_finite() || !avoids_negative_axis(box.raw()) || !(std::abs(log2_estimate(box)) < extreme_log2 / 2))
    return ComplexBall::indeterminate();
  if (is_wide_box(box.raw())) {
    const Ball least = least_size(box);
    return 1 + centred_box(form.on_sector(parameters, least, argument_of(box)).remainder(1, least) *
                           pow(least, form.power));
  }
  const auto truncated = truncated_on(form, box, parameters, box.bits());
  const long bits = std::min(box.bits(), acb_rel_accuracy_bits(box.raw()));
  const bool would_cancel = truncated->log2_peak > tolerated_bits && acb_is_exact(box.raw()) == 0;
  if (would_cancel || !(truncated->error < ldexp(Ball{1}, tolerated_bits - bits))) return ComplexBall::indeterminate();
  const long working = box.bits() + std::lround(truncated->log2_peak);
  const ComplexBall inverse = inverse_of(box.with_bits(working));
  ComplexBall sum = value_at(truncated->polynomial, form.power == -1 ? inverse : inverse * inverse, working);
  sum.add_error(truncated->error);
  return sum.with_bits(box.bits());
}

/// The remainder's own coefficients are bounded by docs/proofs.md, "cauchy".
std::optional<Series> divergent_coefficients(const DivergentForm& form, const ComplexBall& box, Parameters parameters,
                                             long length) {
  constexpr long log2_margin = -3;
  constexpr long word_bits = 64;
  const long bits = box.bits();
  const Ball margin = ldexp(least_size(box), log2_margin);
  const ComplexBall around = box + centred_box(margin);
  if (is_wide_box(box.raw()) || !avoids_negative_axis(around.raw()) ||
      !(std::abs(log2_estimate(box)) < extreme_log2 / 2))
    return std::nullopt;
  const auto truncated = truncated_on(form, around, parameters, bits);
  // Those who ask for a series carry a word to spare for a phase, unless they have few bits.
  const long needed = std::max(bits - word_bits, std::min(bits, 2 * word_bits));
  if (truncated->log2_peak > tolerated_bits || !(truncated->error < ldexp(Ball{1}, -needed))) return std::nullopt;
  // The term c·z^-j has the coefficients c·z^-j·binomial(j + k - 1, k)·(-1/z)^k.
  const ComplexBall inverse = inverse_of(box);
  const ComplexBall q = form.power == -1 ? inverse : inverse * inverse;
  std::vector<ComplexBall> terms;
  ComplexBall power{1, bits};
  for (long j = 0; j < truncated->polynomial.length(); ++j, power *= q)
    terms.push_back(truncated->polynomial.coefficient(j, bits) * power);
  Series result;
  ComplexBall factor{1, bits};
  Ball error = truncated->error;
  for (long k = 0; k < length; factor *= -inverse / ++k, error /= margin) {
    DeadlineScope::check();
    ComplexBall sum{0, bits};
    long order = k;
    for (ComplexBall& term : terms) {
      sum += term;
      acb_mul_si(term.raw(), term.raw(), std::exchange(order, order - form.power), bits);
    }
    result.set_coefficient(k, sum * factor + centred_box(error));
  }
  return result;
}

}  // namespace oscquad::detail::facts
