#pragma once

#include <oscquad/ball.hpp>

#include "ball/refusal.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

/// A largest term of a function, coefficient · t^power · log(1/t)^log_power, as the distance t from a point tends to 0.
/// The function is O of it, but not always asymptotic to it: t + t^(1+i) has two terms of one size.
struct Behaviour {
  ComplexBall coefficient;
  /// An exact constant.
  Expression power;
  Rational log_power;
};

/// The leading term of e(point + side · t), where side is 1 or -1. The coefficient is zero only if `e` is.
/// Throws Refusal if there is no such term or it cannot be decided.
[[nodiscard]] Behaviour leading_behaviour(const Expression& e, const Expression& point, int side,
                                          const Deadline& deadline);

/// The limit of e(point + side · t) as an exact constant. Throws Refusal if it is infinite or cannot be decided.
[[nodiscard]] Expression limit_at(const Expression& e, const Expression& point, int side, const Deadline& deadline);

/// Whether e(point + side · t) starts as a Taylor series in t does, as sin(t)/t and cos(sqrt(t)) do. Only the first
/// terms are seen, so this does not prove that it is analytic. Throws Refusal if they cannot be found.
[[nodiscard]] bool starts_as_taylor_series(const Expression& e, const Expression& point, int side,
                                           const Deadline& deadline);

}  // namespace oscquad::detail
