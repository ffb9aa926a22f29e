#pragma once

#include <oscquad/precision.hpp>
#include <oscquad/scalar/mpfr.hpp>
#include <oscquad/scalar/quad.hpp>

namespace oscquad::detail {

/// run(number), where `number` makes constants of the precision's scalar.
template <class Run>
[[nodiscard]] auto in_precision(const Precision& precision, const Run& run) {
  if (precision.kind() == Precision::Kind::binary64) return run(Numbers<double>{precision.bits()});
  if (precision.kind() == Precision::Kind::quad) return run(Numbers<Quad>{precision.bits()});
  return run(Numbers<Mpfr>{precision.bits()});
}

}  // namespace oscquad::detail
