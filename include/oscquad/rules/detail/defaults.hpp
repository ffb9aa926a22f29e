#pragma once
// Default parameters, and the checks on given ones. These are choices; none of them is a bound.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/rules/detail/oscillator.hpp>
#include <oscquad/scalar/scalar.hpp>

namespace oscquad::detail {

template <Real T>
[[nodiscard]] long working_bits(const Oscillator<T>& oscillator) {
  return std::max(
      {Scalar<T>::bits(oscillator.kappa), Scalar<T>::bits(oscillator.from), Scalar<T>::bits(oscillator.to)});
}

/// The oscillator seen from the graded end, as a function of t in [0, 1].
template <Real T>
struct Frame {
  Frame(const Oscillator<T>& oscillator, rules::End end)
      : number{working_bits(oscillator)},
        origin{Scalar<T>::with_bits(end == rules::End::from ? oscillator.from : oscillator.to, number.bits)},
        far_end{Scalar<T>::with_bits(end == rules::End::from ? oscillator.to : oscillator.from, number.bits)},
        length{far_end - origin} {}

  [[nodiscard]] T at(const T& t) const { return origin + length * t; }

  Numbers<T> number;
  T origin;
  T far_end;
  T length;
};

/// The paper's κ or κ_σ, which sets the scale of the mesh. It must exceed 1; where it does not, 2 stands in.
template <Real T>
[[nodiscard]] T mesh_wavenumber(const Oscillator<T>& oscillator, const rules::Parameters<T>& parameters) {
  using std::abs;
  using std::pow;
  const Frame<T> frame{oscillator, parameters.end};
  T wavenumber = Scalar<T>::with_bits(abs(oscillator.kappa), frame.number.bits);
  if (parameters.form == rules::Form::singular) {
    const T scale = pow(abs(frame.length), frame.number(parameters.stationary_order + 1));
    wavenumber = wavenumber * larger<T>(frame.number(1), parameters.sigma.value() * scale);
  }
  require(Scalar<T>::is_finite(wavenumber), "kappa times sigma is not finite in this precision");
  return rough_size(wavenumber) > 1.000001 ? wavenumber : frame.number(2);
}

/// σ from g' at the ends: exact if r = 0, since g' is monotone, and for a pure power.
template <Real T>
[[nodiscard]] T sigma_from_slopes(const Oscillator<T>& oscillator, const rules::Parameters<T>& parameters) {
  using std::abs;
  using std::pow;
  const Frame<T> frame{oscillator, parameters.end};
  const int r = parameters.stationary_order;
  const T far_slope = abs(oscillator.phase_derivative(frame.far_end));
  if (r == 0) return larger<T>(far_slope, abs(oscillator.phase_derivative(frame.origin)));
  return far_slope / (frame.number(r + 1) * pow(abs(frame.length), frame.number(r)));
}

/// Per degree, the logarithm of the factor by which interpolation on [ratio, 1] gains on a singularity at 0.
inline double convergence_rate(double ratio) { return 2 * std::atanh(std::sqrt(ratio)); }

/// The defaults aim at an error of exp(-accuracy). Past quad precision that grows costly, so it is left to the caller.
inline double target_accuracy(long bits) { return static_cast<double>(std::min(bits, 113L)) * std::numbers::ln2; }

/// The convergence rate on the worst panel of singular CMFE, the first of the q_j into which an interval is cut.
inline double far_convergence_rate(double log_wavenumber, int n, int r) {
  const double growth = std::exp(log_wavenumber / (n * (r + 1.0)));
  const double panels = (r + 1) * std::pow(growth, r);
  return convergence_rate(std::pow(1 + (growth - 1) / panels, -(r + 1)));
}

inline int default_intervals(rules::Method method, rules::Form form, int r, double log_wavenumber, double accuracy) {
  if (method == rules::Method::cmfp)
    return std::max(8, 1 + static_cast<int>(std::ceil(log_wavenumber / std::numbers::ln2)));
  // At small κ the first interval, whose degree is only n - 1, is long.
  if (form == rules::Form::smooth) return (log_wavenumber < 2 ? 6 : 4) + static_cast<int>(accuracy / 12);
  constexpr int affordable = 100;
  // The work goes as n³ κ^(r/((r+1)n)), so a smaller n than this would cost more.
  const double cheapest = std::min<double>(affordable, log_wavenumber * r / (3 * (r + 1)));
  int n = static_cast<int>(std::max(cheapest, accuracy / (r == 0 ? 2.5 : 3.2)));
  while (n < affordable && (n + 2) * far_convergence_rate(log_wavenumber, n, r) < accuracy) ++n;
  return n;
}

/// Near a singular end, a rule leaves out a share exp(log_share) of the integral. Past a point that is no rounding
/// error, but a wrong answer.
inline bool is_tolerable_loss(double log_share, long bits) {
  return log_share < std::max(std::log(1e-4), -target_accuracy(bits) / 3);
}

inline void require_tolerable_underflow(double log_share, long bits) {
  require(is_tolerable_loss(log_share, bits),
          "much of the integral lies nearer to the singular end than this precision can resolve, since mu is near -1 "
          "or kappa is huge; raise the precision, or use integrate");
}

/// 1 + α, where f/g' grows like the power α of g.
template <Real T>
[[nodiscard]] double decay_in_phase(const rules::Parameters<T>& parameters) {
  const T& mu = parameters.mu.value();
  return Scalar<T>::to_double(mu + numbers_like(mu)(1)) / (parameters.stationary_order + 1);
}

template <Real T>
void complete_clenshaw_curtis(rules::Parameters<T>& parameters, double accuracy) {
  const bool composite = parameters.method == rules::Method::cfcc;
  parameters.m = parameters.m.value_or(composite ? 8 : static_cast<int>(accuracy));
  require_between("m", *parameters.m, 1, max_degree);
  require(composite || parameters.form == rules::Form::smooth,
          "fcc needs a smooth f and no stationary point; use cfcc");
  if (!composite) return;
  parameters.n = parameters.n.value_or(64);
  require_between("n", *parameters.n, 2, max_levels);
  // The full order needs q > (m + 1)/(1 + α).
  parameters.grading = parameters.grading.value_or(std::floor((*parameters.m + 1) / decay_in_phase(parameters)) + 1);
  require(*parameters.grading >= 1 && std::isfinite(*parameters.grading), "the rule needs a finite grading q >= 1");
  parameters.plain_below = parameters.plain_below.value_or(0);
  require(*parameters.plain_below >= 0 && std::isfinite(*parameters.plain_below),
          "the switch to plain Clenshaw-Curtis must be finite and not negative");
  parameters.first_panel = parameters.first_panel.value_or(rules::FirstPanel::zero);
  require(parameters.first_panel == rules::FirstPanel::zero ||
              (parameters.stationary_order == 0 && decay_in_phase(parameters) >= 1),
          "a linear first panel needs f/g' finite at the end: mu >= 0 and no stationary point");
}

template <Real T>
void complete_near_part(rules::Parameters<T>& parameters, const Numbers<T>& number, double accuracy) {
  const double decay = Scalar<T>::to_double(parameters.mu.value() + number(1));
  const auto levels = [](double wanted) { return static_cast<int>(std::ceil(std::min(wanted, 5000.0))); };
  if (parameters.method == rules::Method::cmfp) {
    parameters.gauss_points = parameters.gauss_points.value_or(8);
    parameters.s = parameters.s.value_or(levels(32 / std::min(decay, 1.0)));
    require_between("the number of Gauss points", *parameters.gauss_points, 1, max_gauss_points);
  } else {
    parameters.gamma = parameters.gamma.value_or(number(0.125));
    const double gamma = Scalar<T>::to_double(*parameters.gamma);
    require(gamma > 0 && gamma < 1, "the rule needs 0 < gamma < 1");
    if (!parameters.s) {
      parameters.s = levels(3 + accuracy / (-decay * std::log(gamma)));
      require(is_tolerable_loss((*parameters.s - 1) * decay * std::log(gamma), number.bits),
              "mu is too near -1, or gamma too near 1, for the default s: the dropped piece would hold much of the "
              "integral; give s, or use integrate");
    }
    // The Gauss error must fall from piece to piece at least as fast as the dropped piece shrinks.
    const double least_epsilon = -decay * std::log(gamma) / (2 * convergence_rate(gamma));
    parameters.epsilon = parameters.epsilon.value_or(std::ceil(1.25 * 64 * least_epsilon) / 64);
    require(*parameters.epsilon > 0, "the rule needs epsilon > 0");
  }
  require_between("s", *parameters.s, 2, max_levels);
}

/// Fills in every parameter that the rule reads. Throws InputError for one that the rule does not allow.
template <Real T>
[[nodiscard]] rules::Parameters<T> with_defaults(const Oscillator<T>& oscillator, rules::Parameters<T> parameters) {
  using std::log;
  require(parameters.method != rules::Method::automatic, "the automatic rule has no fixed points; call automatic()");
  require(Scalar<T>::is_finite(oscillator.kappa), "kappa is not finite in this precision");
  require(Scalar<T>::is_finite(oscillator.to - oscillator.from), "the rules need a finite range");
  require(!Scalar<T>::vanishes(oscillator.to - oscillator.from), "the rules need two different limits");
  const Numbers<T> number{working_bits(oscillator)};
  const double accuracy = target_accuracy(number.bits);
  if (parameters.method == rules::Method::cfcc) parameters.form = rules::Form::singular;
  const bool singular = parameters.form == rules::Form::singular;
  if (singular) {
    require_between("the stationary order r", parameters.stationary_order, 0, max_degree);
    parameters.mu = parameters.mu.value_or(number(0));
    require(number(-1) < *parameters.mu && *parameters.mu < number(1), "the rule needs -1 < mu < 1");
  } else {
    require(parameters.stationary_order == 0 && (!parameters.mu || Scalar<T>::vanishes(*parameters.mu)),
            "the smooth form needs a smooth f and no stationary point; use the singular form");
  }
  if (inverts_phase(parameters.method)) {
    complete_clenshaw_curtis(parameters, accuracy);
    return parameters;
  }
  if (singular) {
    if (!parameters.sigma) parameters.sigma = sigma_from_slopes(oscillator, parameters);
    require(!(*parameters.sigma < number(0)) && Scalar<T>::is_finite(*parameters.sigma),
            "the rule needs a smooth g, with a finite sigma > 0");
    complete_near_part(parameters, number, accuracy);
  }
  const double log_wavenumber = Scalar<T>::to_double(log(mesh_wavenumber(oscillator, parameters)));
  parameters.n = parameters.n.value_or(
      default_intervals(parameters.method, parameters.form, parameters.stationary_order, log_wavenumber, accuracy));
  require_between("n", *parameters.n, singular ? 1 : 2, max_levels);
  if (parameters.method == rules::Method::cmfp) {
    parameters.m = parameters.m.value_or(8);
    require_between("m", *parameters.m, 1, max_degree);
    require(*parameters.m > 1 || parameters.stationary_order == 0, "at a stationary point CMFP needs m >= 2");
  }
  return parameters;
}

}  // namespace oscquad::detail
