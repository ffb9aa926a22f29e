#include "rules/sweep/wave_lanes.hpp"

namespace oscquad::detail::sweep {
namespace {

struct Lanes {
  using Vector [[gnu::vector_size(16)]] = double;
  static Vector multiply_add(Vector a, Vector b, Vector c) { return a * b + c; }

  /// Dekker's product, since a fused multiply-add in software is slow.
  static Vector product_error(Vector a, Vector b, Vector product) {
    const Vector a_high = high_half(a);
    const Vector b_high = high_half(b);
    const Vector a_low = a - a_high;
    const Vector b_low = b - b_high;
    return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low;
  }

  /// The nearest integer if |x| < 2^52, and otherwise an integer within an ulp.
  static Vector round(Vector x) {
    constexpr Vector size{0x1p52, 0x1p52};
    const Vector shift = x < 0 ? -size : size;
    return (x + shift) - shift;
  }

  static Vector high_half(Vector x) {
    const Vector scaled = x * (0x1p27 + 1);
    return scaled - (scaled - x);
  }
};

}  // namespace

void sum_waves_portable(const WaveSum& sum, const Batch& batch) { WaveLanes<Lanes>::sum(sum, batch); }

}  // namespace oscquad::detail::sweep
