#pragma once
// 113-bit floating point: __float128, which needs -lquadmath, or else Boost's software type. Boost's wrapper of the
// first compiles only in the GNU dialect. As the choice depends on the compiler, no compiled function of the library
// may take or return a Quad.

#include <boost/math/constants/constants.hpp>
#include <oscquad/scalar/scalar.hpp>

#if defined(__SIZEOF_FLOAT128__) && __has_include(<quadmath.h>) && !defined(__STRICT_ANSI__) && \
    !defined(OSCQUAD_SOFTWARE_QUAD)
#include <boost/multiprecision/float128.hpp>
namespace oscquad {
using Quad = boost::multiprecision::float128;
}
#else
#include <boost/multiprecision/cpp_bin_float.hpp>
namespace oscquad {
using Quad = boost::multiprecision::cpp_bin_float_quad;
}
#endif

namespace oscquad {

template <>
struct Scalar<Quad> : FixedPrecisionScalar<Quad> {
  static Quad pi(long /*bits*/) { return boost::math::constants::pi<Quad>(); }
};

}  // namespace oscquad
