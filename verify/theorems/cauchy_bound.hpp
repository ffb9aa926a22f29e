#pragma once
// Upper bounds on all derivatives of a singular function, down to its singular point, from its size on a sector.
// Proof: docs/proofs.md, `type-norm`.

#include <vector>

#include "theorems/norms.hpp"

namespace oscquad::detail {

/// For each 0 < y <= g(1), u is holomorphic on the disc of radius `opening`·y about y, and |u(η)| <= size·|η|^index.
struct CauchyBound {
  Ball size;
  Ball opening;
  Ball index;

  /// An upper bound on |u^(k)(y)|·y^(k - index)/k!.
  [[nodiscard]] Ball at_order(long k) const;
};

/// Those that hold on the widest sectors that can be proved. There may be none.
[[nodiscard]] std::vector<CauchyBound> cauchy_bounds(const Singular& u, const Deadline& deadline);

}  // namespace oscquad::detail
