#pragma once

#include "reference/wave_function.hpp"

namespace oscquad::detail {

/// Samples the wave, offers the attempt a guess at the size of its integral, and returns about log2 of its largest
/// amplitude. Without this, the flanks of a narrow peak would be integrated to a tolerance far below the need.
[[nodiscard]] double scout(WaveFunction& wave);

}  // namespace oscquad::detail
