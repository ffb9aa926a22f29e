#pragma once
// The defaults and the checks on parameters that several rules share. These are choices; none of them is a bound.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <oscquad/rules/detail/oscillator.hpp>
#include <string>

namespace oscquad::detail {

/// The paper's counts are often exact integers, which rounding must not push up.
inline constexpr double rounding_slack = 1e-12;

/// ⌈x⌉, at least 1.
inline int count_up(double x, const char* what, long limit) {
  const double count = std::ceil(x * (1 - rounding_slack));
  if (count <= static_cast<double>(limit)) return std::max(1, static_cast<int>(count));
  throw InputError{std::string{what} + " would pass the limit of " + std::to_string(limit)};
}

inline int panel_count(double x) {
  require(!std::isnan(x), "the rule needs g and g' finite on the range, and g strictly monotone in this precision");
  return count_up(x, "the number of panels on one interval, which grows with |g'| and falls with n,", max_evaluations);
}

/// A default s.
inline int piece_count(double wanted) {
  constexpr double most = 5000;  // The wish grows without bound as μ nears -1.
  return static_cast<int>(std::ceil(std::min(wanted, most)));
}

/// The defaults aim at an error of exp(-accuracy).
inline double target_accuracy(long bits) {
  constexpr long quad_bits = 113;  // Past quad precision that grows costly, so it is left to the caller.
  return static_cast<double>(std::min(bits, quad_bits)) * std::numbers::ln2;
}

/// Near a singular end, a rule leaves out a share exp(log_share) of the integral.
inline bool is_tolerable_loss(double log_share, long bits) {
  constexpr double tolerable = 1e-4;  // More than this, and than a third of the digits, is a wrong answer.
  return log_share < std::max(std::log(tolerable), -target_accuracy(bits) / 3);
}

inline void require_tolerable_underflow(double log_share, long bits) {
  require(is_tolerable_loss(log_share, bits),
          "much of the integral lies nearer to the singular end than this precision can resolve, since mu is near -1 "
          "or kappa is huge; raise the precision, or use integrate");
}

/// The paper's κ or κ_σ, which sets the scale of the mesh. It must exceed 1; where it does not, 2 stands in.
template <Real T>
[[nodiscard]] T mesh_wavenumber(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
  using std::abs, std::pow;
  constexpr double least = 1.000001;  // Any nearer to 1, and the points of the mesh would run together.
  T wavenumber = Scalar<T>::with_bits(abs(frame.kappa), frame.number.bits);
  if (parameters.form == rules::Form::singular) {
    const T scale = pow(abs(frame.length), frame.number(parameters.stationary_order + 1));
    wavenumber = wavenumber * larger<T>(frame.number(1), parameters.sigma.value() * scale);
  }
  require(Scalar<T>::is_finite(wavenumber), "kappa times sigma is not finite in this precision");
  return rough_size(wavenumber) > least ? wavenumber : frame.number(2);
}

template <Real T>
[[nodiscard]] double log_wavenumber(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
  using std::log;
  return Scalar<T>::to_double(log(mesh_wavenumber(frame, parameters)));
}

/// 1 + μ: the integral over [0, x] falls like this power of x.
template <Real T>
[[nodiscard]] double decay_in_x(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
  return Scalar<T>::to_double(parameters.mu.value() + frame.number(1));
}

/// μ and r.
template <Real T>
void complete_form(const Frame<T>& frame, rules::Parameters<T>& parameters) {
  if (parameters.form == rules::Form::singular) {
    require_between("the stationary order r", parameters.stationary_order, 0, max_degree);
    parameters.mu = parameters.mu.value_or(frame.number(0));
    require(frame.number(-1) < *parameters.mu && *parameters.mu < frame.number(1), "the rule needs -1 < mu < 1");
  } else {
    require(parameters.stationary_order == 0 && (!parameters.mu || Scalar<T>::vanishes(*parameters.mu)),
            "the smooth form needs a smooth f and no stationary point; use the singular form");
  }
}

/// σ of Assumption 4.1, from g' at the ends: exact if r = 0, since g' is monotone, and for a pure power.
template <Real T>
void complete_sigma(const Frame<T>& frame, rules::Parameters<T>& parameters) {
  using std::abs, std::pow;
  const int r = parameters.stationary_order;
  if (!parameters.sigma) {
    parameters.sigma = r == 0 ? frame.steepest(frame.far_end, frame.origin)
                              : T{abs(frame.phase_derivative(frame.far_end)) /
                                  (frame.number(r + 1) * pow(abs(frame.length), frame.number(r)))};
  }
  require(!(*parameters.sigma < frame.number(0)) && Scalar<T>::is_finite(*parameters.sigma),
          "the rule needs a smooth g, with a finite sigma > 0");
}

/// n. The partition (3.2) divides by n - 1.
template <Real T>
void complete_intervals(rules::Parameters<T>& parameters, int wanted) {
  parameters.n = parameters.n.value_or(wanted);
  require_between("n", *parameters.n, parameters.form == rules::Form::singular ? 1 : 2, max_levels);
}

/// High enough for eight digits or so on a graded mesh, and low enough for equispaced nodes.
inline constexpr int default_degree = 8;

template <Real T>
void complete_degree(rules::Parameters<T>& parameters, int wanted = default_degree) {
  parameters.m = parameters.m.value_or(wanted);
  require_between("m", *parameters.m, 1, max_degree);
}

}  // namespace oscquad::detail
