#pragma once
// What the machinery of the paper's rules is given.

#include <functional>
#include <oscquad/rules/parameters.hpp>
#include <oscquad/rules/problem.hpp>
#include <utility>

namespace oscquad::detail {

/// These rules place their nodes in y = g(x), so they invert g.
[[nodiscard]] constexpr bool inverts_phase(rules::Method method) {
  return method == rules::Method::fcc || method == rules::Method::cfcc;
}

/// exp(i · kappa · phase(x)) between two limits, in either order. It is all that building a rule needs.
/// The rule works at the greatest precision among kappa, from and to.
template <class T>
struct Oscillator {
  std::function<T(const T&)> phase{};
  std::function<T(const T&)> phase_derivative{};
  T kappa{};
  T from{};
  T to{};
};

template <class T>
void require_whole_range(const rules::Problem<T>& problem) {
  require(problem.points.empty(), "the paper's rules take no points; split the range, or use the automatic rule");
}

/// It refers to the problem.
template <class T>
[[nodiscard]] Oscillator<T> oscillator_of(const rules::Problem<T>& problem) {
  require_whole_range(problem);
  return {problem.phase.value(), problem.phase.derivative(), problem.kappa, problem.from, problem.to};
}

/// An oscillator seen from its graded end, at the working precision.
template <Real T>
struct Frame : Oscillator<T> {
  Frame(const Oscillator<T>& given, rules::End end, Checkpoint on_progress = {})
      : Oscillator<T>{given},
        number{working_bits(given.kappa, given.from, given.to)},
        origin{Scalar<T>::with_bits(end == rules::End::from ? given.from : given.to, number.bits)},
        far_end{Scalar<T>::with_bits(end == rules::End::from ? given.to : given.from, number.bits)},
        length{far_end - origin},
        checkpoint{std::move(on_progress)} {
    require(Scalar<T>::is_finite(given.kappa), "kappa is not finite in this precision");
    require(Scalar<T>::is_finite(length), "the rules need a finite range");
    require(!Scalar<T>::vanishes(length), "the rules need two different limits");
  }

  /// The point of the range that stands for t in the paper's [0, 1].
  [[nodiscard]] T at(const T& t) const { return origin + length * t; }
  /// M_j of (3.3): the largest |g'| on an interval, where g' is monotone.
  [[nodiscard]] T steepest(const T& a, const T& b) const {
    return larger(magnitude(this->phase_derivative(a)), magnitude(this->phase_derivative(b)));
  }

  Numbers<T> number;
  T origin;
  T far_end;
  T length;
  Checkpoint checkpoint;
};

/// The same parameters over another scalar.
template <class To, class From, class Conversion>
[[nodiscard]] rules::Parameters<To> convert(const rules::Parameters<From>& given, const Conversion& conversion) {
  const auto converted = [&](const std::optional<From>& x) {
    return x ? std::optional<To>{conversion(*x)} : std::nullopt;
  };
  return {.method = given.method,
          .form = given.form,
          .nodes = given.nodes,
          .end = given.end,
          .n = given.n,
          .m = given.m,
          .mu = converted(given.mu),
          .stationary_order = given.stationary_order,
          .sigma = converted(given.sigma),
          .s = given.s,
          .gauss_points = given.gauss_points,
          .gamma = converted(given.gamma),
          .epsilon = given.epsilon,
          .grading = given.grading,
          .first_panel = given.first_panel,
          .plain_below = given.plain_below};
}

}  // namespace oscquad::detail
