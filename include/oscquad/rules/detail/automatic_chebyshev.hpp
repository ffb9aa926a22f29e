#pragma once
// Chebyshev interpolants of degree 1, 2, 4, ... on nested nodes, and their integrals against exp(iθu).
// A series c_0, ..., c_n stands for Σ c_k T_k(u) with its first and last terms halved.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <map>
#include <memory_resource>
#include <oscquad/scalar/complex.hpp>
#include <oscquad/scalar/scalar.hpp>
#include <utility>
#include <vector>

namespace oscquad::detail {

template <class T>
using ChebyshevSeries = std::pmr::vector<T>;

/// What it takes to go from degree n to degree 2n, through the n new nodes u_j = cos((2j + 1)π / 2n).
template <Real T>
class ChebyshevDoubling {
 public:
  /// Built once for each thread, degree and precision.
  [[nodiscard]] static const ChebyshevDoubling& of(std::size_t n, long bits) {
    static thread_local std::map<long, std::array<ChebyshevDoubling, 16>> cache;
    ChebyshevDoubling& doubling = cache[bits].at(static_cast<std::size_t>(std::countr_zero(n)));
    if (doubling.gaps_.empty()) doubling.build(n, {bits});
    return doubling;
  }

  /// 1 - u_j for the nodes that are not negative. The others mirror them.
  [[nodiscard]] const std::vector<T>& gaps() const { return gaps_; }

  /// Takes in the values at the new nodes, which it overwrites.
  void extend(ChebyshevSeries<T>& c, ChebyshevSeries<T>& values) const {
    const std::size_t n = c.size() - 1;
    const std::size_t pairs = gaps_.size();
    for (std::size_t j = 0; j < pairs; ++j) {
      T sum = values[j] + values[n - 1 - j];
      values[n - 1 - j] = values[j] - values[n - 1 - j];
      values[j] = std::move(sum);
    }
    c.resize(2 * n + 1);
    c[n] *= half_;
    const T* entry = transform_.data();
    for (std::size_t first = 0; first < n; first += block) {
      std::array<T, block> sums{};
      for (std::size_t j = 0; j < pairs; ++j, entry += block) {
        const std::array<T, 2> folded{values[j], values[n - 1 - j]};
#pragma GCC unroll 8
        for (std::size_t k = 0; k < block; ++k) sums[k] += entry[k] * folded[k % 2];
      }
      for (std::size_t k = first; k < std::min(n, first + block); ++k) {
        const T old = c[k] * half_;
        c[2 * n - k] = old - sums[k - first];
        c[k] = old + sums[k - first];
      }
    }
  }

 private:
  /// Rows of the transform are interleaved in blocks, which compilers turn into vector instructions.
  static constexpr std::size_t block = 8;

  void build(std::size_t n, Numbers<T> number) {
    using std::sin;
    const T angle = Scalar<T>::pi(number.bits) / number(2 * n);
    // cos(m · angle) / n over a period. The lone node of n = 1 is folded onto itself, and so counts half.
    std::vector<T> cosines(4 * n);
    for (std::size_t m = 0; m <= n; ++m) {
      const T value = sin(T{angle * number(n - m)}) / number(std::max<std::size_t>(n, 2));
      cosines[2 * n - m] = cosines[2 * n + m] = -value;
      cosines[m] = cosines[(4 * n - m) % (4 * n)] = value;
    }
    half_ = number(0.5);
    const std::size_t pairs = (n + 1) / 2;
    for (std::size_t first = 0; first < n; first += block) {
      for (std::size_t j = 0; j < pairs; ++j) {
        for (std::size_t k = first; k < first + block; ++k) transform_.push_back(cosines[k * (2 * j + 1) % (4 * n)]);
      }
    }
    for (std::size_t j = 0; j < pairs; ++j) {
      const T sine = sin(T{angle * number(2 * j + 1) * half_});
      gaps_.push_back(n == 1 ? number(1) : T{number(2) * sine * sine});
    }
  }

