#include <immintrin.h>

#include "rules/sweep/wave_lanes.hpp"

namespace oscquad::detail::sweep {
namespace {

struct Lanes {
  using Vector = __m512d;
  static Vector multiply_add(Vector a, Vector b, Vector c) { return _mm512_fmadd_pd(a, b, c); }
  static Vector product_error(Vector a, Vector b, Vector product) { return _mm512_fmsub_pd(a, b, product); }
  /// The form without a mask draws a false warning from GCC 12.
  static Vector round(Vector x) { return _mm512_mask_roundscale_pd(x, 0xff, x, _MM_FROUND_TO_NEAREST_INT); }
};

}  // namespace

void sum_waves_avx512(const WaveSum& sum, const Batch& batch) { WaveLanes<Lanes>::sum(sum, batch); }

}  // namespace oscquad::detail::sweep
