#pragma once
// Sections 3 and 4 of Ma & Xu: CMFP, the composite moment-free Filon rule of polynomial order.
// The paper's x in [0, 1] is frame.at(x) here, and j counts from 1 as it does there. M_j is the largest |g'| on
// [x_(j-1), x_j]. In section 4, f ~ x^μ and g ~ x^(r+1) at 0, σ = max |g^(r+1)| / (r+1)!, and κ_σ = κ · max(1, σ).

#include <algorithm>
#include <cmath>
#include <numbers>
#include <oscquad/rules/detail/defaults.hpp>
#include <oscquad/rules/plan.hpp>
#include <vector>

namespace oscquad::detail {

// The partitions come first. As in the paper, CMFE uses them too, with degrees of its own.

/// Section 3: N_j = ⌈M_j⌉ panels of degree m_j between the points (3.2), x_0 = 0 and x_j = κ^((j-n)/(n-1)).
template <Real T, class Degree>
[[nodiscard]] rules::Plan<T> smooth_plan(const Frame<T>& frame, const rules::Parameters<T>& parameters,
                                         const Degree& m_j) {
  using std::pow;
  const T kappa = mesh_wavenumber(frame, parameters);
  const int n = parameters.n.value();
  rules::Plan<T> plan{.nodes = parameters.nodes, .end = parameters.end};
  T from = frame.origin;
  for (int j = 1; j <= n; ++j) {
    pass(frame.checkpoint);
    const T to = j == n ? frame.far_end : frame.at(pow(kappa, frame.number.ratio(j - n, n - 1)));
    const int degree = m_j(j);
    plan.far.push_back({from, to, panel_count(rough_size<T>(frame.steepest(from, to) * frame.length)), degree});
    from = to;
  }
  return plan;
}

/// (4.2): λ = κ_σ^(-1/(r+1)). The integrand hardly oscillates on [0, λ], and is smooth on [λ, 1].
template <Real T>
[[nodiscard]] T split_point(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
  using std::pow;
  return pow(mesh_wavenumber(frame, parameters), frame.number.ratio(-1, parameters.stationary_order + 1));
}

/// The integral (4.3) over [0, λ]: m_j Gauss points on [λx_j, λx_(j+1)] for 0 < j < s, and nothing below λx_1.
template <Real T, class Point, class Points>
[[nodiscard]] std::vector<rules::GaussPiece<T>> near_part(const Frame<T>& frame, const rules::Parameters<T>& parameters,
                                                          const Point& x_j, const Points& m_j) {
  using std::log;
  const T lambda = split_point(frame, parameters);
  std::vector<rules::GaussPiece<T>> near;
  for (int j = 1; j < parameters.s.value(); ++j) {
    pass(frame.checkpoint);
    near.push_back({j == 1 ? frame.at(lambda * x_j(1)) : near.back().to, frame.at(lambda * x_j(j + 1)), m_j(j)});
  }
  // A piece that T cannot tell from the singular end joins the one that is dropped.
  if (std::erase_if(near, [&](const auto& piece) { return Scalar<T>::vanishes(piece.from - frame.origin); }) > 0) {
    const T one = frame.number(1);
    const T lost = near.empty() ? one : T{(near.front().from - frame.origin) / (frame.length * lambda)};
    require_tolerable_underflow(Scalar<T>::to_double(log(lost) * (one + parameters.mu.value())), frame.number.bits);
  }
  return near;
}

/// The integral (4.5) over [λ, 1]: N_j panels of degree m_j between the points (4.16), x_j = λ^(1-j/n).
/// N_j is a function of q_j = M_j x_(j-1) / g(x_(j-1)).
template <Real T, class Panels, class Degree>
[[nodiscard]] std::vector<rules::Composite<T>> far_part(const Frame<T>& frame, const rules::Parameters<T>& parameters,
                                                        const Panels& N_j, const Degree& m_j) {
  using std::pow;
  const T lambda = split_point(frame, parameters);
  const int n = parameters.n.value();
  const T base = frame.phase(frame.origin);
  std::vector<rules::Composite<T>> far;
  T from = frame.at(lambda);
  for (int j = 1; j <= n; ++j) {
    pass(frame.checkpoint);
    const T to = j == n ? frame.far_end : frame.at(pow(lambda, frame.number.ratio(n - j, n)));
    const T rise = frame.phase(from) - base;
    require(!Scalar<T>::vanishes(rise),
            "the rule needs g strictly monotone, but in this precision it is flat at the end");
    far.push_back({from, to, N_j(rough_size<T>(frame.steepest(from, to) * (from - frame.origin) / rise)), m_j(j)});
    from = to;
  }
  return far;
}

struct Cmfp {
  /// (3.4), or the sum of (4.6) and (4.19). Every panel has the degree m.
  template <Real T>
  [[nodiscard]] static rules::Plan<T> plan(const Frame<T>& frame, const rules::Parameters<T>& parameters) {
    using std::pow;
    const int m = parameters.m.value();
    const auto m_j = [m](int /*j*/) { return m; };
    if (parameters.form == rules::Form::smooth) return smooth_plan(frame, parameters, m_j);

    // (4.6), whose m is m̃ here: m̃ points on each piece between the x_j = (j/s)^p, where p = (2m̃+1)/(1+μ).
    const int points = parameters.gauss_points.value();
    const T p = frame.number(2 * points + 1) / (frame.number(1) + parameters.mu.value());
    const auto x_j = [&](int j) -> T { return pow(frame.number.ratio(j, parameters.s.value()), p); };
    // (4.17) if r = 0, and (4.18) at a stationary point.
    const int r = parameters.stationary_order;
    const auto N_j = [=](double q_j) { return panel_count(r == 0 ? q_j : std::pow(q_j, m / (m - 1.0))); };
    return {.near = near_part(frame, parameters, x_j, [points](int /*j*/) { return points; }),
            .far = far_part(frame, parameters, N_j, m_j),
            .nodes = parameters.nodes,
            .end = parameters.end};
  }

  /// The error on [0, λ] falls like s^(-2m̃), and 32^-16 is far below the error of the panels.
  static constexpr int default_gauss_points = 8;
  static constexpr double default_pieces = 32;
  /// At a small κ, fewer intervals would be too long for the default degree.
  static constexpr int least_default_intervals = 8;

  template <Real T>
  static void complete(const Frame<T>& frame, rules::Parameters<T>& parameters) {
    complete_form(frame, parameters);
    if (parameters.form == rules::Form::singular) {
      complete_sigma(frame, parameters);
      parameters.gauss_points = parameters.gauss_points.value_or(default_gauss_points);
      parameters.s = parameters.s.value_or(piece_count(default_pieces / std::min(decay_in_x(frame, parameters), 1.0)));
      require_between("the number of Gauss points", *parameters.gauss_points, 1, max_gauss_points);
      require_between("s", *parameters.s, 2, max_levels);
    }
    // Theorems 4.8 and 4.10 need κ_σ <= 2^n.
    const auto octaves = static_cast<int>(std::ceil(log_wavenumber(frame, parameters) / std::numbers::ln2));
    complete_intervals(parameters, std::max(least_default_intervals, 1 + octaves));
    complete_degree(parameters);
    require(*parameters.m > 1 || parameters.stationary_order == 0, "at a stationary point CMFP needs m >= 2");
  }
};

}  // namespace oscquad::detail

namespace oscquad::rules {

/// cmfp(problem, parameters) or cmfp.plan(problem, parameters), in the smooth or the singular form.
inline constexpr NamedRule<detail::Cmfp> cmfp{};

}  // namespace oscquad::rules