  std::vector<T> gaps_;
  std::vector<T> transform_;
  T half_{};
};

/// ∫ p(u) exp(i(φ + θu)) du over [-1, 1], given that exponential at the ends, for |θ| no less than the degree.
/// It is [q · exponential] for the polynomial with q' + iθq = p, so the end terms of neighbouring panels cancel.
template <Real T>
[[nodiscard]] Complex<T> fast_wave_integral(const ChebyshevSeries<T>& c, const T& theta, const Complex<T>& left,
                                            const Complex<T>& right) {
  const auto number = numbers_like(theta);
  const std::size_t n = c.size() - 1;
  const T inverse = number(1) / theta;
  // The coefficients of q' at k and k + 1, and the sums of iθq over even and odd k.
  Complex<T> current;
  Complex<T> above;
  Complex<T> even;
  Complex<T> odd;
  const auto step = [&](std::size_t k, const T& coefficient, Complex<T>& sum) {
    const Complex<T> rest{coefficient - current.re, -current.im};
    const T scale = number(static_cast<int>(2 * k)) * inverse;
    sum += rest;
    above = std::exchange(current, Complex<T>{above.re + scale * rest.im, above.im - scale * rest.re});
  };
  for (std::size_t k = n; k > 0; k -= 2) {
    step(k, k == n ? T{c[k] * number(0.5)} : c[k], even);
    step(k - 1, c[k - 1], odd);
  }
  even += Complex<T>{c[0] - current.re, -current.im} * number(0.5);
  return times_i((even - odd) * left - (even + odd) * right) * inverse;
}

/// An index from which the elimination below has forgotten its start by the time it is down at `last`.
inline int elimination_start(double theta, int last, long bits) {
  constexpr int chunk_bits = 16;  // Counting in chunks needs no logarithm, and cannot overflow.
  constexpr double chunk = 1 << chunk_bits;
  const double inverse = 2 / theta;
  int k = last;
  for (double gain = 1; bits > 0; ++k) {
    gain *= k * inverse - 1;
    if (gain < chunk) continue;
    gain /= chunk;
    bits -= chunk_bits;
  }
  return k;
}

/// The moments ∫ U_(k-1)(u) exp(iθu) du, which are r_k for odd k and i·r_k for even k. By parts,
/// k·r_k ± θ/2 · (r_(k+1) - r_(k-1)) = 2 sin θ for even k, and 2 cos θ for odd k.
/// That is stable upward while k <= |θ|, and a diagonally dominant system from there on.
template <Real T>
class SlowWaveMoments {
 public:
  explicit SlowWaveMoments(std::pmr::memory_resource* memory) : r_{memory}, coupling_{memory} {}

  /// `turn` is exp(iθ), and |θ| is below the degree.
  void compute(std::size_t degree, const T& theta, const Complex<T>& turn) {
    const auto number = numbers_like(theta);
    const int last = static_cast<int>(degree) + 1;
    const int upward = static_cast<int>(rough_size(theta));
    const std::array<T, 2> source{turn.im + turn.im, turn.re + turn.re};
    const std::array<T, 2> side{theta * number(0.5), theta * number(-0.5)};
    r_.resize(std::max(r_.size(), degree + 2));
    coupling_.resize(r_.size());
    T offset{};
    T coupling{};
    for (int k = elimination_start(rough_size(theta), last, number.bits); k > upward; --k) {
      const T scale = number(1) / (number(k) + side[k % 2] * coupling);
      offset = (source[k % 2] - side[k % 2] * offset) * scale;
      coupling = side[k % 2] * scale;
      if (k > last) continue;
      r_[k] = offset;
      coupling_[k] = coupling;
    }
    r_[0] = number(0);
    if (upward > 0) {
      const std::array<T, 2> inverse{number(2) / theta, number(-2) / theta};
      r_[1] = source[0] / theta;
      for (int k = 1; k < upward; ++k) r_[k + 1] = r_[k - 1] + (source[k % 2] - number(k) * r_[k]) * inverse[k % 2];
    }
    for (int k = upward + 1; k <= last; ++k) r_[k] += coupling_[k] * r_[k - 1];
  }

  /// ∫ p(u) exp(iθu) du over [-1, 1], from 2T_k = U_k - U_(k-2).
  [[nodiscard]] Complex<T> integral(const ChebyshevSeries<T>& c) const {
    const std::size_t n = c.size() - 1;
    const T half = numbers_like(r_[0])(0.5);
    Complex<T> sum{c[n] * half * (r_[n + 1] - r_[n - 1]), T{}};
    for (std::size_t k = n - 1; k > 1; k -= 2) {
      sum.im += c[k] * (r_[k + 1] - r_[k - 1]);
      sum.re += c[k - 1] * (r_[k] - r_[k - 2]);
    }
    return Complex<T>{sum.re + c[0] * r_[1], sum.im + c[1] * r_[2]} * half;
  }

 private:
  ChebyshevSeries<T> r_;
  ChebyshevSeries<T> coupling_;
};

}  // namespace oscquad::detail
