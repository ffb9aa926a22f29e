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

/// Bisects until f/g' is a polynomial in g, or the phase turns so little that a plain rule will do.
/// That grades the mesh towards singular and stationary points, wherever they are. No |κ| is above `kappa`.
/// `may_go_on` is asked before each step. Once it says no, what is left gets an infinite error.
[[nodiscard]] BisectedPiece bisect(const SweptPiece& piece, double kappa, const std::function<bool()>& may_go_on);

}  // namespace oscquad::detail::sweep
