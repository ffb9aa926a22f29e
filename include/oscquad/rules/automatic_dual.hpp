#pragma once
// A phase together with its derivative, from the caller or by automatic differentiation.

#include <cmath>
#include <concepts>
#include <oscquad/scalar/scalar.hpp>
#include <type_traits>
#include <utility>

namespace oscquad::rules {

/// A number that may stand beside a Dual<T> in a formula.
template <class C, class T>
concept ConstantFor = std::is_arithmetic_v<C> || std::same_as<C, T>;

/// A value and its derivative. A generic lambda finds the functions below if it calls them unqualified: `sin(x)`.
template <Real T>
struct Dual {
  T value{};
  T slope{};

  template <ConstantFor<T> C>
  [[nodiscard]] T constant(const C& c) const {
    if constexpr (std::is_constructible_v<T, C>) {
      return static_cast<T>(c);
    } else {
      return detail::numbers_like(value)(c);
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
  using std::exp;
  const T value = exp(a.value);
  return {value, value * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> log(const Dual<T>& a) {
  using std::log;
  return {log(a.value), a.slope / a.value};
}

template <Real T>
[[nodiscard]] Dual<T> sqrt(const Dual<T>& a) {
  using std::sqrt;
  const T root = sqrt(a.value);
  return {root, a.slope / (root + root)};
}

template <Real T, ConstantFor<T> C>
[[nodiscard]] Dual<T> pow(const Dual<T>& a, const C& exponent) {
  using std::pow;
  const T p = a.constant(exponent);
  return {pow(a.value, p), p * pow(a.value, T{p - a.constant(1)}) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> sin(const Dual<T>& a) {
  using std::cos, std::sin;
  return {sin(a.value), cos(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> cos(const Dual<T>& a) {
  using std::cos, std::sin;
  return {cos(a.value), -sin(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> tan(const Dual<T>& a) {
  return sin(a) / cos(a);
}

template <Real T>
[[nodiscard]] Dual<T> atan(const Dual<T>& a) {
  using std::atan;
  return {atan(a.value), a.slope / (a.constant(1) + a.value * a.value)};
}

template <Real T>
[[nodiscard]] Dual<T> sinh(const Dual<T>& a) {
  using std::cosh, std::sinh;
  return {sinh(a.value), cosh(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> cosh(const Dual<T>& a) {
  using std::cosh, std::sinh;
  return {cosh(a.value), sinh(a.value) * a.slope};
}

template <Real T>
[[nodiscard]] Dual<T> tanh(const Dual<T>& a) {
  using std::cosh, std::tanh;
  const T c = cosh(a.value);
  return {tanh(a.value), a.slope / c / c};
}

/// The phase g(x) = x, for which the rule needs neither a search nor an inverse.
struct LinearPhase {};

/// A phase whose derivative the caller states: `PhaseWithDerivative{g, dg}`.
template <class G, class Derivative>
struct PhaseWithDerivative {
  G phase;
  Derivative derivative;
};

template <class G, class Derivative>
PhaseWithDerivative(G, Derivative) -> PhaseWithDerivative<G, Derivative>;

/// g(x) and g'(x), for a LinearPhase, a PhaseWithDerivative or a generic lambda.
template <Real T, class G>
[[nodiscard]] Dual<T> differentiate(const G& g, const T& x) {
  if constexpr (std::same_as<G, LinearPhase>) {
    return {x, detail::numbers_like(x)(1)};
  } else if constexpr (requires { g.derivative; }) {
    return {g.phase(x), g.derivative(x)};
  } else {
    static_assert(std::invocable<const G&, Dual<T>>, "the phase must be a generic lambda or a PhaseWithDerivative");
    return g(Dual<T>{x, detail::numbers_like(x)(1)});
  }
}

}  // namespace oscquad::rules
