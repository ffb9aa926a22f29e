#pragma once

#include <functional>
#include <oscquad/kernel.hpp>
#include <oscquad/rules/sweep_options.hpp>
#include <span>
#include <vector>

#include "rules/sweep/band.hpp"
#include "rules/sweep/dispatch.hpp"

namespace oscquad::detail::sweep {

/// Past this, two doubles no longer hold the phase κg to a fraction of a turn.
inline constexpr double largest_phase = 1e30;

struct OctaveGoal {
  double least_kappa;
  double most_kappa;
  Kernel kernel;
  double tolerance;
  /// As for `bisect`.
  std::function<bool()> may_go_on;
};

/// A sum of pieces as a function of κ: one Band for each octave and sign of a range.
class OctaveTable {
 public:
  /// Throws InputError for a bad range or tolerance.
  OctaveTable(std::span<const SweptPiece> pieces, const OctaveGoal& goal);

  /// Each κ is kappas[k] + lows[k], or just kappas[k] if `lows` is empty. Throws InputError for one out of range.
  void apply(std::span<const double> kappas, std::span<const double> lows, std::span<SweepValue> values,
             const InstructionSet& instructions = instruction_sets().front()) const;
  /// Whether every error estimate is finite.
  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] std::size_t bytes() const;

 private:
  class Block;

  /// Throws InputError for a κ out of range.
  [[nodiscard]] std::size_t band_of(double kappa) const;
  [[noreturn]] void reject(double kappa) const;

  double least_kappa_;
  double most_kappa_;
  double tolerance_;
  bool vanishes_at_zero_;
  /// The first octave is all of |κ| < 2^first_exponent_.
  int first_exponent_ = 0;
  /// Each octave's positive band, then its negative one. Those outside the range are empty.
  std::vector<Band> bands_;
};

}  // namespace oscquad::detail::sweep
