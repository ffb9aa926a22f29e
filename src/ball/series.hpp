#pragma once

#include <oscquad/ball.hpp>
#include <utility>

#include "ball/arb_special.hpp"

namespace oscquad::detail {

/// A polynomial or truncated power series with ball coefficients, that owns its Arb storage.
class Series {
 public:
  Series() noexcept { acb_poly_init(&value_); }
  Series(const Series& other) : Series{} { acb_poly_set(&value_, &other.value_); }
  Series(Series&& other) noexcept : Series{} { acb_poly_swap(&value_, &other.value_); }
  Series& operator=(const Series& other) {
    if (this != &other) acb_poly_set(&value_, &other.value_);
    return *this;
  }
  Series& operator=(Series&& other) noexcept {
    acb_poly_swap(&value_, &other.value_);
    return *this;
  }
  ~Series() { acb_poly_clear(&value_); }

  /// A failure, which stays one when its constant term is replaced.
  [[nodiscard]] static Series indeterminate() {
    Series result;
    for (const long k : {0, 1}) result.set_coefficient(k, ComplexBall::indeterminate());
    return result;
  }

  /// Coefficients from here on are exactly zero.
  [[nodiscard]] long length() const { return value_.length; }
  [[nodiscard]] ComplexBall coefficient(long k, long bits) const {
    return k < length() ? ComplexBall{value_.coeffs + k, bits} : ComplexBall{0, bits};
  }
  void set_coefficient(long k, const ComplexBall& value) { acb_poly_set_coeff_acb(&value_, k, value.raw()); }
  [[nodiscard]] bool is_finite() const {
    for (long k = 0; k < length(); ++k) {
      if (acb_is_finite(value_.coeffs + k) == 0) return false;
    }
    return true;
  }
  [[nodiscard]] acb_poly_struct* raw() { return &value_; }
  [[nodiscard]] const acb_poly_struct* raw() const { return &value_; }

 private:
  acb_poly_struct value_{};
};

/// The series z + t.
[[nodiscard]] Series shifted_identity(const ComplexBall& z);
/// scale · u + offset.
[[nodiscard]] Series affine_series(const ComplexBall& scale, const Series& u, long offset, long bits);
[[nodiscard]] Series series_product(const Series& a, const Series& b, long length, long bits);
[[nodiscard]] Series series_derivative(const Series& u, long bits);
/// outer(u - u(0)), where `outer` holds the Taylor coefficients at u(0).
void compose_taylor(Series& result, const Series& outer, Series u, long length, long bits);
/// The coefficient k of the y with y' = slope · u', from the earlier ones of the slope. `inner` is u'.
[[nodiscard]] ComplexBall next_coefficient(const Series& slope, const Series& inner, long k, long bits);
/// FLINT 3.0 to 3.5 compute their own at 53 bits, whatever precision is asked for.
[[nodiscard]] std::pair<Series, Series> sine_and_cosine(const Series& u, long length, long bits);

/// Makes the series of a function of `u` from a tight `value`, and from `higher`, which sets the other terms.
template <class Higher>
[[nodiscard]] bool complete_series(Series& result, const ComplexBall& value, const Series& u, long length,
                                   const Higher& higher) {
  if (length == 1 || u.length() <= 1) {
    acb_poly_set_acb(result.raw(), value.raw());
    return true;
  }
  higher();
  result.set_coefficient(0, value);
  return result.is_finite();
}

}  // namespace oscquad::detail
