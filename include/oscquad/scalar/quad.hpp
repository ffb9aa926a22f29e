#pragma once
// 113-bit floating point. With GCC's __float128 this needs -std=gnu++20 and -lquadmath.

#include <boost/math/constants/constants.hpp>
#include <oscquad/scalar/scalar.hpp>

#if defined(__SIZEOF_FLOAT128__) && __has_include(<quadmath.h>) && !defined(OSCQUAD_SOFTWARE_QUAD)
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
