#include "study/law.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>
#include <valarray>

#include "theorems/line_fit.hpp"

namespace oscquad::detail {
namespace {

using Window = std::span<ErrorSample* const>;

/// A line through log(error), and the parabola that tests it. The abscissa is scaled to a range of 1.
struct Trend {
  double span = 0;
  double rise = std::nan("");
  double intercept = 0;
  /// The root mean square of the residuals, in decades.
  double scatter = 0;
  /// Of the rise: as the residuals give it, and with the noise that must be expected.
  double standard_error = 0;
  double doubt = 0;
  /// The slope at the upper end less that at the lower, and its standard error.
  double bend = 0;
  double bend_error = 0;
};

/// Its rise is NaN without three different finite abscissae.
Trend trend_of(Window window, double ErrorSample::* abscissa, double noise) {
  std::valarray<double> x(window.size());
  std::valarray<double> y(window.size());
  for (std::size_t k = 0; k < window.size(); ++k) {
    x[k] = window[k]->*abscissa;
    y[k] = window[k]->log_error;
  }
  const auto count = static_cast<double>(window.size());
  Trend trend{.span = x.max() - x.min()};
  // Polynomials of degrees 1 and 2 that are orthogonal on the abscissae.
  const std::valarray<double> u = (x - x.sum() / count) / trend.span;
  const double uu = (u * u).sum();
  const std::valarray<double> v = u * u - u * ((u * u * u).sum() / uu) - uu / count;
  const double vv = (v * v).sum();
  if (!(vv > 1e-20)) return trend;

  trend.rise = (u * y).sum() / uu;
  trend.intercept = (y.sum() - trend.rise * x.sum() / trend.span) / count;
  const std::valarray<double> off_line = y - y.sum() / count - trend.rise * u;
  trend.scatter = std::sqrt((off_line * off_line).sum() / (count - 2));
  trend.standard_error = trend.scatter / std::sqrt(uu);
  trend.doubt = std::max(trend.scatter, noise) / std::sqrt(uu);
  const double curvature = (v * y).sum() / vv;
  const std::valarray<double> off_parabola = off_line - curvature * v;
  const double residual = std::sqrt((off_parabola * off_parabola).sum() / std::max(1.0, count - 3));
  trend.bend = 2 * curvature;
  trend.bend_error = 2 * std::max(residual, noise) / std::sqrt(vv);
  return trend;
}

/// Both laws on the same samples.
class Contest {
 public:
  /// A tail is the last points only. Among many tails one fits by luck, so it must be shown to be straight.
  Contest(Window window, bool is_against_kappa, bool is_tail)
      : noise_{is_against_kappa ? 0.15 : 0.01},
        power_{trend_of(window, &ErrorSample::log_position, noise_)},
        geometric_{trend_of(window, &ErrorSample::position, noise_)},
        count_{static_cast<double>(window.size())},
        is_against_kappa_{is_against_kappa},
        is_tail_{is_tail} {}

  [[nodiscard]] Law law() const {
    const bool is_level = std::abs(power_.rise) < least_geometric_rise * std::min(1.0, power_.span);
    const bool has_rivals = std::isfinite(power_.rise) && std::isfinite(geometric_.rise) && !is_level;
    // log10 of the ratio of the likelihoods, for the exponential law.
    const double evidence = (count_ - 2) * std::log10(power_.doubt / geometric_.doubt);
    if (is_geometric() && (!has_rivals || evidence > (is_against_kappa_ ? 3 : 1))) return exponential();
    if (is_power() && (!has_rivals || is_against_kappa_ || evidence < -1)) return algebraic();
    return {failure()};
  }

  /// Relative to the rate.
  [[nodiscard]] double doubt() const {
    return law().exponent ? power_.doubt / power_size() : geometric_.doubt / std::abs(geometric_.rise);
  }

 private:
  /// A line that is nearly level is the power 0.
  static constexpr double least_geometric_rise = 0.5;

  /// An exponent near zero is judged as if it were this large.
  [[nodiscard]] double power_size() const { return std::max(std::abs(power_.rise), 1.5 * power_.span); }

  /// Relative to the slope. Under the wrong law that changes as fast as p does, and under n^-n a third as fast.
  [[nodiscard]] double most_bend() const {
    constexpr double overall = 0.3;
    constexpr double for_each_e_fold = 0.2;
    return std::fmin(overall, for_each_e_fold * std::numbers::ln10 * power_.span);
  }

  [[nodiscard]] bool bends(const Trend& trend, double size) const {
    return std::abs(trend.bend) > std::max(size * most_bend(), 3 * trend.bend_error);
  }

  [[nodiscard]] bool holds(const Trend& trend, double size) const {
    constexpr double most_doubt = 0.12;
    if (!std::isfinite(trend.rise) || trend.doubt > most_doubt * size) return false;
    return is_tail_ ? std::abs(trend.bend) + trend.bend_error <= size * most_bend() : !bends(trend, size);
  }

