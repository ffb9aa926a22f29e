#pragma once

#include <oscquad/problem.hpp>

#include "local/pieces.hpp"

namespace oscquad::detail {

/// Cuts low < high into pieces on which `derivative` holds for the formula of g: it has no kink there, and no argument
/// runs along a branch cut. Throws Refusal if that cannot be had.
[[nodiscard]] std::vector<Piece> phase_pieces(const Expression& g, const Expression& low, const Expression& high,
                                              const Deadline& deadline);
/// The same for the phase and the range of a problem. Throws InputError if the pieces cannot be found, and OutOfTime.
[[nodiscard]] std::vector<Piece> phase_pieces(const Problem& problem, const Deadline& deadline);
/// Those pieces, with g' for g.
[[nodiscard]] std::vector<Piece> differentiated(std::vector<Piece> pieces);

}  // namespace oscquad::detail
