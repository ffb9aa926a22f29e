#pragma once
// A part of the integral, in a form that serves every κ of a sweep.

#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "rules/sweep/lobatto_rows.hpp"

namespace oscquad::detail::sweep {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
/// The relative error of a panel, whatever the tolerance: |I| may be far below the sizes of its parts at some κ.
inline constexpr double aim = 5 * epsilon;

/// Oscillation shrinks the error of an interpolant only once the phase turns by about this much across it.
inline constexpr double fading_turn = 16;

/// The sum of two doubles, the second much the smaller.
struct Wide {
  double high = 0;
  double low = 0;
};
/// Between this and its inverse, a Wide can be multiplied with no overflow, and no underflow of its second part.
inline constexpr double largest_constant = 1e250;

/// ∫ amplitude(x) exp(iκ(offset + phase(x))) dx over from < to.
struct SweptPiece {
  std::function<Number(double)> amplitude;
  std::function<double(double)> phase;
  std::function<double(double)> slope;
  double from = 0;
  double to = 1;
  /// The relative error of `phase`.
  double phase_error = epsilon;
  Wide offset{};
  /// offset + phase(to), if that is known better than `phase` gives it.
  std::optional<Wide> last_phase{};
};

/// Stands for weight · exp(iκ(start + offset)), with the start of its panel.
struct Mass {
  double offset;
  Number weight;
};

struct SweptPanel {
  /// The phase at its ends, and how far off each may be.
  double start = 0;
  double end = 0;
  double start_error = 0;
  double end_error = 0;
  /// A quadrature rule with f in its weights, good while the phase turns little across the panel.
  std::vector<Mass> masses{};
  /// The Chebyshev coefficients of f/g' as a function of g. Without them, the masses serve every κ.
  std::optional<Row<Number>> filon{};
  /// The estimated error is error + fading_error · min(1, fading_turn / (κ · |end - start|)).
  double error = 0;
  double fading_error = 0;
};

/// A panel, and what tells whether to keep it. The sizes are in the units of f.
struct PanelFit {
  SweptPanel panel;
  double size = 0;
  double tail = infinity;
  /// The part of the tail that the rounding of x and g explains.
  double noise = 0;
};

/// The phase at the Lobatto points of an interval.
struct PhaseSamples {
  Row<double> x{};
  Row<double> y{};

  /// Throws InputError if g is not finite.
  PhaseSamples(const SweptPiece& piece, double from, double to);
  [[nodiscard]] double spread() const;
  [[nodiscard]] double width() const { return x.back() - x.front(); }
  /// A panel with these ends and nothing in it.
  [[nodiscard]] SweptPanel empty_panel(const SweptPiece& piece) const;
};

/// Interpolates f/g' in g. The tail is infinite if g' varies too much for that, or f is not finite at a node.
[[nodiscard]] PanelFit fit_filon(const SweptPiece& piece, const PhaseSamples& phase);

/// Clenshaw–Curtis in x, judged at the given κ. The tail is infinite if f is not finite at a node.
[[nodiscard]] PanelFit fit_plain(const SweptPiece& piece, const PhaseSamples& phase, double kappa);

/// The tanh-sinh rule in x, which allows f an integrable singularity at either end.
/// Nothing if it does not converge.
[[nodiscard]] std::optional<SweptPanel> fit_singular(const SweptPiece& piece, const PhaseSamples& phase, double kappa);

}  // namespace oscquad::detail::sweep
