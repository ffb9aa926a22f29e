#pragma once

#include <cstdint>

namespace oscquad {

/// The oscillator K(t): exp(it), cos t or sin t.
enum class Kernel : std::uint8_t { exp, cos, sin };

}  // namespace oscquad
