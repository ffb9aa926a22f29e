#pragma once

#include <optional>

#include "expression/node.hpp"

namespace oscquad::detail {

/// A call of an elementary function in terms of exp, log and powers, with the same values on the cuts too.
/// Nothing for exp, log and the other functions. Proof: docs/proofs.md, "definitions".
[[nodiscard]] std::optional<Expression> by_definition(const Expression& call);

}  // namespace oscquad::detail
