#pragma once
// Prepares a formula on a range: checks that it has values, cuts it into pieces, and conditions each.

#include <cstdint>
#include <functional>
#include <vector>

#include "ball/refusal.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

/// Throws Refusal unless the formula, as it was written, has a value almost everywhere between from <= to,
/// and the arguments that must be real, as those of min, are. Proof: docs/proofs.md, "domain".
void require_domain(const Expression& formula, const Expression& from, const Expression& to, const Deadline& deadline);

/// An open interval, and a formula that equals the original there and has no kink, pole or real argument on a
/// branch cut. If its constants are real, so are its values.
struct Piece {
  Expression from;
  Expression to;
  Expression formula;
};

/// Whether the formulas of pieces are also conditioned, which may take more cuts.
enum class Rewriting : std::uint8_t { plain, conditioned };

/// Cuts from < to at every kink, jump, pole and branch point of the formula. Throws Refusal if one cannot be decided.
/// Proof: docs/proofs.md, "pieces".
[[nodiscard]] std::vector<Piece> analytic_pieces(const Expression& formula, const Expression& from,
                                                 const Expression& to, const Deadline& deadline,
                                                 Rewriting rewriting = Rewriting::plain);

/// Cuts a piece where the arguments of special functions become large, and writes those as sums of waves beyond, for
/// values with these bits. A real formula keeps its values, but not its real constants.
[[nodiscard]] std::vector<Piece> split_pieces(const Piece& piece, long bits, const Deadline& deadline);

// Conditioning: rewritings that keep a formula's values on an interval, and make its enclosures on wide boxes usable.
// Samples choose them; each is an identity. Proof: docs/proofs.md, "conditioning".

/// The proved sign of a real function throughout the interval, or 0 if it has none.
using SignThroughout = std::function<int(const Expression&)>;

/// Rewrites the top operation of `part`, whose operands have no kink, pole or real argument on a cut in from < to.
[[nodiscard]] Expression conditioned(const Expression& part, const Expression& from, const Expression& to,
                                     const SignThroughout& sign);

/// The formula with the far form of each call whose argument is proved to be large throughout from < to.
[[nodiscard]] Expression with_far_forms(const Expression& formula, const Expression& from, const Expression& to,
                                        long bits, const SignThroughout& sign);

/// Whether the formula may gain from that, even if it is holomorphic on the range.
[[nodiscard]] bool may_need_conditioning(const Expression& formula);

}  // namespace oscquad::detail
