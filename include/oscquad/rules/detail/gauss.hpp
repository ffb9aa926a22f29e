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

/// The k-th largest node and its weight, by Newton's method.
template <Real T>
[[nodiscard]] std::pair<T, T> newton_gauss_node(int points, int k, long bits) {
  const Numbers<T> number{bits};
  const T one = number(1);
  T u = number(2 * k + 1 == points ? 0 : std::cos(std::numbers::pi * (k + 0.75) / (points + 0.5)));
  T slope = one;
  // The first guess has a few good bits and each step doubles them; the last step is there to renew the slope.
  for (long good_bits = 2; good_bits < 2 * bits; good_bits *= 2) {
    // P_(j-1)(u) and P_j(u).
    T before = one;
    T p = u;
    for (int j = 1; j < points; ++j) {
      before = std::exchange(p, T{(number(2 * j + 1) * u * p - number(j) * before) / number(j + 1)});
    }
    slope = number(points) * (before - u * p) / ((one - u) * (one + u));
    u -= p / slope;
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
