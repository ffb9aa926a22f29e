#pragma once

#include <cmath>
#include <cstddef>
#include <oscquad/scalar/complex.hpp>
#include <oscquad/scalar/scalar.hpp>
#include <vector>

namespace oscquad::detail {

/// An index from which the continued fraction has forgotten its start by the time it is down at `last`.
inline std::size_t ratio_start(double theta, std::size_t last, long bits) {
  constexpr double guard_bits = 8;  // For the roughness of the gain that is counted.
  std::size_t k = last + 1;
  for (double gained = 0; gained < static_cast<double>(bits) + guard_bits; ++k) {
    gained += 2 * std::log2((2 * static_cast<double>(k) + 1 - theta) / theta);
  }
  return k;
}

/// r_k = j_k(θ) / j_(k-1)(θ) of the spherical Bessel functions, at index k for first <= k <= last. Needs |θ| < first.
/// In balls the start is [-1, 1], which holds the true ratio. Proof: docs/proofs.md, `bessel-ratio`.
template <Real T>
[[nodiscard]] std::vector<T> bessel_ratios(const T& theta, std::size_t first, std::size_t last) {
  const auto number = numbers_like(theta);
  const std::size_t start = ratio_start(rough_size(theta), last, number.bits);
  T ratio = number(0);
  if constexpr (Scalar<T>::encloses) {
    ratio = abs(theta) < number(start) ? hull(number(-1), number(1)) : Scalar<T>::indeterminate();
  }
  std::vector<T> ratios(last + 1);
  for (std::size_t k = start - 1; k >= first; --k) {
    ratio = theta / (number(2 * k + 1) - theta * ratio);
    if (k <= last) ratios[k] = ratio;
  }
  return ratios;
}

/// W_k = ∫ P_k(u) exp(i(φ + θu)) du over [-1, 1] for k <= degree, given the values `left` and `right` of that
/// exponential at the ends. Neighbouring panels share those values, so their end terms cancel to rounding.
/// The recurrence runs upward while k <= |θ|, where that is stable. Proof: docs/proofs.md, `legendre-moments`.
template <Real T>
[[nodiscard]] std::vector<Complex<T>> legendre_moments(std::size_t degree, const T& theta, const Complex<T>& left,
                                                       const Complex<T>& right) {
  const auto number = numbers_like(theta);
  const double size = rough_size(theta);
  const std::size_t upward = size < static_cast<double>(degree) ? static_cast<std::size_t>(size) : degree;
  const std::vector<T> ratios = upward < degree ? bessel_ratios(theta, upward + 1, degree) : std::vector<T>{};

  std::vector<Complex<T>> w;
  w.reserve(degree + 1);
  if (upward == 0) {
    const Complex<T> half_turn = cis(theta);
    w.push_back(left * half_turn * T{number(2) * half_turn.re / (number(1) - theta * ratios[1])});
  } else {
    w.push_back(times_i(left - right) / theta);
    w.push_back(times_i(w[0] - left - right) / theta);
  }
  for (std::size_t k = 1; k < upward; ++k) w.push_back(w[k - 1] + times_i(w[k]) * T{number(2 * k + 1) / theta});
  for (std::size_t k = upward + 1; k <= degree; ++k) w.push_back(times_i(w[k - 1]) * ratios[k]);
  return w;
}

}  // namespace oscquad::detail
