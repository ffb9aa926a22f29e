#pragma once

#include <concepts>
#include <oscquad/detail/arb.hpp>
#include <utility>

namespace oscquad {

/// A real interval, midpoint ± radius, that owns its Arb storage and carries its working precision in bits.
/// An operation encloses every possible result, and works at the larger precision of its operands.
class Ball {
 public:
  static constexpr long default_bits = 64;

  Ball() noexcept { arb_init(&value_); }
  /// Holds `value` exactly, whatever the precision.
  template <std::integral Integer>
    requires(sizeof(Integer) <= sizeof(long))
  Ball(Integer value, long bits = default_bits) : bits_{bits} {
    arb_init(&value_);
    if constexpr (std::signed_integral<Integer>) {
      arb_set_si(&value_, value);
    } else {
      arb_set_ui(&value_, value);
    }
  }
  /// Holds the double itself, so `Ball{0.1}` is not one tenth.
  explicit Ball(double value, long bits = default_bits) : Ball{0, bits} { arb_set_d(&value_, value); }
  Ball(arb_srcptr value, long bits) : Ball{0, bits} { arb_set(&value_, value); }
  Ball(const Ball& other) : Ball{&other.value_, other.bits_} {}
  Ball(Ball&& other) noexcept : value_{other.value_}, bits_{other.bits_} { arb_init(&other.value_); }
  Ball& operator=(const Ball& other) {
    if (this == &other) return *this;
    arb_set(&value_, &other.value_);
    bits_ = other.bits_;
    return *this;
  }
  Ball& operator=(Ball&& other) noexcept {
    arb_swap(&value_, &other.value_);
    bits_ = other.bits_;
    return *this;
  }
  ~Ball() { arb_clear(&value_); }

  [[nodiscard]] static Ball pi(long bits);
  /// The ball that contains everything.
  [[nodiscard]] static Ball indeterminate();

  [[nodiscard]] long bits() const { return bits_; }
  /// The same interval, with another precision for later operations.
  [[nodiscard]] Ball with_bits(long bits) const { return {&value_, bits}; }
  [[nodiscard]] arb_ptr raw() { return &value_; }
  [[nodiscard]] arb_srcptr raw() const { return &value_; }

  /// These four are exact balls. The ends are rounded outward.
  [[nodiscard]] Ball mid() const;
  [[nodiscard]] Ball rad() const;
  [[nodiscard]] Ball lower() const;
  [[nodiscard]] Ball upper() const;
  /// The double nearest to the midpoint. It proves nothing.
  [[nodiscard]] double to_double() const;

  /// Each test means "certainly": a test and its opposite can both be false.
  [[nodiscard]] bool is_finite() const { return arb_is_finite(&value_) != 0; }
  [[nodiscard]] bool is_zero() const { return arb_is_zero(&value_) != 0; }
  [[nodiscard]] bool is_nonzero() const { return is_finite() && arb_is_nonzero(&value_) != 0; }
  [[nodiscard]] bool is_positive() const { return is_finite() && arb_is_positive(&value_) != 0; }
  [[nodiscard]] bool is_negative() const { return is_finite() && arb_is_negative(&value_) != 0; }
  [[nodiscard]] bool contains(const Ball& other) const { return arb_contains(&value_, &other.value_) != 0; }
  [[nodiscard]] bool overlaps(const Ball& other) const { return arb_overlaps(&value_, &other.value_) != 0; }

  /// Widens the ball by the largest |error|.
  void add_error(const Ball& error) { arb_add_error(&value_, &error.value_); }

  Ball& operator+=(const Ball& other);
  Ball& operator-=(const Ball& other);
  Ball& operator*=(const Ball& other);
  Ball& operator/=(const Ball& other);

  // Hidden friends, so that they never capture a call meant for a built-in type.
  friend Ball operator+(Ball a, const Ball& b) { return std::move(a += b); }
  friend Ball operator-(Ball a, const Ball& b) { return std::move(a -= b); }
  friend Ball operator*(Ball a, const Ball& b) { return std::move(a *= b); }
  friend Ball operator/(Ball a, const Ball& b) { return std::move(a /= b); }
  friend Ball operator-(Ball a) {
    arb_neg(a.raw(), a.raw());
    return a;
  }
  friend bool operator<(const Ball& a, const Ball& b) { return arb_lt(a.raw(), b.raw()) != 0; }
  friend bool operator<=(const Ball& a, const Ball& b) { return arb_le(a.raw(), b.raw()) != 0; }
  friend bool operator>(const Ball& a, const Ball& b) { return b < a; }
  friend bool operator>=(const Ball& a, const Ball& b) { return b <= a; }
  friend Ball abs(Ball a) {
    arb_abs(a.raw(), a.raw());
    return a;
  }
  friend Ball ldexp(Ball a, long exponent) {
    arb_mul_2exp_si(a.raw(), a.raw(), exponent);
    return a;
  }
  friend Ball sqrt(const Ball& a) { return a.mapped(arb_sqrt); }
  friend Ball exp(const Ball& a) { return a.mapped(arb_exp); }
  friend Ball log(const Ball& a) { return a.mapped(arb_log); }
  friend Ball sin(const Ball& a) { return a.mapped(arb_sin); }
  friend Ball cos(const Ball& a) { return a.mapped(arb_cos); }
  friend Ball pow(const Ball& a, const Ball& b) { return a.combined(arb_pow, b); }
  friend Ball min(const Ball& a, const Ball& b) { return a.combined(arb_min, b); }
  friend Ball max(const Ball& a, const Ball& b) { return a.combined(arb_max, b); }
  /// Contains both balls and all that lies between them.
  friend Ball hull(const Ball& a, const Ball& b) { return a.combined(arb_union, b); }

