#pragma once

#include <cmath>
#include <cstddef>
#include <numbers>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/scalar/scalar.hpp>
#include <utility>
#include <vector>

namespace oscquad::detail {

/// Gauss–Legendre nodes on [-1, 1], in increasing order, and their weights.
template <Real T>
struct GaussRule {
  std::vector<T> nodes;
  std::vector<T> weights;
};

/// P_0(u), ..., P_degree(u).
template <Real T>
[[nodiscard]] std::vector<T> legendre_values(int degree, const T& u) {
  const auto number = numbers_like(u);
  std::vector<T> p{number(1)};
  p.reserve(static_cast<std::size_t>(degree) + 1);
  if (degree > 0) p.push_back(u);
  for (std::size_t k = 1; std::cmp_less(k, degree); ++k) {
    p.push_back((number(2 * k + 1) * u * p[k] - number(k) * p[k - 1]) / number(k + 1));
  }
  return p;
}

/// The k-th largest node and its weight, by Newton's method.
template <Real T>
[[nodiscard]] std::pair<T, T> newton_gauss_node(int points, int k, long bits) {
  const Numbers<T> number{bits};
  const T one = number(1);
  T u = number(2 * k + 1 == points ? 0 : std::cos(std::numbers::pi * (k + 0.75) / (points + 0.5)));
  T slope = one;
  // The first guess has a few good bits and each step doubles them; the last step is there to renew the slope.
  for (long good_bits = 2; good_bits < 2 * bits; good_bits *= 2) {
    const std::vector<T> p = legendre_values(points, u);
    slope = number(points) * (p[p.size() - 2] - u * p.back()) / ((one - u) * (one + u));
    u -= p.back() / slope;
  }
  return {u, number(2) / ((one - u) * (one + u) * slope * slope)};
}

template <Real T>
[[nodiscard]] GaussRule<T> gauss_legendre(int points, long bits, const Checkpoint& checkpoint = {}) {
  require_between("the number of Gauss points", points, 1, max_gauss_points);
  const auto size = static_cast<std::size_t>(points);
  GaussRule<T> rule{std::vector<T>(size), std::vector<T>(size)};
  for (std::size_t k = 0; 2 * k < size; ++k) {
    pass(checkpoint);
    std::pair<T, T> node;
    if constexpr (Scalar<T>::encloses) {
      node = Scalar<T>::gauss_node(points, static_cast<int>(k), bits);
    } else {
      node = newton_gauss_node<T>(points, static_cast<int>(k), bits);
    }
    rule.nodes[k] = -node.first;
    rule.nodes[size - 1 - k] = node.first;
    rule.weights[k] = rule.weights[size - 1 - k] = node.second;
  }
  return rule;
}

}  // namespace oscquad::detail
