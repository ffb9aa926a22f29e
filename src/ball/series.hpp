#pragma once

#include <oscquad/ball.hpp>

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

}  // namespace oscquad::detail
