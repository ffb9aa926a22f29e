#include "rules/sweep/panel_fits.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/errors.hpp>
#include <oscquad/rules/detail/gauss.hpp>
#include <oscquad/rules/detail/inverse.hpp>
#include <sstream>

namespace oscquad::detail::sweep {
namespace {

/// The square of a relative error of this size is lost in rounding.
constexpr double half_precision = 1e-9;

[[noreturn]] void reject_value(const char* function, double x) {
  std::ostringstream message;
  message << function << " is not finite at x = " << x;
  throw InputError{message.str()};
}

/// Whether f is finite at every node. A lone failure may be a singular point; more of them are a mistake.
bool sample(const SweptPiece& piece, const Row<double>& x, Row<Number>& values) {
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
bool is_nearly_linear(const SweptPiece& piece, const PhaseSamples& phase) {
  constexpr double least_ratio = 0.6;  // Within these, g⁻¹ is smooth enough for one panel.
  constexpr double most_ratio = 1.6;
  const double mean = (phase.y.back() - phase.y.front()) / phase.width();
  return std::ranges::all_of(phase.x, [&](double x) {
    const double ratio = piece.slope(x) / mean;
    return ratio > least_ratio && ratio < most_ratio;
  });
}

/// The points at which g takes its Lobatto values. It is nearly linear here, so the bracket need not shrink.
Row<double> preimages(const SweptPiece& piece, const PhaseSamples& phase) {
  constexpr int most_steps = 12;  // A nearly linear g needs half of these, unless it is noisy.
  const double rise = phase.y.back() - phase.y.front();
  Row<double> x = phase.x;
  for (std::size_t j = 1; j < degree; ++j) {
    NewtonSearch<double> search{x[j], x.front(), x.back()};
    search.run(most_steps, [&](double at) -> NewtonStep<double> {
      const double y = at == phase.x[j] ? phase.y[j] : piece.phase(at);
      const double change = ((y - phase.y.front()) - rise * lobatto_rows().shares[j]) / piece.slope(at);
      if (!std::isfinite(change)) return {.next = at, .is_last = true};
      return {.next = at - change, .is_last = std::abs(change) <= half_precision * phase.width()};
    });
    x[j] = search.x;
  }
  return x;
}

std::vector<Mass> gauss_masses(const Row<Number>& coefficients, double half) {
  constexpr int points = 32;  // Exact to rounding for our degree, times a wave that turns by 20 radians.
  static const auto rule = gauss_legendre<long double>(points, std::numeric_limits<long double>::digits);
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

PhaseSamples::PhaseSamples(const SweptPiece& piece, double from, double to) {
  for (std::size_t j = 0; j <= degree; ++j) {
    x[j] = j == degree ? to : from + (to - from) * lobatto_rows().shares[j];
    y[j] = piece.phase(x[j]);
    if (!std::isfinite(y[j])) reject_value("g", x[j]);
  }
}

double PhaseSamples::spread() const {
  const auto [least, most] = std::ranges::minmax(y);
  return most - least;
}

SweptPanel PhaseSamples::empty_panel(const SweptPiece& piece) const {
  // A formula for g rounds its value, and also acts as if it had rounded x.
  const double slope = spread() / width();
  const auto error_at = [&](std::size_t j) {
    return piece.phase_error * (std::abs(y[j]) + std::abs(x[j]) * slope) / 2;
  };
  return {.start = y.front(), .end = y.back(), .start_error = error_at(0), .end_error = error_at(degree)};
}

PanelFit fit_filon(const SweptPiece& piece, const PhaseSamples& phase) {
  PanelFit fit{.panel = phase.empty_panel(piece)};
  if (!is_nearly_linear(piece, phase)) return fit;
  const double rise = fit.panel.end - fit.panel.start;
  const double jitter = epsilon * (reach(phase.x) / phase.width() + reach(phase.y) / std::abs(rise));
  const Row<double> x = preimages(piece, phase);
  Row<double> slopes;
  double length = 0;
  for (std::size_t j = 0; j <= degree; ++j) {
    slopes[j] = piece.slope(x[j]);
    length += lobatto_rows().weights[j] * rise / slopes[j];
  }
  // ∫ dy / g' is the width, unless g does something between the nodes or g' is not its derivative.
  const double mismatch = std::abs(length / phase.width() - 1);
  Row<Number> values;
  if (!(mismatch <= half_precision + 8 * jitter) || !sample(piece, x, values)) return fit;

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

PanelFit fit_plain(const SweptPiece& piece, const PhaseSamples& phase, double kappa) {
  PanelFit fit{.panel = phase.empty_panel(piece)};
  Row<Number> values;
  if (!sample(piece, phase.x, values)) return fit;
  const double secant = (fit.panel.end - fit.panel.start) / phase.width();
  Row<Number> turned;
  for (std::size_t j = 0; j <= degree; ++j) {
    // The second term undoes the rounding of the node, which κ would magnify.
    const double offset = (phase.y[j] - fit.panel.start) +
                          secant * (phase.width() * lobatto_rows().shares[j] - (phase.x[j] - phase.x.front()));
    fit.panel.masses.push_back({offset, phase.width() * lobatto_rows().weights[j] * values[j]});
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
