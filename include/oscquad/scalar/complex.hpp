#pragma once

#include <cmath>
#include <complex>
#include <concepts>
#include <utility>

namespace oscquad {

/// A complex number over any real type; std::complex is specified for the built-in ones only.
template <class T>
struct Complex {
  T re{};
  T im{};

  Complex() = default;
  Complex(T real, T imag) : re{std::move(real)}, im{std::move(imag)} {}
  /// These two let an amplitude return a real number or a std::complex.
  template <std::convertible_to<T> Value>
  Complex(const Value& real) : re(real) {}  // NOLINT(modernize-pass-by-value): Value is seldom T.
  Complex(const std::complex<T>& z)
    requires std::floating_point<T>
      : re{z.real()}, im{z.imag()} {}

  Complex& operator+=(const Complex& other) {
    re += other.re;
    im += other.im;
    return *this;
  }
  friend Complex operator+(const Complex& a, const Complex& b) { return {a.re + b.re, a.im + b.im}; }
  friend Complex operator-(const Complex& a, const Complex& b) { return {a.re - b.re, a.im - b.im}; }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend Complex operator*(const Complex& a, const T& b) { return {a.re * b, a.im * b}; }
  friend Complex operator/(const Complex& a, const T& b) { return {a.re / b, a.im / b}; }
  friend Complex times_i(const Complex& a) { return {-a.im, a.re}; }
};

/// exp(i · angle).
template <class T>
[[nodiscard]] Complex<T> cis(const T& angle) {
  using std::cos;
  using std::sin;
  return {cos(angle), sin(angle)};
}

}  // namespace oscquad
