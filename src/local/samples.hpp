#pragma once

#include <functional>
#include <oscquad/ball.hpp>

#include "expression/node.hpp"

namespace oscquad::detail {

/// Whether `e` has a finite value that passes the test at one of a few points strictly between from < to.
/// The points go out to about 1000, or 1000 times the other end, towards an infinite end, and to a thousandth of the
/// range from a finite one.
[[nodiscard]] bool holds_at_a_sample(const Expression& e, const Expression& from, const Expression& to,
                                     const std::function<bool(const ComplexBall&)>& test);

/// Contains the whole range. It is not finite if an end is not.
[[nodiscard]] Ball enclose_range(const Expression& from, const Expression& to);

}  // namespace oscquad::detail
