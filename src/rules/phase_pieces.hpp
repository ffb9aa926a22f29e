#pragma once

#include "local/pieces.hpp"

namespace oscquad::detail {

/// Cuts low < high into pieces on which `derivative` holds for the formula of g: it has no kink there, and no argument
/// runs along a branch cut. Throws Refusal if that cannot be had.
[[nodiscard]] std::vector<Piece> phase_pieces(const Expression& g, const Expression& low, const Expression& high,
                                              const Deadline& deadline);

}  // namespace oscquad::detail
