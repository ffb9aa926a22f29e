#pragma once

#include <vector>

#include "local/pieces.hpp"
#include "reference/attempt.hpp"

namespace oscquad::detail {

/// A finite piece on which the formula is holomorphic, ends included.
struct Regular {
  Piece piece;
  /// Points just outside where it is not.
  std::vector<Expression> singular;
  bool is_real;
};

/// Splits the piece's formula into waves, and adds the integral of each to the attempt.
void integrate_regular(const Regular& part, Attempt& attempt);

}  // namespace oscquad::detail
