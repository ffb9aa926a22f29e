#pragma once
// The moment-free Filon panel, in the Legendre basis. The paper's Newton form is the same rule but loses every digit.

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <oscquad/rules/gauss.hpp>
#include <oscquad/rules/limits.hpp>
#include <oscquad/rules/moments.hpp>
#include <oscquad/rules/parameters.hpp>
#include <utility>
#include <vector>

namespace oscquad::detail {

/// Solves the system whose rows are given, by elimination with partial pivoting.
/// Any order of pivots is valid in balls: a pivot that may be zero makes the result indeterminate.
template <Real T>
[[nodiscard]] std::vector<Complex<T>> solve(std::vector<std::vector<T>> rows, std::vector<Complex<T>> right,
                                            const rules::Checkpoint& checkpoint) {
  const std::size_t size = rows.size();
  for (std::size_t k = 0; k < size; ++k) {
    std::size_t pivot = k;
    for (std::size_t i = k + 1; i < size; ++i) {
      if (rough_size(rows[i][k]) > rough_size(rows[pivot][k])) pivot = i;
    }
    std::swap(rows[k], rows[pivot]);
    std::swap(right[k], right[pivot]);
    pass(checkpoint);
    for (std::size_t i = k + 1; i < size; ++i) {
      const T factor = rows[i][k] / rows[k][k];
      for (std::size_t j = k + 1; j < size; ++j) rows[i][j] -= factor * rows[k][j];
      right[i] = right[i] - right[k] * factor;
    }
  }
  for (std::size_t k = size; k-- > 0;) {
    for (std::size_t j = k + 1; j < size; ++j) right[k] = right[k] - right[j] * rows[k][j];
    right[k] = right[k] / rows[k][k];
  }
  return right;
}

}  // namespace oscquad::detail

namespace oscquad::rules {

/// The degree + 1 interpolation nodes on [0, 1], both ends among them.
template <Real T>
[[nodiscard]] std::vector<T> unit_nodes(Nodes family, int degree, long bits) {
  using std::sin;
  const detail::Numbers<T> number{bits};
  std::vector<T> nodes{number(0)};
  for (int j = 1; j < degree; ++j) {
    if (family == Nodes::equispaced) {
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
  detail::require_between("the degree of a panel", degree, 1, max_degree);
  const T width = y.back() - y.front();
  const T half = width / detail::numbers_like(width)(2);

  std::vector<std::vector<T>> rows(y.size());
  for (const T& node : y) {
    detail::pass(checkpoint);
    std::vector<T> p = legendre_values<T>(degree, ((node - y.front()) - (y.back() - node)) / width);
    for (std::size_t k = 0; k < p.size(); ++k) rows[k].push_back(std::move(p[k]));
  }
  std::vector<Complex<T>> moments =
      detail::legendre_moments<T>(y.size() - 1, kappa * half, cis<T>(kappa * y.front()), cis<T>(kappa * y.back()));
  for (Complex<T>& moment : moments) moment = moment * half;
  return detail::solve(std::move(rows), std::move(moments), checkpoint);
}

}  // namespace oscquad::rules
