#pragma once
// The parts into which the automatic rule divides its work: spans, which it is given, and panels, which it chooses.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <oscquad/kernel.hpp>
#include <oscquad/rules/automatic_options.hpp>
#include <oscquad/rules/detail/automatic_chebyshev.hpp>
#include <oscquad/rules/detail/automatic_stationary.hpp>

namespace oscquad::detail {

enum class EndKind : std::uint8_t { regular, stationary, singular };

template <Real T>
struct SpanEnd {
  T x{};
  EndKind kind = EndKind::regular;
  std::optional<T> exponent{};
  /// The oscillator here, if it is known better than rounding κg would give it.
  std::optional<Complex<T>> wave{};
};

/// A part of the range with nothing known to be special inside it. `Functions` offers amplitude(x), a Complex<T>;
/// phase(x), a Dual<T>; is_linear(), for g(x) = x; and is_real(), for f.
template <Real T, class Functions>
struct Span {
  Functions* functions = nullptr;
  SpanEnd<T> low;
  SpanEnd<T> high;
  T kappa{};
  /// The oscillator is factor · exp(iκg).
  std::optional<Complex<T>> factor{};
  /// g(x) = x and κ has not been rounded, so the phase is free of error.
  bool exact_phase = false;
};

template <Real T>
struct MeshPoint {
  T x{};
  Dual<T> g;
  Complex<T> f;
  Complex<T> wave;
  bool singular = false;
  /// An end of a span with a rounded phase. Elsewhere that error cancels between neighbouring panels.
  bool exposed = false;
};

enum class PanelKind : std::uint8_t {
  /// Interpolates f/g' in y = g(x).
  filon,
  /// Interpolates the whole integrand, which turns only a few times.
  plain,
  /// Touches a singular point.
  end,
  /// None of the above applies until it is split.
  pending,
};

template <Real T>
struct AdaptivePanel {
  std::size_t span = 0;
  MeshPoint<T> left;
  MeshPoint<T> right;
  PanelKind kind = PanelKind::pending;
  ChebyshevSeries<T> re;
  /// Empty if the interpolant is real.
  ChebyshevSeries<T> im;
  /// How far in y a node has been from its place.
  T node_error{};
  Complex<T> value{};
  /// The error that refining would reduce, and the rest.
  T truncation{};
  T rounding{};
  /// More nodes are likely to do better than a split.
  bool wants_nodes = false;
};

/// Thrown inside the rule, never out of it.
template <Real T>
struct NotFinite {
  T x;
};

template <Real T>
[[nodiscard]] T sum_norm(const Complex<T>& z) {
  return magnitude(z.re) + magnitude(z.im);
}

template <Real T>
[[nodiscard]] T max_norm(const Complex<T>& z) {
  return larger(magnitude(z.re), magnitude(z.im));
}

/// a·b - product, where product is the rounded a·b.
template <Real T>
[[nodiscard]] T product_error(const T& a, const T& b, const T& product) {
  if constexpr (std::floating_point<T>) {
    return std::fma(a, b, -product);
  } else {
    // Dekker's product: halves of the significands multiply exactly.
    const auto number = numbers_like(product);
    const T splitter = pow(number(2), number((number.bits + 1) / 2)) + number(1);
    const auto upper_half = [&](const T& x) -> T { return splitter * x - (splitter * x - x); };
    const T a1 = upper_half(a);
    const T b1 = upper_half(b);
    return a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
  }
}

/// What all panels of one call share.
template <Real T>
struct AutomaticContext {
  /// The default tolerance leaves room for rounding, but asks two digits even of a very short type.
  static constexpr double default_epsilons = 4096;
  static constexpr double loosest_default = 1.0 / 64;
  /// What a degree gains on a panel of the graded mesh.
  static constexpr double nats_per_degree = 2.4;
  /// Fewer coefficients do not show how they decay, and the transform of more is slow.
  static constexpr double least_degree = 16;
  static constexpr double most_degree = 256;
  /// A looser tolerance gets the mesh of this one, about 2%.
  static constexpr double least_nats = 4;

  AutomaticContext(const rules::AutomaticOptions<T>& options, Kernel chosen, long bits)
      : number{bits},
        epsilon{machine_epsilon<T>(bits)},
        tolerance{options.tol.value_or(std::min<T>(number(default_epsilons) * epsilon, number(loosest_default)))},
        kernel{chosen},
        nats{std::max(least_nats, -rough_log(larger(tolerance, epsilon)))},
        base_degree{
            std::bit_ceil(static_cast<std::size_t>(std::clamp(nats / nats_per_degree, least_degree, most_degree)))} {}

  [[nodiscard]] static double rough_log(const T& x) {
    using std::log;
    return Scalar<T>::to_double(log(x));
  }
  [[nodiscard]] T infinity() const { return number(std::numeric_limits<double>::infinity()); }
  /// The most radians that a panel without Filon's moments is asked to follow.
  [[nodiscard]] double plain_turn() const { return static_cast<double>(base_degree); }

  template <class Functions>
  [[nodiscard, gnu::always_inline]] Complex<T> amplitude(const Span<T, Functions>& span, const T& x) {
    ++evaluations;
    Complex<T> value = span.functions->amplitude(x);
    if (!is_finite_number(value)) throw NotFinite<T>{x};
    return value;
  }

  /// The oscillator where g = y.
  template <class Functions>
  [[nodiscard]] Complex<T> wave(const Span<T, Functions>& span, const T& y) const {
    const T angle = span.kappa * y;
    Complex<T> value = cis(angle);
    if (span.exact_phase) {
      const T rest = product_error(span.kappa, y, angle);
      value = rest * rest < epsilon ? value + times_i(value) * rest : value * cis(rest);
    }
    return span.factor ? value * *span.factor : value;
  }

  /// How far rounding may move g on the panel.
  [[nodiscard]] T phase_noise(const AdaptivePanel<T>& panel) const {
    return larger(phase_noise(panel.left), phase_noise(panel.right));
  }
  [[nodiscard]] T phase_noise(const MeshPoint<T>& point) const {
    const T through_x = Scalar<T>::is_finite(point.g.slope) ? magnitude<T>(point.x * point.g.slope) : T{};
    return epsilon * (magnitude(point.g.value) + through_x) * number(0.5);
  }

  /// The kernel's integral, from those of Re f and Im f against the exponential.
  [[nodiscard]] Complex<T> with_kernel(const Complex<T>& of_re, const Complex<T>& of_im) const {
    if (kernel == Kernel::cos) return {of_re.re, of_im.re};
    if (kernel == Kernel::sin) return {of_re.im, of_im.im};
    return of_re + times_i(of_im);
  }
  [[nodiscard]] Complex<T> integrand(const Complex<T>& f, const Complex<T>& oscillator) const {
    return with_kernel(oscillator * f.re, oscillator * f.im);
  }

  Numbers<T> number;
  T epsilon;
  T tolerance;
  Kernel kernel;
  /// -ln(tolerance)
  double nats;
  /// Panels have this degree, or twice or four times it.
  std::size_t base_degree;
  long evaluations = 0;
};

}  // namespace oscquad::detail
