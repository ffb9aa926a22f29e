#pragma once
// The meshes of the rules, as data that can be inspected, cut down or changed before a rule is built from it.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <oscquad/rules/detail/defaults.hpp>
#include <string>
#include <vector>

namespace oscquad::detail {

/// Gauss–Legendre for the whole integrand.
template <class T>
struct GaussPiece {
  T from;
  T to;
  int points = 1;
};

/// Filon panels of equal length.
template <class T>
struct Composite {
  T from;
  T to;
  int panels = 1;
  int degree = 1;
};

/// A panel with its nodes at Chebyshev–Lobatto points of y = g(x). Its ends are fractions of the whole change of g.
template <class T>
struct LevelPanel {
  T from;
  T to;
  int degree = 1;
  /// Clenshaw–Curtis for the whole integrand, in place of Filon.
  bool plain = false;
};

/// All lists lead away from `origin`, the graded end.
template <class T>
struct Plan {
  T origin{};
  std::vector<GaussPiece<T>> near{};
  /// A chain: each composite starts where the one before it ends, and they share that node.
  std::vector<Composite<T>> far{};
  rules::Nodes nodes = rules::Nodes::lobatto;
  /// The integral runs towards the origin, so the sum changes sign.
  bool reversed = false;
  /// FCC and CFCC: a chain, like `far`.
  std::vector<LevelPanel<T>> levels{};

