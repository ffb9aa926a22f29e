#include "rules/sweep/panel.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/errors.hpp>
#include <oscquad/rules/detail/gauss.hpp>
#include <sstream>

namespace oscquad::detail::sweep {
namespace {

[[noreturn]] void reject_value(const char* function, double x) {
  std::ostringstream message;
  message << function << " is not finite at x = " << x;
  throw InputError{message.str()};
}

/// Whether f is finite at every node. A lone failure may be a singular point; more of them are a mistake.
bool sample(const Piece& piece, const Row<double>& x, Row<Number>& values) {
  std::optional<double> failure;
  for (std::size_t j = 1; j < degree; ++j) {
    values[j] = piece.amplitude(x[j]);
    if (std::isfinite(size_of(values[j]))) continue;
    if (failure && *failure != x[j]) reject_value("f", x[j]);
    failure = x[j];
  }
  values.front() = piece.amplitude(x.front());
  values.back() = piece.amplitude(x.back());
  return !failure && std::isfinite(size_of(values.front()) + size_of(values.back()));
}

double largest(const Row<Number>& values) { return size_of(std::ranges::max(values, {}, size_of)); }

double variation(const Row<Number>& values) {
  double sum = 0;
  for (std::size_t j = 0; j < degree; ++j) sum += size_of(values[j + 1] - values[j]);
  return sum;
}

double reach(const Row<double>& values) { return std::max(std::abs(values.front()), std::abs(values.back())); }

/// Whether g' keeps near its mean. Bisecting until it does finds the stationary points, with no call of f.
bool is_nearly_linear(const Piece& piece, const PhaseSamples& phase) {
  const double mean = (phase.y.back() - phase.y.front()) / phase.width();
  return std::ranges::all_of(phase.x, [&](double x) {
    const double ratio = piece.slope(x) / mean;
    return ratio > 0.6 && ratio < 1.6;
  });
}

/// The points at which g takes its Lobatto values, by Newton's method.
Row<double> invert(const Piece& piece, const PhaseSamples& phase) {
  constexpr int most_steps = 12;
  const double rise = phase.y.back() - phase.y.front();
  Row<double> x = phase.x;
  for (std::size_t j = 1; j < degree; ++j) {
    double y = phase.y[j];
    for (int step = 0; step < most_steps; ++step) {
      const double change = ((y - phase.y.front()) - rise * lobatto_shares()[j]) / piece.slope(x[j]);
      if (!std::isfinite(change)) break;
      x[j] = std::clamp(x[j] - change, x.front(), x.back());
      // The next change would be about the square of this one.
      if (std::abs(change) <= 1e-9 * phase.width()) break;
      y = piece.phase(x[j]);
    }
  }
  return x;
}

/// Exact to rounding for a polynomial of our degree times a wave that turns by 20 radians.
std::vector<Mass> gauss_masses(const Row<Number>& coefficients, double half) {
  static const auto rule = gauss_legendre<long double>(32, std::numeric_limits<long double>::digits);
  std::vector<Mass> masses;
  masses.reserve(rule.nodes.size());
  for (std::size_t j = 0; j < rule.nodes.size(); ++j) {
    const Number value = chebyshev_value(coefficients, static_cast<double>(rule.nodes[j]));
    masses.push_back(
        {half * static_cast<double>(1 + rule.nodes[j]), half * static_cast<double>(rule.weights[j]) * value});
  }
  return masses;
}

}  // namespace

PhaseSamples::PhaseSamples(const Piece& piece, double from, double to) {
  for (std::size_t j = 0; j <= degree; ++j) {
    x[j] = j == degree ? to : from + (to - from) * lobatto_shares()[j];
    y[j] = piece.phase(x[j]);
    if (!std::isfinite(y[j])) reject_value("g", x[j]);
  }
}

double PhaseSamples::spread() const {
  const auto [least, most] = std::ranges::minmax(y);
  return most - least;
}

Panel PhaseSamples::empty_panel(const Piece& piece) const {
  // A formula for g rounds its value, and also acts as if it had rounded x.
  const double slope = spread() / width();
  const auto error_at = [&](std::size_t j) {
    return piece.phase_error * (std::abs(y[j]) + std::abs(x[j]) * slope) / 2;
  };
  return {.start = y.front(), .end = y.back(), .start_error = error_at(0), .end_error = error_at(degree)};
}

Fit fit_filon(const Piece& piece, const PhaseSamples& phase) {
  Fit fit{.panel = phase.empty_panel(piece)};
  if (!is_nearly_linear(piece, phase)) return fit;
  const double rise = fit.panel.end - fit.panel.start;
  const double jitter = epsilon * (reach(phase.x) / phase.width() + reach(phase.y) / std::abs(rise));
  const Row<double> x = invert(piece, phase);
  Row<double> slopes;
  double length = 0;
  for (std::size_t j = 0; j <= degree; ++j) {
    slopes[j] = piece.slope(x[j]);
    length += lobatto_weights()[j] * rise / slopes[j];
  }
  // ∫ dy / g' is the width, unless g does something between the nodes or g' is not its derivative.
  const double mismatch = std::abs(length / phase.width() - 1);
  Row<Number> values;
  if (!(mismatch <= 1e-9 + 8 * jitter) || !sample(piece, x, values)) return fit;

  for (std::size_t j = 0; j <= degree; ++j) values[j] /= slopes[j];
  const Row<Number> coefficients = chebyshev_coefficients(values);
  const double slope = std::abs(rise) / phase.width();
  fit.size = largest(values) * slope;
  fit.tail = chebyshev_tail(coefficients) * slope;
  fit.noise = jitter * variation(values) * slope;
  fit.panel.masses = gauss_masses(coefficients, rise / 2);
  fit.panel.filon = coefficients;
  fit.panel.fading_error = fit.tail * phase.width();
  return fit;
}

Fit fit_plain(const Piece& piece, const PhaseSamples& phase, double kappa) {
  Fit fit{.panel = phase.empty_panel(piece)};
  Row<Number> values;
  if (!sample(piece, phase.x, values)) return fit;
  const double secant = (fit.panel.end - fit.panel.start) / phase.width();
  Row<Number> turned;
  for (std::size_t j = 0; j <= degree; ++j) {
    // The second term undoes the rounding of the node, which κ would magnify.
    const double offset = (phase.y[j] - fit.panel.start) +
                          secant * (phase.width() * lobatto_shares()[j] - (phase.x[j] - phase.x.front()));
    fit.panel.masses.push_back({offset, phase.width() * lobatto_weights()[j] * values[j]});
    turned[j] = values[j] * std::polar(1.0, kappa * offset);
  }
  fit.size = largest(values);
  fit.tail = chebyshev_tail(chebyshev_coefficients(turned)) + chebyshev_tail(chebyshev_coefficients(values));
  fit.noise = epsilon * reach(phase.x) / phase.width() * variation(values) +
              2 * kappa * (fit.panel.start_error + fit.panel.end_error) * fit.size;
  fit.panel.error = fit.tail * phase.width();
  return fit;
}

}  // namespace oscquad::detail::sweep
