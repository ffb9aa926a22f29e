#pragma once

#include "local/expander.hpp"

namespace oscquad::detail {

/// gamma(u) for an unbounded u, whose expansion is `argument`. Proof: docs/proofs.md, "stirling".
[[nodiscard]] Expansion expand_gamma_at_infinity(Expander& expander, const Expression& u, const Expansion& argument);

}  // namespace oscquad::detail
