#include "reference/leg_series.hpp"

#include <algorithm>
#include <numbers>
#include <vector>

#include "ball/rational.hpp"

namespace oscquad::detail {
namespace {

using std::numbers::ln2;

/// On a leg where the kernel decays by fewer powers of e, the series diverges before it gains anything.
constexpr double least_leg_nats = 8;
/// The terms are aimed below the tolerance, and a sum is kept if it misses that by little: its error is added either
/// way.
constexpr double aimed_margin_bits = 2;
constexpr double tolerated_excess_bits = 3;

Ball gamma_of(long numerator, long denominator, long bits) {
  Ball value{0, bits};
  arb_gamma_fmpq(value.raw(), Rational{numerator, static_cast<ulong>(denominator)}.raw(), bits);
  return value;
}

/// An upper bound, cheaper than the value: on [1, 2] gamma is at most 1, and below it at most 1/x.
Ball gamma_bound(long numerator, long denominator) {
  Ball bound = 1;
  for (; numerator > 2 * denominator; numerator -= denominator) bound = bound * (numerator - denominator) / denominator;
  return numerator < denominator ? bound * denominator / numerator : bound;
}

/// A disc about the start of a leg, measured in lengths of the leg, on which the slow factor h is bounded.
struct Disc {
  Ball radius;
  Ball bound;
  long terms;
};

class LegSeries {
 public:
  LegSeries(WaveFunction& wave, const Ball& start, long order, const ComplexBall& corner)
      : wave_{&wave}, start_{start}, order_{order}, leg_{corner - start}, length_{size_bound(leg_)} {}

  std::optional<SeriesSum> run() {
    const Series* series = wave_->phase_series(start_, order_ + 3);
    if (series == nullptr) return std::nullopt;
    for (long k = 0; k < order_ + 3; ++k) phase_.push_back(series->coefficient(k, Ball::default_bits));
    decay_ = (coefficient(order_) * leg_power(Ball::default_bits)).imag().to_double();
    if (!(decay_ > least_leg_nats)) return std::nullopt;
    const std::optional<Disc> disc = find_disc();
    return disc ? sum_on(*disc) : std::nullopt;
  }

 private:
  [[nodiscard]] const ComplexBall& coefficient(long k) const { return phase_[static_cast<std::size_t>(k)]; }

  [[nodiscard]] ComplexBall leg_power(long bits) const {
    ComplexBall power{0, bits};
    acb_pow_ui(power.raw(), leg_.raw(), static_cast<ulong>(order_), bits);
    return power;
  }

  /// The number of terms that meets the tolerance, if it is worth it.
  [[nodiscard]] std::optional<long> terms_needed(double log2_radius, double log2_bound) const {
    constexpr double share_of_best_count = 0.75;  // Near that count, more terms hardly gain.
    // With more terms, a Gauss rule is the cheaper.
    constexpr double terms_per_bit = 0.6;
    constexpr double free_terms = 8;
    constexpr double most_series_bits = 1.5e8;  // It limits the memory.
    const auto power = static_cast<double>(order_);
    const double most =
        std::min({share_of_best_count * power * decay_, terms_per_bit * wave_->attempt().aim().depth + free_terms,
                  most_series_bits / static_cast<double>(wave_->bits())});
    const double damping = coefficient(0).imag().to_double() / ln2;
    double excess =
        log2_bound + log2_estimate(length_) - damping - wave_->attempt().log2_tolerance() + aimed_margin_bits;
    for (long n = 1; static_cast<double>(n) <= most; ++n) {
      excess += std::log2(std::max(static_cast<double>(n) / power, 1.0) / decay_) / power - log2_radius;
      if (excess <= 0) return n;
    }
    return std::nullopt;
  }

  /// Where the other terms of the phase start to matter, or a singular point is near.
  [[nodiscard]] double first_log2_reach() const {
    constexpr double decay_per_turn = 12;  // They may undo this small a share of the decay.
    constexpr double clearance_bits = 0.25;
    const double log2_turn = std::log2(decay_ / decay_per_turn);
    double reach = log2_estimate(wave_->to() - wave_->from()) + 1;
    for (long k = 1; k < order_ + 3; ++k) {
      if (k != order_) reach = std::min(reach, (log2_turn - log2_estimate(coefficient(k))) / static_cast<double>(k));
    }
    for (const Ball& point : wave_->singular_points())
      reach = std::min(reach, log2_estimate(start_ - point) - clearance_bits);
    return reach;
  }

  /// Bounds |h| within `reach` of the start; not finite unless it is holomorphic there.
  Ball bound_within(const Ball& reach) {
    const ComplexBall box = centred_box(reach) + start_;
    Ball amplitude = wave_->amplitude_bound(box, Holomorphy::required);
    const Series* series = amplitude.is_finite() ? wave_->phase_series(box, order_ + 2) : nullptr;
    if (series == nullptr) return Ball::indeterminate();
    Ball turn = size_bound(series->coefficient(order_ + 1, Ball::default_bits));
    for (long k = order_; k >= 1; --k) turn = turn * reach + (k == order_ ? Ball{0} : size_bound(coefficient(k)));
    return (amplitude * exp(turn * reach)).upper();
  }

