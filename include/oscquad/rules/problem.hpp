#pragma once
// A problem whose functions are callables on a real type T. Its fields are those of oscquad::Problem.

#include <concepts>
#include <functional>
#include <optional>
#include <oscquad/kernel.hpp>
#include <oscquad/rules/detail/dual.hpp>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/scalar/complex.hpp>
#include <oscquad/scalar/scalar.hpp>
#include <type_traits>
#include <utility>
#include <vector>

namespace oscquad::detail {

/// With so few bits that it never sets the working precision.
template <class T>
[[nodiscard]] T least_precise_one() {
  if constexpr (Real<T>) {
    return Scalar<T>::make(1, 2);
  } else {
    return T{1};
  }
}

}  // namespace oscquad::detail

namespace oscquad::rules {

/// f: any callable that takes a T and returns a T, a Complex<T> or a std::complex<T>. It is copied.
template <class T>
class Amplitude {
 public:
  Amplitude() = default;
  template <class F>
    requires(!std::same_as<F, Amplitude> && std::invocable<F&, const T&>)
  Amplitude(F f) : function_{std::move(f)}, is_real_{std::convertible_to<std::invoke_result_t<F&, const T&>, T>} {}

  [[nodiscard]] Complex<T> operator()(const T& x) const { return function_(x); }
  [[nodiscard]] bool is_real() const { return is_real_; }
  explicit operator bool() const { return static_cast<bool>(function_); }

 private:
  std::function<Complex<T>(const T&)> function_;
  bool is_real_ = false;
};

/// The real phase g, with its derivative.
template <class T>
class Phase {
 public:
  using Function = std::function<T(const T&)>;

  /// g(x) = x, which is the fastest, and is free of rounding.
  Phase() = default;
  /// A generic lambda, which is differentiated. It must call `sin(x)` and the like without `std::`.
  template <std::invocable<detail::Dual<T>> G>
    requires(!std::same_as<G, Phase>)
  Phase(G g) : both_{[g = std::move(g)](const T& x) { return g(detail::Dual<T>{x, detail::numbers_like(x)(1)}); }} {}
  /// Any g, and g'.
  Phase(Function g, Function derivative) : value_{std::move(g)}, derivative_{std::move(derivative)} {
    detail::require(value_ && derivative_, "the rules need the phase g and its derivative");
  }

  [[nodiscard]] bool is_linear() const { return !both_ && !value_; }
  /// g(x) and g'(x).
  [[nodiscard]] detail::Dual<T> operator()(const T& x) const {
    if (both_) return both_(x);
    if (value_) return {value_(x), derivative_(x)};
    if constexpr (Real<T>) return {x, detail::numbers_like(x)(1)};
    return {x, detail::least_precise_one<T>()};
  }
  /// g and g' apart. They refer to this object.
  [[nodiscard]] Function value() const {
    return [this](const T& x) -> T { return value_ ? value_(x) : (*this)(x).value; };
  }
  [[nodiscard]] Function derivative() const {
    return [this](const T& x) -> T { return derivative_ ? derivative_(x) : (*this)(x).slope; };
  }

 private:
  std::function<detail::Dual<T>(const T&)> both_;
  Function value_;
  Function derivative_;
};

/// A point of the range at which f or g is not smooth, or f has a narrow peak.
template <class T>
struct Point {
  Point(T place, std::optional<T> power = {}) : at{std::move(place)}, exponent{std::move(power)} {}

  T at;
  /// μ > -1, if f behaves like |x - at|^μ there, logarithms aside. Without it, μ is fitted where it is needed.
  std::optional<T> exponent;
};

/// The integral of amplitude(x) · kernel(kappa · phase(x)) between two finite limits, in either order.
/// A rule works at the greatest precision among kappa, from and to, and takes them as exact.
template <class T>
struct Problem {
  Amplitude<T> amplitude{};
  Phase<T> phase{};
  T kappa{};
  T from{};
  T to = detail::least_precise_one<T>();
  Kernel kernel = Kernel::exp;
  /// Where the automatic rule and a sweep are to cut the range.
  std::vector<Point<T>> points{};
};

}  // namespace oscquad::rules

namespace oscquad::detail {

template <class T>
void require_amplitude(const rules::Problem<T>& problem) {
  require(static_cast<bool>(problem.amplitude), "the problem needs an amplitude f");
}

}  // namespace oscquad::detail