 private:
  [[nodiscard]] Ball mapped(void (*function)(arb_ptr, arb_srcptr, slong)) const;
  [[nodiscard]] Ball combined(void (*function)(arb_ptr, arb_srcptr, arb_srcptr, slong), const Ball& other) const;

  arb_struct value_{};
  long bits_ = default_bits;
};

/// A rectangle in the complex plane, with the conventions of Ball.
class ComplexBall {
 public:
  ComplexBall() noexcept { acb_init(&value_); }
  template <std::integral Integer>
    requires(sizeof(Integer) <= sizeof(long))
  ComplexBall(Integer value, long bits = Ball::default_bits) : ComplexBall{Ball{value, bits}} {}
  ComplexBall(const Ball& real) : bits_{real.bits()} {
    acb_init(&value_);
    acb_set_arb(&value_, real.raw());
  }
  ComplexBall(const Ball& real, const Ball& imag);
  ComplexBall(acb_srcptr value, long bits) : bits_{bits} {
    acb_init(&value_);
    acb_set(&value_, value);
  }
  ComplexBall(const ComplexBall& other) : ComplexBall{&other.value_, other.bits_} {}
  ComplexBall(ComplexBall&& other) noexcept : value_{other.value_}, bits_{other.bits_} { acb_init(&other.value_); }
  ComplexBall& operator=(const ComplexBall& other) {
    if (this == &other) return *this;
    acb_set(&value_, &other.value_);
    bits_ = other.bits_;
    return *this;
  }
  ComplexBall& operator=(ComplexBall&& other) noexcept {
    acb_swap(&value_, &other.value_);
    bits_ = other.bits_;
    return *this;
  }
  ~ComplexBall() { acb_clear(&value_); }

  [[nodiscard]] static ComplexBall indeterminate() { return {Ball::indeterminate(), Ball::indeterminate()}; }

  [[nodiscard]] long bits() const { return bits_; }
  [[nodiscard]] ComplexBall with_bits(long bits) const { return {&value_, bits}; }
  [[nodiscard]] acb_ptr raw() { return &value_; }
  [[nodiscard]] acb_srcptr raw() const { return &value_; }

  [[nodiscard]] Ball real() const { return {&value_.real, bits_}; }
  [[nodiscard]] Ball imag() const { return {&value_.imag, bits_}; }
  [[nodiscard]] ComplexBall mid() const { return {real().mid(), imag().mid()}; }
  /// The larger of the two radii.
  [[nodiscard]] Ball rad() const;

  [[nodiscard]] bool is_finite() const { return acb_is_finite(&value_) != 0; }
  [[nodiscard]] bool is_zero() const { return acb_is_zero(&value_) != 0; }
  [[nodiscard]] bool is_nonzero() const { return is_finite() && acb_contains_zero(&value_) == 0; }
  [[nodiscard]] bool is_real() const { return acb_is_real(&value_) != 0; }
  [[nodiscard]] bool contains(const ComplexBall& other) const { return acb_contains(&value_, &other.value_) != 0; }
  [[nodiscard]] bool overlaps(const ComplexBall& other) const { return acb_overlaps(&value_, &other.value_) != 0; }

  /// Widens both parts by the largest |error|.
  void add_error(const Ball& error) {
    arb_add_error(&value_.real, error.raw());
    arb_add_error(&value_.imag, error.raw());
  }

  ComplexBall& operator+=(const ComplexBall& other);
  ComplexBall& operator-=(const ComplexBall& other);
  ComplexBall& operator*=(const ComplexBall& other);
  ComplexBall& operator/=(const ComplexBall& other);

  friend ComplexBall operator+(ComplexBall a, const ComplexBall& b) { return std::move(a += b); }
  friend ComplexBall operator-(ComplexBall a, const ComplexBall& b) { return std::move(a -= b); }
  friend ComplexBall operator*(ComplexBall a, const ComplexBall& b) { return std::move(a *= b); }
  friend ComplexBall operator/(ComplexBall a, const ComplexBall& b) { return std::move(a /= b); }
  friend ComplexBall operator-(ComplexBall a) {
    acb_neg(a.raw(), a.raw());
    return a;
  }
  friend ComplexBall conj(ComplexBall a) {
    acb_conj(a.raw(), a.raw());
    return a;
  }
  friend ComplexBall ldexp(ComplexBall a, long exponent) {
    acb_mul_2exp_si(a.raw(), a.raw(), exponent);
    return a;
  }
  friend ComplexBall exp(ComplexBall a) {
    acb_exp(a.raw(), a.raw(), a.bits_);
    return a;
  }
  friend Ball abs(const ComplexBall& a) {
    Ball modulus{0, a.bits_};
    acb_abs(modulus.raw(), a.raw(), a.bits_);
    return modulus;
  }
  friend ComplexBall hull(const ComplexBall& a, const ComplexBall& b) {
    return {hull(a.real(), b.real()), hull(a.imag(), b.imag())};
  }

 private:
  acb_struct value_{};
  long bits_ = Ball::default_bits;
};

}  // namespace oscquad
