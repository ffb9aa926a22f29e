#pragma once
// Automatic differentiation. The namespace keeps its functions from hiding those of other types.

#include <cmath>
#include <concepts>
#include <oscquad/scalar/scalar.hpp>
#include <type_traits>

namespace oscquad::detail::dual {

using std::atan, std::cos, std::cosh, std::exp, std::log, std::pow, std::sin, std::sinh, std::sqrt, std::tanh;

/// A number that may stand beside a Dual<T> in a formula.
template <class C, class T>
concept ConstantFor = std::is_arithmetic_v<C> || std::same_as<C, T>;

/// A value and its derivative. A generic lambda finds the functions below if it calls them unqualified: `sin(x)`.
template <class T>
struct Dual {
  T value{};
  T slope{};

  template <ConstantFor<T> C>
  [[nodiscard]] T constant(const C& c) const {
    if constexpr (std::is_constructible_v<T, C>) {
      return static_cast<T>(c);
    } else {
      return numbers_like(value)(c);
    }
  }

  friend Dual operator-(const Dual& a) { return {-a.value, -a.slope}; }
  friend Dual operator+(const Dual& a, const Dual& b) { return {a.value + b.value, a.slope + b.slope}; }
  friend Dual operator-(const Dual& a, const Dual& b) { return {a.value - b.value, a.slope - b.slope}; }
  friend Dual operator*(const Dual& a, const Dual& b) {
    return {a.value * b.value, a.slope * b.value + a.value * b.slope};
  }
  friend Dual operator/(const Dual& a, const Dual& b) {
    const T quotient = a.value / b.value;
    return {quotient, (a.slope - quotient * b.slope) / b.value};
  }

  friend Dual operator+(const Dual& a, const ConstantFor<T> auto& c) { return {a.value + a.constant(c), a.slope}; }
  friend Dual operator-(const Dual& a, const ConstantFor<T> auto& c) { return {a.value - a.constant(c), a.slope}; }
  friend Dual operator*(const Dual& a, const ConstantFor<T> auto& c) {
    return {a.value * a.constant(c), a.slope * a.constant(c)};
  }
  friend Dual operator/(const Dual& a, const ConstantFor<T> auto& c) {
    return {a.value / a.constant(c), a.slope / a.constant(c)};
  }
  friend Dual operator+(const ConstantFor<T> auto& c, const Dual& a) { return a + c; }
  friend Dual operator-(const ConstantFor<T> auto& c, const Dual& a) { return -a + c; }
  friend Dual operator*(const ConstantFor<T> auto& c, const Dual& a) { return a * c; }
  friend Dual operator/(const ConstantFor<T> auto& c, const Dual& a) { return Dual{a.constant(c), a.constant(0)} / a; }
};

template <Real T>
[[nodiscard]] Dual<T> exp(const Dual<T>& a) {
  const T value = exp(a.value);
  return {value, value * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> log(const Dual<T>& a) {
  return {log(a.value), a.slope / a.value};
}

template <Real T>
[[nodiscard]] Dual<T> sqrt(const Dual<T>& a) {
  const T root = sqrt(a.value);
  return {root, a.slope / (root + root)};
}

template <Real T, ConstantFor<T> C>
[[nodiscard]] Dual<T> pow(const Dual<T>& a, const C& exponent) {
  const T p = a.constant(exponent);
  return {pow(a.value, p), p * pow(a.value, T{p - a.constant(1)}) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> sin(const Dual<T>& a) {
  return {sin(a.value), cos(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> cos(const Dual<T>& a) {
  return {cos(a.value), -sin(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> tan(const Dual<T>& a) {
  return sin(a) / cos(a);
}

template <Real T>
[[nodiscard]] Dual<T> atan(const Dual<T>& a) {
  return {atan(a.value), a.slope / (a.constant(1) + a.value * a.value)};
}

template <Real T>
[[nodiscard]] Dual<T> sinh(const Dual<T>& a) {
  return {sinh(a.value), cosh(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> cosh(const Dual<T>& a) {
  return {cosh(a.value), sinh(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> tanh(const Dual<T>& a) {
  const T c = cosh(a.value);
  return {tanh(a.value), a.slope / c / c};
}

}  // namespace oscquad::detail::dual

namespace oscquad::detail {
using dual::Dual;
}
