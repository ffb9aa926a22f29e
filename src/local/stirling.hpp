#pragma once

#include "local/expander.hpp"

namespace oscquad::detail {

/// A call with a Stirling series, whose unbounded argument has this expansion. Proof: docs/proofs.md, "stirling".
[[nodiscard]] Expansion expand_by_stirling(Expander& expander, const Expression& call, const Expansion& argument);

}  // namespace oscquad::detail
