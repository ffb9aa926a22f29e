#pragma once
// Polynomials of one fixed degree on [-1, 1], through their values at the Chebyshev–Lobatto points.

#include <array>
#include <complex>
#include <cstddef>

namespace oscquad::detail::sweep {

using Number = std::complex<double>;

/// Reaches full precision on [y, 2y] with a singularity at 0, which is what bisection makes.
inline constexpr std::size_t degree = 24;
/// One entry for each node, or for each order.
template <class T>
using Row = std::array<T, degree + 1>;

/// Within √2 of |z|, never below it, and much cheaper.
[[nodiscard]] inline double size_of(Number z) { return std::abs(z.real()) + std::abs(z.imag()); }

struct LobattoRows {
  /// The nodes, mapped onto [0, 1] in increasing order, and their Clenshaw–Curtis weights, which add up to 1.
  Row<double> shares{};
  Row<double> weights{};
  /// From the value at node j to coefficient n, at [n][j].
  Row<Row<double>> transform{};
  /// Entry [k][n] is the k-th derivative of T_n at 1.
  Row<Row<double>> derivatives{};

  LobattoRows();
};
[[nodiscard]] const LobattoRows& lobatto_rows();

[[nodiscard]] Row<Number> chebyshev_coefficients(const Row<Number>& values);
[[nodiscard]] Number chebyshev_value(const Row<Number>& coefficients, double u);
/// The size of the last few coefficients, which stands for the error of interpolation.
[[nodiscard]] double chebyshev_tail(const Row<Number>& coefficients);

}  // namespace oscquad::detail::sweep
