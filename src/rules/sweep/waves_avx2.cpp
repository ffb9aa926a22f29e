#include <immintrin.h>

#include "rules/sweep/wave_lanes.hpp"

namespace oscquad::detail::sweep {
namespace {

struct Lanes {
  using Vector = __m256d;
  static Vector multiply_add(Vector a, Vector b, Vector c) { return _mm256_fmadd_pd(a, b, c); }
  static Vector product_error(Vector a, Vector b, Vector product) { return _mm256_fmsub_pd(a, b, product); }
  static Vector round(Vector x) { return _mm256_round_pd(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC); }
};

}  // namespace

void sum_waves_avx2(const WaveSum& sum, const Batch& batch) { WaveLanes<Lanes>::sum(sum, batch); }

}  // namespace oscquad::detail::sweep
