#include "ball/series.hpp"

#include <algorithm>

namespace oscquad::detail {

Series shifted_identity(const ComplexBall& z) {
  Series result;
  result.set_coefficient(1, 1);
  result.set_coefficient(0, z);
  return result;
}

Series affine_series(const ComplexBall& scale, const Series& u, long offset, long bits) {
  Series result;
  acb_poly_scalar_mul(result.raw(), u.raw(), scale.raw(), bits);
  acb_poly_add_si(result.raw(), result.raw(), offset, bits);
  return result;
}

Series series_product(const Series& a, const Series& b, long length, long bits) {
  Series result;
  acb_poly_mullow(result.raw(), a.raw(), b.raw(), length, bits);
  return result;
}

Series series_derivative(const Series& u, long bits) {
  Series result;
  acb_poly_derivative(result.raw(), u.raw(), bits);
  return result;
}

void compose_taylor(Series& result, const Series& outer, Series u, long length, long bits) {
  u.set_coefficient(0, 0);
  acb_poly_compose_series(result.raw(), outer.raw(), u.raw(), length, bits);
}

ComplexBall next_coefficient(const Series& slope, const Series& inner, long k, long bits) {
  ComplexBall total{0, bits};
  const long first = std::max(0L, k - slope.length());
  const long count = std::min(k, inner.length()) - first;
  if (count <= 0) return total;
  acb_dot(total.raw(), nullptr, 0, inner.raw()->coeffs + first, 1, slope.raw()->coeffs + (k - 1 - first), -1, count,
          bits);
  acb_div_si(total.raw(), total.raw(), k, bits);
  return total;
}

std::pair<Series, Series> sine_and_cosine(const Series& u, long length, long bits) {
  ComplexBall sine_value;
  ComplexBall cosine_value;
  acb_sin_cos(sine_value.raw(), cosine_value.raw(), u.coefficient(0, bits).raw(), bits);
  Series sine;
  Series cosine;
  sine.set_coefficient(0, sine_value);
  cosine.set_coefficient(0, cosine_value);
  const Series inner = series_derivative(u, bits);
  for (long k = 1; k < length; ++k) {
    sine.set_coefficient(k, next_coefficient(cosine, inner, k, bits));
    cosine.set_coefficient(k, -next_coefficient(sine, inner, k, bits));
  }
  return {std::move(sine), std::move(cosine)};
}

}  // namespace oscquad::detail
