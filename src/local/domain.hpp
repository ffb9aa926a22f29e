#pragma once

#include "ball/refusal.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

/// Throws Refusal unless the formula, as it was written, has a value almost everywhere between from <= to,
/// and the arguments of min and max are real there. Proof: docs/proofs.md, "domain".
void require_domain(const Expression& formula, const Expression& from, const Expression& to, const Deadline& deadline);

}  // namespace oscquad::detail