  std::optional<Disc> find_disc() {
    constexpr int max_tries = 8;
    constexpr double least_log2_radius = 0.5;  // The bound needs a radius well above 1.
    constexpr double steps_per_radius = 5;     // A large disc shrinks faster, so that the tries span all sizes.
    double log2_radius = first_log2_reach() - log2_estimate(length_);
    for (int tries = 0; tries < max_tries && log2_radius >= least_log2_radius; ++tries) {
      const Ball radius = from_log2(log2_radius);
      const Ball bound = bound_within((radius * length_).upper());
      const auto terms = bound.is_finite() ? terms_needed(log2_radius, log2_estimate(bound)) : std::nullopt;
      if (terms) return Disc{radius, bound, *terms};
      log2_radius -= std::max(least_log2_radius, log2_radius / steps_per_radius);
    }
    return std::nullopt;
  }

  std::optional<SeriesSum> sum_on(const Disc& disc) {
    const long bits = wave_->bits();
    Series amplitude;
    Series exponent;
    if (!wave_->accurate_series(start_, std::max(disc.terms, order_ + 1), amplitude, exponent)) return std::nullopt;
    const ComplexBall factor = exp(times_i(exponent.coefficient(0, bits))) * leg_;
    const ComplexBall rate = -times_i(exponent.coefficient(order_, bits) * leg_power(bits));
    exponent.set_coefficient(0, 0);
    exponent.set_coefficient(order_, 0);
    if (exponent.length() > 0) {
      acb_poly_scalar_mul(exponent.raw(), exponent.raw(), times_i(1).raw(), bits);
      acb_poly_exp_series(exponent.raw(), exponent.raw(), disc.terms, bits);
      acb_poly_mullow(amplitude.raw(), amplitude.raw(), exponent.raw(), disc.terms, bits);
    }
    ComplexBall power{1, bits};
    for (long n = 0; n < amplitude.length(); ++n, power *= leg_) {
      acb_mul(amplitude.raw()->coeffs + n, amplitude.raw()->coeffs + n, power.raw(), bits);
    }
    SeriesSum sum = watson_sum(amplitude, disc.terms, disc.bound, disc.radius, rate, order_);
    sum.value *= factor;
    sum.truncation = (sum.truncation * size_bound(factor)).upper();
    const bool is_tolerable =
        sum.value.is_finite() && sum.truncation.is_finite() &&
        log2_estimate(sum.truncation) <= wave_->attempt().log2_tolerance() + tolerated_excess_bits;
    return is_tolerable ? std::optional{sum} : std::nullopt;
  }

  WaveFunction* wave_;
  Ball start_;
  long order_;
  ComplexBall leg_;
  Ball length_;
  std::vector<ComplexBall> phase_;
  /// About Re(rate).
  double decay_ = 0;
};

}  // namespace

SeriesSum watson_sum(const Series& h, long count, const Ball& bound, const Ball& radius, const ComplexBall& rate,
                     long order) {
  const long bits = rate.bits();
  const Ball decay = rate.real().with_bits(Ball::default_bits).lower();
  if (!(radius > 1) || !(decay * order > count)) return {ComplexBall::indeterminate(), Ball::indeterminate()};
  ComplexBall scale{0, bits};
  acb_root_ui(scale.raw(), rate.raw(), static_cast<ulong>(order), bits);
  acb_inv(scale.raw(), scale.raw(), bits);

  const long known = std::min(count, h.length());
  std::vector<Ball> gammas;
  ComplexBall value{0, bits};
  ComplexBall power = scale;
  Ball total_size;
  for (long n = 0; n < known; ++n, power *= scale) {
    gammas.push_back(n < order ? gamma_of(n + 1, order, bits)
                               : gammas[static_cast<std::size_t>(n - order)] * (n + 1 - order) / order);
    const ComplexBall coefficient = h.coefficient(n, bits);
    if (coefficient.is_zero()) continue;
    acb_addmul_arb(value.raw(), (coefficient * power).raw(), gammas.back().raw(), bits);
    total_size += size_bound(coefficient);
  }
  const Ball omitted = bound / (pow(radius, count - 1) * (radius - 1)) * gamma_bound(count + 1, order) /
                       (pow(decay, Ball{count + 1} / order) * order);
  const Ball extension = total_size * exp(-decay) / (decay * order - count);
  return {value / order, (omitted + extension).upper()};
}

std::optional<SeriesSum> integrate_leg_by_series(WaveFunction& wave, const Ball& start, long order,
                                                 const ComplexBall& corner) {
  return LegSeries{wave, start, order, corner}.run();
}

}  // namespace oscquad::detail
