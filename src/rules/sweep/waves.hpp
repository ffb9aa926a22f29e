#pragma once
// The inner loop of a sweep: a sum of polynomials times plane waves, for many κ at once.
// Files built for other instruction sets include this one, so it must bring in no inline functions.

#include <cstddef>

namespace oscquad::detail::sweep {

/// exp(2πi · κ · turns) times a polynomial.
struct Wave {
  /// y / 2π, as the sum of two doubles.
  double turns = 0;
  double turns_low = 0;
  /// The variable is radius / κ if this is set, and otherwise (κ - centre) / radius.
  bool inverse = false;
  /// Its coefficients are `count` pairs of real and imaginary parts from pair `first` on, the highest power first.
  std::size_t first = 0;
  std::size_t count = 0;
};

struct WaveSum {
  const Wave* waves;
  std::size_t count;
  const double* coefficients;
  double centre;
  /// A power of two.
  double radius;
};

/// Every array has `count` entries, which is a multiple of `padding`. Each κ is kappa[k] + kappa_low[k].
struct Batch {
  static constexpr std::size_t padding = 32;
  const double* kappa;
  const double* kappa_low;
  double* re;
  double* im;
  std::size_t count;
};

/// In each of these, a result depends on its own κ alone. The phase is good to 2^-52 + 2^-103 · |κ · turns| turns.
void sum_waves_portable(const WaveSum& sum, const Batch& batch);
void sum_waves_avx2(const WaveSum& sum, const Batch& batch);
void sum_waves_avx512(const WaveSum& sum, const Batch& batch);

}  // namespace oscquad::detail::sweep