  /// Within one decade, a steep power mimics any fast decay, unless the points are right on it.
  [[nodiscard]] bool is_power() const {
    const bool may_mimic = power_.span < 1 && std::abs(power_.rise) > 10 * power_.span && power_.scatter > 0.05;
    return holds(power_, power_size()) && !may_mimic;
  }

  /// Against κ, errors that oscillate come from the ends of the range, and fall like a power.
  [[nodiscard]] bool is_geometric() const {
    const double size = std::abs(geometric_.rise);
    return size > least_geometric_rise && holds(geometric_, size) &&
           (!is_against_kappa_ || geometric_.scatter <= noise_);
  }

  [[nodiscard]] Law::Kind failure() const {
    // One dip of the error bends a few points.
    if (count_ < (is_against_kappa_ ? 5 : 4)) return Law::Kind::undetermined;
    const bool leaves_geometric = bends(geometric_, std::abs(geometric_.rise));
    if (leaves_geometric && geometric_.rise < -1 && geometric_.bend < 0) return Law::Kind::superexponential;
    const bool leaves_power = std::isfinite(power_.rise) ? bends(power_, power_size()) : leaves_geometric;
    return leaves_power ? Law::Kind::neither : Law::Kind::undetermined;
  }

  [[nodiscard]] Law algebraic() const {
    return {.kind = Law::Kind::algebraic,
            .exponent = power_.rise / power_.span,
            .standard_error = (is_against_kappa_ ? power_.doubt : power_.standard_error) / power_.span,
            .log10_constant = power_.intercept,
            .scatter = std::pow(10.0, power_.scatter)};
  }

  [[nodiscard]] Law exponential() const {
    const double base = std::pow(10.0, geometric_.rise / geometric_.span);
    return {.kind = Law::Kind::exponential,
            .base = base,
            .standard_error = base * std::numbers::ln10 * geometric_.standard_error / geometric_.span,
            .log10_constant = geometric_.intercept,
            .scatter = std::pow(10.0, geometric_.scatter)};
  }

  /// The least scatter to reckon with, in decades. Errors oscillate with κ, even if a few samples hide that.
  double noise_;
  Trend power_;
  Trend geometric_;
  double count_;
  bool is_against_kappa_;
  bool is_tail_;
};

/// A rule converges as κ or n grows, but as h or a tolerance shrinks.
ErrorSamples towards_convergence(std::span<ErrorSample> samples, bool is_against_kappa) {
  ErrorSamples ordered;
  for (ErrorSample& sample : samples) {
    if (sample.use == PointUse::fitted) ordered.push_back(&sample);
  }
  std::ranges::sort(ordered, {}, [](const ErrorSample* sample) {
    // Past the range of double, only the logarithm tells positions apart.
    return std::tuple{sample->position, std::isnan(sample->log_position) ? 0 : sample->log_position, sample};
  });
  LineFit by_rank;
  for (std::size_t k = 0; k < ordered.size(); ++k) by_rank.add(static_cast<double>(k), ordered[k]->log_error);
  // Where the errors turn, their slope does not tell the direction. A count converges upwards, and a step downwards.
  const auto is_count = [](const ErrorSample* sample) { return sample->position == std::round(sample->position); };
  const bool runs_down =
      turning_point(ordered) ? !std::ranges::all_of(ordered, is_count) : by_rank.slope().value_or(0) > 0;
  if (!is_against_kappa && runs_down) std::ranges::reverse(ordered);
  return ordered;
}

bool has_same_rate(const Law& a, const Law& b) {
  const auto rate = [](const Law& law) { return law.base ? std::log(*law.base) : law.exponent.value_or(0); };
  return a.kind == b.kind && std::abs(rate(a) - rate(b)) <= 0.01 * std::abs(rate(a));
}

}  // namespace

Law find_law(std::span<ErrorSample> samples, bool is_against_kappa) {
  ErrorSamples ordered = towards_convergence(samples, is_against_kappa);
  remove_floor(ordered, is_against_kappa);
  if (ordered.size() < 3) return {};
  const Contest whole{ordered, is_against_kappa, false};
  Law law = whole.law();
  std::optional<double> doubt = law.standard_error ? std::optional{whole.doubt()} : std::nullopt;
  // A law may set in late. The last points overrule the rest only if they follow it far more closely.
  const std::size_t fewest = std::max<std::size_t>(4, ordered.size() / 3);
  constexpr std::size_t most_tries = 50;
  constexpr double times_closer = 2;
  std::size_t start = 0;
  for (std::size_t first = 1; first + fewest <= ordered.size(); first += 1 + ordered.size() / most_tries) {
    const Contest tail{Window{ordered}.subspan(first), is_against_kappa, true};
    const Law later = tail.law();
    if (!later.standard_error) continue;
    if (doubt && (times_closer * tail.doubt() > *doubt || has_same_rate(law, later))) continue;
    law = later;
    doubt = tail.doubt();
    start = first;
  }
  for (ErrorSample* sample : Window{ordered}.first(start)) sample->use = PointUse::before_law;
  return law;
}

}  // namespace oscquad::detail
