#pragma once
// Sections 3 and 5 of Ma & Xu: CMFE, the composite moment-free Filon rule of exponential order.
// It keeps CMFP's partitions (3.2) and (4.16), varies the degree along them, and has a geometric Gauss mesh.
// The symbols are those of cmfp.hpp.

#include <algorithm>
#include <cmath>
#include <oscquad/rules/cmfp.hpp>

namespace oscquad::detail {

class Cmfe {
 public:
  /// (3.5), or the sum of (5.1) and (5.3).
  template <Real T>
  [[nodiscard]] static rules::Plan<T> plan(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
    using std::pow;
    const int n = parameters.n.value();
    if (parameters.form == rules::Form::smooth) {
      // (3.5): m_j = ⌈n(n-1)/(n+1-j)⌉.
      return smooth_plan(frame, parameters, [n](int j) { return degree(n * (n - 1.0) / (n + 1 - j)); });
    }
    // (5.1): ⌈jε⌉ points on piece j, between the points x_j = γ^(s-j).
    const auto x_j = [&](int j) -> T { return pow(parameters.gamma.value(), frame.number(parameters.s.value() - j)); };
    const auto points = [epsilon = parameters.epsilon.value()](int j) {
      return count_up(j * epsilon, "the Gauss points on one piece, s times epsilon,", max_gauss_points);
    };
    // (5.3): N_j = ⌈q_j⌉ and m_j = n + ⌈(n+1-j)(1-α)⌉, where Ψ = f/g' behaves like y^α at y = g(0).
    const double alpha = (1 + Scalar<T>::to_double(parameters.mu.value())) / (parameters.stationary_order + 1) - 1;
    const auto m_j = [=](int j) { return n + degree((n + 1 - j) * (1 - alpha)); };
    return {.near = near_part(frame, parameters, x_j, points),
            .far = far_part(frame, parameters, panel_count, m_j),
            .nodes = parameters.nodes,
            .end = parameters.end};
  }

  /// The paper gives no defaults. Ours aim at an error of exp(-accuracy).
  template <Real T>
  static void complete(const Frame<T>& frame, rules::Parameters<T>& parameters) {
    const double accuracy = target_accuracy(frame.number.bits);
    complete_form(frame, parameters);
    if (parameters.form == rules::Form::smooth) {
      complete_intervals(parameters, smooth_intervals(log_wavenumber(frame, parameters), accuracy));
      return;
    }
    complete_sigma(frame, parameters);
    complete_gauss_mesh(frame, parameters, accuracy);
    const int r = parameters.stationary_order;
    complete_intervals(parameters, far_intervals(log_wavenumber(frame, parameters), r, accuracy));
  }

 private:
  static int degree(double x) { return count_up(x, "the degree of a panel, which grows with n,", max_degree); }

  /// Per degree, the logarithm of the factor by which interpolation on [ratio, 1] gains on a singularity at 0.
  static double convergence_rate(double ratio) { return 2 * std::atanh(std::sqrt(ratio)); }

  template <Real T>
  static void complete_gauss_mesh(const Frame<T>& frame, rules::Parameters<T>& parameters, double accuracy) {
    constexpr double default_gamma = 0.125;  // Exact in every scalar, and near the ratio that needs fewest points.
    constexpr double spare_pieces = 3;       // The bound (5.2) starts from γ^(-2-μ), not from 1.
    constexpr double epsilon_margin = 1.25;  // The rate below holds only in the limit.
    constexpr double epsilon_grid = 64;      // So that ε is short to print, and jε is exact.
    parameters.gamma = parameters.gamma.value_or(frame.number(default_gamma));
    const double gamma = Scalar<T>::to_double(*parameters.gamma);
    require(gamma > 0 && gamma < 1, "the rule needs 0 < gamma < 1");
    const double gain_per_piece = -decay_in_x(frame, parameters) * std::log(gamma);
    if (!parameters.s) {
      parameters.s = piece_count(spare_pieces + accuracy / gain_per_piece);
      require(is_tolerable_loss((1 - *parameters.s) * gain_per_piece, frame.number.bits),
              "mu is too near -1, or gamma too near 1, for the default s: the dropped piece would hold much of the "
              "integral; give s, or use integrate");
    }
    // The Gauss error must fall from piece to piece at least as fast as the dropped piece shrinks.
    const double least = gain_per_piece / (2 * convergence_rate(gamma));
    parameters.epsilon = parameters.epsilon.value_or(std::ceil(epsilon_margin * epsilon_grid * least) / epsilon_grid);
    require(*parameters.epsilon > 0, "the rule needs epsilon > 0");
    require_between("s", *parameters.s, 2, max_levels);
  }

  static int smooth_intervals(double log_kappa, double accuracy) {
    constexpr double gain_per_interval = 12;  // About five digits, as the degrees rise with n.
    // At small κ the first interval, whose degree is only n - 1, is long.
    const int fewest = log_kappa < 2 ? 6 : 4;
    return fewest + static_cast<int>(accuracy / gain_per_interval);
  }

  static int far_intervals(double log_kappa, int r, double accuracy) {
    constexpr int affordable = 100;  // The top degree is then 200 to 300.
    // The convergence rate on the worst panel, the first of the q_j into which an interval is cut.
    const auto worst_rate = [=](int n) {
      const double growth = std::exp(log_kappa / (n * (r + 1.0)));
      const double panels = (r + 1) * std::pow(growth, r);
      return convergence_rate(std::pow(1 + (growth - 1) / panels, -(r + 1)));
    };
    // The work goes as n³ κ^(r/((r+1)n)), so a smaller n than this would cost more.
    const double cheapest = std::min<double>(affordable, log_kappa * r / (3 * (r + 1)));
    const double best_rate = r == 0 ? 2.5 : 3.2;  // f has singularities of its own, so no more is counted on.
    int n = static_cast<int>(std::max(cheapest, accuracy / best_rate));
    while (n < affordable && (n + 2) * worst_rate(n) < accuracy) ++n;
    return n;
  }
};

}  // namespace oscquad::detail

namespace oscquad::rules {

/// cmfe(problem, parameters) or cmfe.plan(problem, parameters), in the smooth or the singular form.
inline constexpr NamedRule<detail::Cmfe> cmfe{};

}  // namespace oscquad::rules
