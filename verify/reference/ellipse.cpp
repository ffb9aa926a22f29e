#include "reference/ellipse.hpp"

#include <algorithm>
#include <array>
#include <complex>
#include <numbers>

#include "reference/gauss_nodes.hpp"

namespace oscquad::detail {
namespace {

using std::numbers::ln2;

/// The parameters that are tried, from the widest ellipse down.
constexpr std::array<double, 13> parameters{256, 64, 24, 14, 9, 6.5, 5, 4, 3.25, 2.75, 2.375, 2, 1.6875};

/// Only on an ellipse thinner than this is a centred form narrow enough to be worth its cost.
constexpr double widest_centred_parameter = 5;

/// The same polynomial in Chebyshev's basis, by Horner's rule with u T_k = (T_(k+1) + T_|k-1|) / 2.
template <class Complex, class Halve>
std::vector<Complex> in_chebyshev_basis(const std::vector<Complex>& polynomial, const Halve& halve) {
  std::vector<Complex> result;
  for (auto coefficient = polynomial.rbegin(); coefficient != polynomial.rend(); ++coefficient) {
    std::vector<Complex> next(result.size() + 1);
    for (std::size_t k = 0; k < result.size(); ++k) {
      const Complex share = halve(result[k]);
      next[k + 1] += share;
      next[k == 0 ? 1 : k - 1] += share;
    }
    next[0] += *coefficient;
    result = std::move(next);
  }
  return result;
}

/// What growth_on_ellipse will come to, in doubles.
class GrowthEstimate {
 public:
  explicit GrowthEstimate(const std::vector<ComplexBall>& polynomial) {
    for (const ComplexBall& term : polynomial) terms_.emplace_back(term.real().to_double(), term.imag().to_double());
    terms_[0].real(0);
    terms_ = in_chebyshev_basis(terms_, [](std::complex<double> z) { return z / 2.0; });
  }

  double operator()(double rho) const {
    double growth = -terms_[0].imag();
    double power = 1;
    for (std::size_t k = 1; k < terms_.size(); ++k) {
      power *= rho;
      const double along = terms_[k].imag() * (power + 1 / power);
      const double across = terms_[k].real() * (power - 1 / power);
      growth += std::sqrt(along * along + across * across) / 2;
    }
    return growth;
  }

