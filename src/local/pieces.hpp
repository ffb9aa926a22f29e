#pragma once

#include <cstdint>
#include <vector>

#include "ball/refusal.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

/// An open interval, and a formula that equals the original there and has no kink, pole or real argument on a
/// branch cut. If its constants are real, so are its values.
struct Piece {
  Expression from;
  Expression to;
  Expression formula;
};

/// Whether the formulas of pieces are also rewritten as conditioning.hpp describes, which may take more cuts.
enum class Rewriting : std::uint8_t { plain, conditioned };

/// Cuts from < to at every kink, jump, pole and branch point of the formula. Throws Refusal if one cannot be decided.
/// Proof: docs/proofs.md, "pieces".
[[nodiscard]] std::vector<Piece> analytic_pieces(const Expression& formula, const Expression& from,
                                                 const Expression& to, const Deadline& deadline,
                                                 Rewriting rewriting = Rewriting::plain);

}  // namespace oscquad::detail
