#include "rules/sweep/lobatto_rows.hpp"

#include <cmath>
#include <numbers>

namespace oscquad::detail::sweep {

LobattoRows::LobattoRows() {
  constexpr long double step = std::numbers::pi_v<long double> / degree;
  const auto halved_at_ends = [](std::size_t k) { return k % degree == 0 ? 0.5L : 1.0L; };
  std::array<long double, 2 * degree> cosines{};
  for (std::size_t k = 0; k < cosines.size(); ++k) cosines[k] = std::cos(step * k);
  for (std::size_t j = 0; j <= degree; ++j) {
    shares[j] = static_cast<double>((1 - cosines[j]) / 2);
    long double weight = 0;
    for (std::size_t n = 0; n <= degree; ++n) {
      const long double entry =
          cosines[n * (degree - j) % cosines.size()] * halved_at_ends(j) * halved_at_ends(n) * 2 / degree;
      transform[n][j] = static_cast<double>(entry);
      if (n % 2 == 0) weight += entry / (1.0L - n * n);
    }
    weights[j] = static_cast<double>(weight);
  }
  for (std::size_t n = 0; n <= degree; ++n) {
    long double derivative = 1;
    for (std::size_t k = 0; k <= n; ++k) {
      derivatives[k][n] = static_cast<double>(derivative);
      derivative = derivative * (n * n - k * k) / (2 * k + 1);
    }
  }
}

const LobattoRows& lobatto_rows() {
  static const LobattoRows made;
  return made;
}

Row<Number> chebyshev_coefficients(const Row<Number>& values) {
  const Row<Row<double>>& transform = lobatto_rows().transform;
  // Rounding then scales with how much the values vary, not with their size.
  const Number middle = values[degree / 2];
  Row<Number> coefficients{};
  for (std::size_t j = 0; j <= degree; ++j) {
    for (std::size_t n = 0; n <= degree; ++n) coefficients[n] += transform[n][j] * (values[j] - middle);
  }
  coefficients[0] += middle;
  return coefficients;
}

Number chebyshev_value(const Row<Number>& coefficients, double u) {
  Number next;
  Number after;
  for (std::size_t n = degree; n > 0; --n) {
    const Number current = (coefficients[n] - after) + 2 * u * next;
    after = next;
    next = current;
  }
  return coefficients[0] + (u * next - after);
}

double chebyshev_tail(const Row<Number>& coefficients) {
  return size_of(coefficients[degree]) + size_of(coefficients[degree - 1]) + size_of(coefficients[degree - 2]);
}

}  // namespace oscquad::detail::sweep
