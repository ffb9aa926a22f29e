#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <oscquad/ball.hpp>
#include <string>

namespace oscquad::detail {

/// An exact fraction of any size.
class Rational {
 public:
  Rational() noexcept { fmpq_init(&value_); }
  Rational(long integer) : Rational{} { fmpz_set_si(&value_.num, integer); }
  Rational(long numerator, unsigned long denominator) : Rational{} { fmpq_set_si(&value_, numerator, denominator); }
  Rational(const Rational& other) : Rational{} { fmpq_set(&value_, &other.value_); }
  Rational(Rational&& other) noexcept : Rational{} { fmpq_swap(&value_, &other.value_); }
  Rational& operator=(const Rational& other) {
    if (this != &other) fmpq_set(&value_, &other.value_);
    return *this;
  }
  Rational& operator=(Rational&& other) noexcept {
    fmpq_swap(&value_, &other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  /// `digits` holds decimal digits only.
  [[nodiscard]] static Rational from_digits(const std::string& digits);
  /// The midpoint of a finite ball whose exponent is small enough to write out.
  [[nodiscard]] static Rational from_midpoint(const Ball& ball);
  /// The Bernoulli number of this index. That of index 1 is -1/2.
  [[nodiscard]] static Rational bernoulli(long index);
  /// The fraction with the least denominator in [low, high].
  [[nodiscard]] static Rational simplest_between(const Rational& low, const Rational& high);

  [[nodiscard]] int sign() const { return fmpq_sgn(&value_); }
  [[nodiscard]] bool is_zero() const { return fmpq_is_zero(&value_) != 0; }
  [[nodiscard]] bool is_one() const { return fmpq_is_one(&value_) != 0; }
  [[nodiscard]] bool is_integer() const { return fmpz_is_one(&value_.den) != 0; }
  /// The value, if it is an integer below 2^31 in size.
  [[nodiscard]] std::optional<long> small_integer() const;
  [[nodiscard]] Rational numerator() const;
  [[nodiscard]] Rational denominator() const;
  [[nodiscard]] Rational floor() const;
  /// The number must not be zero if the exponent is negative.
  [[nodiscard]] Rational power(long exponent) const;
  /// The root of a positive number, if it is rational.
  [[nodiscard]] std::optional<Rational> exact_root(long degree) const;
  /// The bits that the larger of numerator and denominator takes.
  [[nodiscard]] long height_bits() const { return static_cast<long>(fmpq_height_bits(&value_)); }
  [[nodiscard]] std::size_t hash() const;
  [[nodiscard]] Ball to_ball(long bits) const;
  [[nodiscard]] double to_double() const;
  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] const fmpq* raw() const { return &value_; }

  friend Rational operator+(const Rational& a, const Rational& b) { return a.combined(fmpq_add, b); }
  friend Rational operator-(const Rational& a, const Rational& b) { return a.combined(fmpq_sub, b); }
  friend Rational operator*(const Rational& a, const Rational& b) { return a.combined(fmpq_mul, b); }
  /// `b` must not be zero.
  friend Rational operator/(const Rational& a, const Rational& b) { return a.combined(fmpq_div, b); }
  friend Rational operator-(Rational a) {
    fmpq_neg(&a.value_, &a.value_);
    return a;
  }
  friend bool operator==(const Rational& a, const Rational& b) { return fmpq_equal(a.raw(), b.raw()) != 0; }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return fmpq_cmp(a.raw(), b.raw()) <=> 0;
  }

 private:
  [[nodiscard]] Rational combined(void (*operation)(fmpq*, const fmpq*, const fmpq*), const Rational& other) const {
    Rational result;
    operation(&result.value_, &value_, &other.value_);
    return result;
  }

  fmpq value_{};
};

}  // namespace oscquad::detail
