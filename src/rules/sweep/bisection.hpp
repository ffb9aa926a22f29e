#pragma once

#include <functional>
#include <vector>

#include "rules/sweep/panel_fits.hpp"

namespace oscquad::detail::sweep {

struct BisectedPiece {
  Wide offset;
  std::optional<Wide> last_phase;
  /// In order, each starting where the one before it ends.
  std::vector<SweptPanel> panels;
};

struct BisectionGoal {
  /// No |κ| is larger.
  double kappa;
  /// Asked before each step. Once it says no, what is left gets an infinite error.
  std::function<bool()> may_go_on;
};

/// Bisects until f/g' is a polynomial in g, or the phase turns so little that a plain rule will do.
/// That grades the mesh towards singular and stationary points, wherever they are.
[[nodiscard]] BisectedPiece bisect(const SweptPiece& piece, const BisectionGoal& goal);

}  // namespace oscquad::detail::sweep
