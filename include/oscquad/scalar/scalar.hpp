#pragma once
// What the rules ask of a real type, and the answer for float, double and long double.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <numbers>
#include <oscquad/scalar/complex.hpp>

namespace oscquad {

/// Specialised once for each real type. Every constant is made with a stated precision, so no global is consulted.
template <class T>
struct Scalar;

/// Besides these, the rules find abs, sin, cos, log and pow by argument-dependent lookup.
template <class T>
concept Real = requires(const T& x, long bits) {
  /// A value is an interval that contains the exact result, and comparisons mean "certainly".
  { Scalar<T>::encloses } -> std::convertible_to<bool>;
  { Scalar<T>::bits(x) } -> std::same_as<long>;
  { Scalar<T>::with_bits(x, bits) } -> std::same_as<T>;
  { Scalar<T>::make(1.0, bits) } -> std::same_as<T>;
  { Scalar<T>::pi(bits) } -> std::same_as<T>;
  { Scalar<T>::to_double(x) } -> std::same_as<double>;
  { Scalar<T>::is_finite(x) } -> std::same_as<bool>;
  /// Zero, or so small that precision is lost.
  { Scalar<T>::vanishes(x) } -> std::same_as<bool>;
  { -(x + x - x * x / x) } -> std::convertible_to<T>;
  { x < x } -> std::convertible_to<bool>;
};

/// All of Scalar but pi, for a floating-point type that std::numeric_limits describes.
template <class T>
struct FixedPrecisionScalar {
  static constexpr bool encloses = false;
  static long bits(const T& /*x*/) { return std::numeric_limits<T>::digits; }
  static T with_bits(const T& x, long /*bits*/) { return x; }
  static T make(double value, long /*bits*/) { return static_cast<T>(value); }
  static double to_double(const T& x) { return static_cast<double>(x); }
  static bool is_finite(const T& x) {
    using std::isfinite;
    return isfinite(x);
  }
  static bool vanishes(const T& x) {
    using std::abs;
    return abs(x) < std::numeric_limits<T>::min();
  }
};

template <std::floating_point T>
struct Scalar<T> : FixedPrecisionScalar<T> {
  static T pi(long /*bits*/) { return std::numbers::pi_v<T>; }
};

namespace detail {

/// Makes the constants of one computation, at its precision.
template <Real T>
struct Numbers {
  long bits;

  template <class Number>
  T operator()(Number value) const {
    return Scalar<T>::make(static_cast<double>(value), bits);
  }
  [[nodiscard]] T ratio(long numerator, long denominator) const { return (*this)(numerator) / (*this)(denominator); }
};

template <Real T>
[[nodiscard]] Numbers<T> numbers_like(const T& x) {
  return {Scalar<T>::bits(x)};
}

template <Real T>
[[nodiscard]] long working_bits(const T& kappa, const T& from, const T& to) {
  return std::max({Scalar<T>::bits(kappa), Scalar<T>::bits(from), Scalar<T>::bits(to)});
}

template <Real T>
[[nodiscard]] T magnitude(const T& x) {
  using std::abs;
  return abs(x);
}

template <Real T>
[[nodiscard]] bool is_finite_number(const Complex<T>& z) {
  return Scalar<T>::is_finite(z.re) && Scalar<T>::is_finite(z.im);
}

/// A search runs on the midpoints of balls, so that radii do not pile up.
template <Real T>
[[nodiscard]] T midpoint_of(const T& x) {
  if constexpr (Scalar<T>::encloses) {
    return x.mid();
  } else {
    return x;
  }
}

/// |x| roughly, for choices that need no proof.
template <Real T>
[[nodiscard]] double rough_size(const T& x) {
  return std::abs(Scalar<T>::to_double(x));
}

/// The larger of two numbers. For balls it encloses the maximum even if they overlap.
template <Real T>
[[nodiscard]] T larger(const T& a, const T& b) {
  if constexpr (Scalar<T>::encloses) {
    return max(a, b);
  } else {
    return a < b ? b : a;
  }
}

}  // namespace detail
}  // namespace oscquad
