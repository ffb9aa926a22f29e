#pragma once
// Simplifying u/u to 1 must not hide that u may vanish. So what the public operations of Expression build remembers
// the conditions under which it has a value. The canonical constructors of node.hpp do not.

#include <vector>

#include "expression/node.hpp"

namespace oscquad::detail {

/// `result`, with the conditions of all that it was built from.
[[nodiscard]] Expression inheriting(const Expression& result, const std::vector<Expression>& sources);

/// The function of the arguments, which are as many as its record has, and in that order.
[[nodiscard]] Expression call_of(const Function& function, std::vector<Expression> arguments);

}  // namespace oscquad::detail
