#pragma once

#include <oscquad/ball.hpp>
#include <string>
#include <utility>
#include <vector>

#include "ball/refusal.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

/// The zeros may be infinitely many towards one end.
class UndecidedAtEnd : public Refusal {
 public:
  UndecidedAtEnd(const std::string& message, Expression point) : Refusal{message}, point_{std::move(point)} {}
  [[nodiscard]] const Expression& point() const { return point_; }

 private:
  Expression point_;
};

/// Whether the function vanishes in a short interval cannot be decided.
class UndecidedZero : public Refusal {
 public:
  UndecidedZero(const std::string& message, Ball place) : Refusal{message}, place_{std::move(place)} {}
  [[nodiscard]] const Ball& place() const { return place_; }

 private:
  Ball place_;
};

/// Every zero of `e` strictly between `from` and `to`, in increasing order, as exact constants.
/// It needs from < to, and `e` holomorphic between them; `e` may vanish or be singular at the ends.
/// Throws Refusal if a zero cannot be decided, or if `e` vanishes throughout.
[[nodiscard]] std::vector<Expression> zeros_between(const Expression& e, const Expression& from, const Expression& to,
                                                    const Deadline& deadline);

}  // namespace oscquad::detail