 private:
  std::vector<std::complex<double>> terms_;
};

/// Contains the ellipse about the stretch.
ComplexBall box_around(const Stretch& stretch, const Ball& rho) {
  const Ball major = ldexp(rho + 1 / rho, -1);
  const Ball minor = ldexp(rho - 1 / rho, -1);
  const ComplexBall half = stretch.half.with_bits(Ball::default_bits);
  ComplexBall box = stretch.centre;
  arb_add_error(acb_realref(box.raw()), size_bound({half.real() * major, half.imag() * minor}).raw());
  arb_add_error(acb_imagref(box.raw()), size_bound({half.imag() * major, half.real() * minor}).raw());
  return box;
}

/// Bounds -Im phase in the ellipse; not finite unless the phase is holomorphic there.
Ball phase_growth(WaveFunction& wave, const Stretch& stretch, const ComplexBall& box, const Ball& rho,
                  double expected) {
  const auto length = static_cast<long>(stretch.phase.size());
  if (wave.phase_degree().value_or(length) < length) return growth_on_ellipse(stretch.phase, rho);
  constexpr double tolerated_nats = 4;  // That costs about one more node, less than a Taylor series does.
  Ball direct = Ball::indeterminate();
  if (stretch.half.is_real() && stretch.centre.is_real()) {
    const Series* range = wave.phase_series(box, 1);
    if (range != nullptr) direct = (-range->coefficient(0, Ball::default_bits).imag()).upper();
    if (range != nullptr && direct.to_double() < expected + tolerated_nats) return direct;
  }
  const Series* series = wave.phase_series(box, length + 1);
  if (series == nullptr) series = wave.phase_series(box, length + 1, effort_at(stretch.depth));
  if (series == nullptr) return direct;
  const Ball reach = size_bound(stretch.half) * ldexp(rho + 1 / rho, -1);
  const Ball remainder = size_bound(series->coefficient(length, Ball::default_bits)) * pow(reach, length);
  const Ball by_taylor = (growth_on_ellipse(stretch.phase, rho) + remainder).upper();
  return direct < by_taylor ? direct : by_taylor;
}

/// Nodes cost more than evaluations at high precision, so there the stretches are cut finer instead.
double highest_ellipse_degree(double nats) {
  constexpr double always_allowed = 160;
  constexpr double cheap_degree = 360;
  constexpr double nats_per_cheap_node = 2;
  constexpr double nats_per_dear_node = 4.4;  // What an ellipse with the parameter 9 gains.
  return std::max({always_allowed, std::min(nats / nats_per_cheap_node, cheap_degree), nats / nats_per_dear_node});
}

}  // namespace

Stretch::Stretch(WaveFunction& wave, const ComplexBall& from, const ComplexBall& to, long depth)
    : from{from}, to{to}, centre{ldexp(from + to, -1)}, half{ldexp(to - from, -1)}, depth{depth} {
  // A short polynomial is taken whole. Other phases get more terms once bisection has shown that few do not serve.
  constexpr long max_exact_degree = 16;
  constexpr long few_terms = 4;
  const long degree = wave.phase_degree().value_or(max_exact_degree + 1);
  const long usual = effort_at(depth) == Effort::plain ? few_terms : 2 * few_terms;
  const long length = degree <= max_exact_degree ? degree + 1 : usual;
  const Series* series = wave.phase_series(centre, length);
  if (series == nullptr) return;
  ComplexBall power = 1;
  for (long k = 0; k < length; ++k) {
    phase.push_back(series->coefficient(k, Ball::default_bits) * power);
    power *= half.with_bits(Ball::default_bits);
  }
}

double Stretch::log2_turn() const {
  Ball total;
  for (std::size_t k = 1; k < phase.size(); ++k) total += size_bound(phase[k]);
  return log2_estimate(total) + 1;
}

Ball gauss_error(const Ball& bound, const Ball& rho, long degree) {
  return (bound * 64 / (15 * (rho * rho - 1) * pow(rho, 2 * degree - 2))).upper();
}

Ball growth_on_ellipse(const std::vector<ComplexBall>& polynomial, const Ball& rho) {
  const auto terms = in_chebyshev_basis(polynomial, [](const ComplexBall& z) { return ldexp(z, -1); });
  Ball growth = -terms[0].imag();
  Ball power = 1;
  for (std::size_t k = 1; k < terms.size(); ++k) {
    power *= rho;
    const Ball inverse = 1 / power;
    growth += ldexp(size_bound({terms[k].imag() * (power + inverse), terms[k].real() * (power - inverse)}), -1);
  }
  return growth.upper();
}

std::optional<GaussChoice> choose_gauss_rule(WaveFunction& wave, const Stretch& stretch) {
  constexpr double log_gauss_constant = 1.6;  // A little above log(64/15).
  constexpr double kept_guard_bits = 16;      // For the rounding of terms that are computed with fewer bits.
  if (stretch.phase.empty()) return std::nullopt;
  const Ball length = size_bound(stretch.half);
  const double allowed = (wave.attempt().log2_tolerance() - log2_estimate(length)) * ln2 - log_gauss_constant;
  const double limit = highest_ellipse_degree(wave.attempt().aim().depth * ln2);
  const GrowthEstimate growth{stretch.phase};
  const double typical = log2_estimate(wave.amplitude_bound(stretch.centre, Holomorphy::not_needed)) * ln2;
  // The centre may be a zero of the amplitude.
  const double least_log = std::max(typical, allowed);
  const auto degree_for = [&](double rho, double log_bound) { return (log_bound - allowed) / (2 * std::log(rho)); };
  const auto hoped_degree = [&](double rho) { return degree_for(rho, least_log + growth(rho)); };

  double best_degree = limit;
  std::optional<std::pair<double, Ball>> best;
  double log_amplitude = 0;
  for (const auto* rho = std::ranges::min_element(parameters, {}, hoped_degree); rho != parameters.end(); ++rho) {
    if (!(hoped_degree(*rho) < best_degree - 1) || best_degree <= 2) break;
    const ComplexBall box = box_around(stretch, Ball{*rho});
    const Ball amplitude = wave.amplitude_bound(
        box, Holomorphy::required, *rho < widest_centred_parameter ? effort_at(stretch.depth) : Effort::plain);
    if (!amplitude.is_finite()) continue;
    const Ball exponent = phase_growth(wave, stretch, box, Ball{*rho}, growth(*rho));
    if (!exponent.is_finite()) continue;
    const double degree = degree_for(*rho, log2_estimate(amplitude) * ln2 + exponent.to_double());
    if (degree < best_degree) {
      best_degree = degree;
      best = {*rho, amplitude * exp(exponent)};
      log_amplitude = log2_estimate(amplitude) * ln2;
    } else if (best) {
      break;
    }
  }
  if (!best) return std::nullopt;
  const long degree = available_degree(static_cast<long>(std::ceil(std::max(best_degree, 2.0))));
  const double spare_bits =
      wave.attempt().aim().depth - std::max(log_amplitude + growth(1) - allowed, 0.0) / ln2 - kept_guard_bits;
  const long bits = wave.attempt().bits() - static_cast<long>(std::max(spare_bits, 0.0));
  return GaussChoice{degree, gauss_error(best->second * length, Ball{best->first}, degree), bits};
}

}  // namespace oscquad::detail
