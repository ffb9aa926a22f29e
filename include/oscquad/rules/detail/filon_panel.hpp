#pragma once
// The moment-free Filon panel (2.4). The paper's evaluation, with the nodes in their natural order and the moments by
// parts, is the same rule but loses every digit.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <oscquad/rules/detail/gauss.hpp>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/rules/detail/moments.hpp>
#include <oscquad/rules/parameters.hpp>
#include <utility>
#include <vector>

namespace oscquad::detail {

/// Leja's order: each node is the farthest, by the product of distances, from those before it. Every order gives the
/// same rule; this one keeps the Newton polynomials of moderate size, and so their rounding errors too.
template <Real T>
[[nodiscard]] std::vector<std::size_t> leja_order(const std::vector<T>& u) {
  struct Candidate {
    std::size_t index;
    double position;
    double distance;
  };
  std::vector<Candidate> left;
  left.reserve(u.size());
  for (std::size_t j = 0; j < u.size(); ++j) left.push_back({j, Scalar<T>::to_double(u[j]), 1});
  std::vector<std::size_t> order;
  while (!left.empty()) {
    const auto farthest = std::ranges::max_element(left, {}, &Candidate::distance);
    const double position = farthest->position;
    order.push_back(farthest->index);
    left.erase(farthest);
    for (Candidate& candidate : left) candidate.distance *= 2 * std::abs(candidate.position - position);
  }
  return order;
}

/// sum += a · b. A scalar on the heap may offer this without a temporary, which the O(m²) loops below feel.
template <Real T>
void add_product(Complex<T>& sum, const Complex<T>& a, const T& b) {
  if constexpr (requires { Scalar<T>::add_product(sum.re, a.re, b); }) {
    Scalar<T>::add_product(sum.re, a.re, b);
    Scalar<T>::add_product(sum.im, a.im, b);
  } else {
    sum += a * b;
  }
}

/// From the moments of P_k to those of the Newton polynomials Π_(i<k) (2u - z_i).
template <Real T>
[[nodiscard]] std::vector<Complex<T>> newton_moments(std::vector<Complex<T>> moments, const std::vector<T>& z,
                                                     const Checkpoint& checkpoint) {
  // With p_l = scale · P_l monic in 2u, 2u p_l = p_(l+1) + below[l] p_(l-1).
  const auto number = numbers_like(z.front());
  std::vector<T> below{number(0)};
  T scale = number(1);
  for (long l = 1; std::cmp_less(l, z.size()); ++l) {
    scale = scale * number.ratio(2 * l, 2 * l - 1);
    moments[below.size()] = moments[below.size()] * scale;
    below.push_back(number.ratio(4 * l * l, 4 * l * l - 1));
  }
  std::vector<Complex<T>> result;
  std::vector<Complex<T>> next = moments;
  for (const T& node : z) {
    pass(checkpoint);
    result.push_back(moments.front());
    const T opposite = -node;
    for (std::size_t l = 0; l + result.size() < z.size(); ++l) {
      next[l] = moments[l + 1];
      if (l > 0) add_product(next[l], moments[l - 1], below[l]);
      add_product(next[l], moments[l], opposite);
    }
    moments.swap(next);
  }
  return result;
}

/// The factor of the j-th value in Σ_k moments[k] · (the divided difference on z_0, ..., z_k), with one division.
template <Real T>
[[nodiscard]] Complex<T> newton_weight(const std::vector<Complex<T>>& moments, const std::vector<T>& z, std::size_t j) {
  Complex<T> weight = moments.back();
  T product = numbers_like(z[j])(1);
  T distance = product;
  for (std::size_t k = z.size(); k-- > 0;) {
    if (k == j) continue;
    distance = z[j];
    distance -= z[k];
    product *= distance;
    if (k > j) add_product(weight, moments[k - 1], product);
  }
  return weight / product;
}

/// The degree + 1 interpolation nodes on [0, 1], both ends among them.
template <Real T>
[[nodiscard]] std::vector<T> unit_nodes(rules::Nodes family, int degree, long bits) {
  using std::sin;
  const Numbers<T> number{bits};
  std::vector<T> nodes{number(0)};
  for (int j = 1; j < degree; ++j) {
    if (family == rules::Nodes::equispaced) {
      nodes.push_back(number.ratio(j, degree));
    } else {
      const T sine = sin(Scalar<T>::pi(bits) * number.ratio(j, 2L * degree));
      nodes.push_back(sine * sine);
    }
  }
  nodes.push_back(number(1));
  return nodes;
}

/// Weights w with Σ w_j p(y_j) = ∫ p(y) exp(iκy) dy from y.front() to y.back(), for every p of degree below y.size().
/// The y_j must be distinct, and may decrease. Proof: docs/proofs.md, `filon-weights`.
template <Real T>
[[nodiscard]] std::vector<Complex<T>> filon_weights(const std::vector<T>& y, const T& kappa,
                                                    const Checkpoint& checkpoint = {}) {
  const int degree = static_cast<int>(y.size()) - 1;
  require_between("the degree of a panel", degree, 1, max_degree);
  const T width = y.back() - y.front();
  const T half = width / numbers_like(width)(2);

  std::vector<T> u;
  u.reserve(y.size());
  for (const T& node : y) u.push_back(((node - y.front()) - (y.back() - node)) / width);
  const std::vector<std::size_t> order = leja_order(u);
  // On [-2, 2], products of distances neither overflow nor underflow.
  std::vector<T> z;
  z.reserve(y.size());
  for (const std::size_t j : order) z.push_back(u[j] + u[j]);

  const std::vector<Complex<T>> moments = newton_moments(
      legendre_moments<T>(y.size() - 1, kappa * half, cis<T>(kappa * y.front()), cis<T>(kappa * y.back())), z,
      checkpoint);
  std::vector<Complex<T>> weights(y.size());
  for (std::size_t j = 0; j < z.size(); ++j) {
    pass(checkpoint);
    weights[order[j]] = newton_weight(moments, z, j) * half;
  }
  return weights;
}

}  // namespace oscquad::detail
