#pragma once
// Expansions of a call from the series that its record states.

#include "local/expander.hpp"

namespace oscquad::detail {

/// By the record's power series, for an unbounded argument that has this expansion.
[[nodiscard]] Expansion expand_asymptotically(Expander& expander, const Expression& call, const Expansion& argument);

/// By the record's residues, for an argument that tends to 0. The function's series must not end.
[[nodiscard]] Expansion expand_by_residues(Expander& expander, const Expression& call);

}  // namespace oscquad::detail
