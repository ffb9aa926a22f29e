#pragma once
// What the machinery of the paper's rules is given.

#include <functional>
#include <oscquad/rules/parameters.hpp>
#include <oscquad/scalar/complex.hpp>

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
