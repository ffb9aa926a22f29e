#pragma once

#include "reference/wave_function.hpp"

namespace oscquad::detail {

/// Adds the integral of the wave over its range to the attempt. `log2_peak` is about its largest amplitude.
void integrate_wave(WaveFunction& wave, double log2_peak);

}  // namespace oscquad::detail
