#pragma once

#include <oscquad/kernel.hpp>
#include <span>
#include <vector>

#include "rules/sweep/bisection.hpp"
#include "rules/sweep/waves.hpp"

namespace oscquad::detail::sweep {

/// The values of κ with this sign and low <= |κ| < high. `high` is a power of two, and `low` is half of it or zero.
struct Octave {
  double low;
  double high;
  int sign;
};

/// The integral on one octave, as a short sum of waves in |κ|.
struct Band {
  double centre = 0;
  double radius = 1;
  std::vector<Wave> waves{};
  std::vector<double> coefficients{};
  /// The estimate of the absolute error, anywhere in the octave.
  double error = 0;

  [[nodiscard]] WaveSum sum() const { return {waves.data(), waves.size(), coefficients.data(), centre, radius}; }
};

/// A polynomial in κ can stand for masses whose phases differ by at most this, divided by the width of the octave.
inline constexpr double cluster_turn = 10;

/// Waves that are smaller than `aim` times the largest are moved into the error.
[[nodiscard]] Band make_band(std::span<const BisectedPiece> meshes, const Octave& octave, Kernel kernel);

}  // namespace oscquad::detail::sweep