  [[nodiscard]] long evaluations() const {
    long count = (far.empty() ? 0 : 1) + (levels.empty() ? 0 : 1);
    for (const LevelPanel<T>& panel : levels) count += panel.degree;
    for (const GaussPiece<T>& piece : near) count += piece.points;
    for (const Composite<T>& composite : far) count += static_cast<long>(composite.panels) * composite.degree;
    return count;
  }
};

/// ⌈x⌉, at least 1. The paper's counts are often exact integers, which rounding must not push up.
inline int count_up(double x, const char* what, long limit) {
  const double count = std::ceil(x * (1 - 1e-12));
  if (count <= static_cast<double>(limit)) return std::max(1, static_cast<int>(count));
  throw InputError{std::string{what} + " would pass the limit of " + std::to_string(limit)};
}

inline int panel_count(double x) {
  require(!std::isnan(x), "the rule needs g and g' finite on the range, and g strictly monotone in this precision");
  return count_up(x, "the number of panels on one interval, which grows with |g'| and falls with n,", max_evaluations);
}

inline int panel_degree(double x) { return count_up(x, "the degree of a panel, which grows with n,", max_degree); }

/// M_j: the largest |g'| on an interval, where g' is monotone.
template <Real T>
[[nodiscard]] T steepest(const Oscillator<T>& oscillator, const T& from, const T& to) {
  using std::abs;
  return larger<T>(abs(oscillator.phase_derivative(from)), abs(oscillator.phase_derivative(to)));
}

/// Section 3 of the paper.
template <Real T>
[[nodiscard]] std::vector<Composite<T>> smooth_mesh(const Oscillator<T>& oscillator,
                                                    const rules::Parameters<T>& parameters,
                                                    const Checkpoint& checkpoint) {
  using std::pow;
  const Frame<T> frame{oscillator, parameters.end};
  const T wavenumber = mesh_wavenumber(oscillator, parameters);
  const int n = parameters.n.value();
  std::vector<Composite<T>> mesh;
  T from = frame.origin;
  for (int j = 1; j <= n; ++j) {
    pass(checkpoint);
    const T to = j == n ? frame.far_end : frame.at(pow(wavenumber, frame.number.ratio(j - n, n - 1)));
    const int degree =
        parameters.method == rules::Method::cmfp ? parameters.m.value() : panel_degree(n * (n - 1.0) / (n + 1 - j));
    mesh.push_back({from, to, panel_count(rough_size<T>(steepest(oscillator, from, to) * frame.length)), degree});
    from = to;
  }
  return mesh;
}

/// The graded Gauss rules of sections 4 and 5, on the first `lambda` of the range.
template <Real T>
[[nodiscard]] std::vector<GaussPiece<T>> near_mesh(const Frame<T>& frame, const T& lambda,
                                                   const rules::Parameters<T>& parameters,
                                                   const Checkpoint& checkpoint) {
  using std::log;
  using std::pow;
  const Numbers<T>& number = frame.number;
  const bool polynomial = parameters.method == rules::Method::cmfp;
  const int s = parameters.s.value();
  const auto point = [&](int j) -> T {
    if (!polynomial) return frame.at(lambda * pow(parameters.gamma.value(), number(s - j)));
    const T grading = number(2 * parameters.gauss_points.value() + 1) / (number(1) + parameters.mu.value());
    return frame.at(lambda * pow(number.ratio(j, s), grading));
  };
  std::vector<GaussPiece<T>> mesh;
  for (int j = 1; j < s; ++j) {
    pass(checkpoint);
    const int points = polynomial ? parameters.gauss_points.value()
                                  : count_up(j * parameters.epsilon.value(),
                                             "the Gauss points on one piece, s times epsilon,", max_gauss_points);
    mesh.push_back({j == 1 ? point(1) : mesh.back().to, point(j + 1), points});
  }
  const auto kept =
      std::ranges::find_if(mesh, [&](const auto& piece) { return !Scalar<T>::vanishes(piece.from - frame.origin); });
  if (kept != mesh.begin()) {
    const T lost = kept == mesh.end() ? number(1) : T{(kept->from - frame.origin) / (frame.length * lambda)};
    require_tolerable_underflow(Scalar<T>::to_double(log(lost) * (number(1) + parameters.mu.value())), number.bits);
  }
  return mesh;
}

/// The geometric Filon mesh of sections 4 and 5, from `lambda` of the range to its far end.
template <Real T>
[[nodiscard]] std::vector<Composite<T>> far_mesh(const Oscillator<T>& oscillator, const T& lambda,
                                                 const rules::Parameters<T>& parameters, const Checkpoint& checkpoint) {
  using std::pow;
  const Frame<T> frame{oscillator, parameters.end};
  const int n = parameters.n.value();
  const int r = parameters.stationary_order;
  const double alpha = (1 + Scalar<T>::to_double(parameters.mu.value())) / (r + 1) - 1;
  const T base = oscillator.phase(frame.origin);
  std::vector<Composite<T>> mesh;
  T from = frame.at(lambda);
  for (int j = 1; j <= n; ++j) {
    pass(checkpoint);
    const T to = j == n ? frame.far_end : frame.at(pow(lambda, frame.number.ratio(n - j, n)));
    const T rise = oscillator.phase(from) - base;
    require(!Scalar<T>::vanishes(rise),
            "the rule needs g strictly monotone, but in this precision it is flat at the end");
    const double q = rough_size<T>(steepest(oscillator, from, to) * (from - frame.origin) / rise);
    if (parameters.method == rules::Method::cmfp) {
      const int m = parameters.m.value();
      mesh.push_back({from, to, panel_count(r == 0 ? q : std::pow(q, m / (m - 1.0))), m});
    } else {
      mesh.push_back({from, to, panel_count(q), n + panel_degree((n + 1 - j) * (1 - alpha))});
    }
    from = to;
  }
  return mesh;
}

/// The graded mesh of CFCC.
template <Real T>
[[nodiscard]] std::vector<LevelPanel<T>> level_mesh(const Oscillator<T>& oscillator,
                                                    const rules::Parameters<T>& parameters,
                                                    const Checkpoint& checkpoint) {
  using std::pow;
  const Frame<T> frame{oscillator, parameters.end};
  const int n = parameters.n.value();
  const double grading = parameters.grading.value();
  const T base = oscillator.phase(frame.origin);
  const T rise = oscillator.phase(frame.far_end) - base;
  const auto is_plain = [&](const T& width) {
    return rough_size<T>(oscillator.kappa * rise * width) < parameters.plain_below.value() * (1 - 1e-12);
  };
  // Where T cannot tell a level from the singular end, in g or in x, its piece joins the first one.
  const auto is_lost = [&](const T& level) {
    return Scalar<T>::vanishes(level) || Scalar<T>::vanishes(T{base + rise * level} - base) ||
           (parameters.stationary_order == 0 && Scalar<T>::vanishes(frame.at(level) - frame.origin));
  };
  const auto level = [&](int j) -> T {
    pass(checkpoint);
    return j == n ? frame.number(1) : T{pow(frame.number.ratio(j, n), frame.number(grading))};
  };
  int first = 1;
  while (first < n && is_lost(level(first))) ++first;
  if (first > 1) {
    const double log_level = grading * std::log(static_cast<double>(first) / n);
    require_tolerable_underflow(log_level * decay_in_phase(parameters), frame.number.bits);
  }
  std::vector<LevelPanel<T>> mesh;
  T from = level(first);
  if (parameters.first_panel == rules::FirstPanel::linear) mesh.push_back({frame.number(0), from, 1, is_plain(from)});
  for (int j = first + 1; j <= n; ++j) {
    const T to = level(j);
    mesh.push_back({from, to, parameters.m.value(), is_plain((to - from) / frame.number(2))});
    from = to;
  }
  return mesh;
}

/// In balls, the mesh points are enclosed and the counts are chosen from midpoints.
template <Real T>
[[nodiscard]] Plan<T> make_plan(const Oscillator<T>& oscillator, const rules::Parameters<T>& given,
                                const Checkpoint& checkpoint = {}) {
  using std::pow;
  const rules::Parameters<T> parameters = with_defaults(oscillator, given);
  const Frame<T> frame{oscillator, parameters.end};
  Plan<T> plan{.origin = frame.origin, .nodes = parameters.nodes, .reversed = parameters.end == rules::End::to};
  if (parameters.method == rules::Method::fcc) {
    plan.levels.push_back({frame.number(0), frame.number(1), parameters.m.value()});
  } else if (parameters.method == rules::Method::cfcc) {
    plan.levels = level_mesh(oscillator, parameters, checkpoint);
  } else if (parameters.form == rules::Form::smooth) {
    plan.far = smooth_mesh(oscillator, parameters, checkpoint);
  } else {
    const T lambda =
        pow(mesh_wavenumber(oscillator, parameters), frame.number.ratio(-1, parameters.stationary_order + 1));
    plan.near = near_mesh(frame, lambda, parameters, checkpoint);
    plan.far = far_mesh(oscillator, lambda, parameters, checkpoint);
  }
  return plan;
}

}  // namespace oscquad::detail
