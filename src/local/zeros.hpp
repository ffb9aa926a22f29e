#pragma once

#include <oscquad/ball.hpp>
#include <string>
#include <utility>
#include <vector>

#include "ball/refusal.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

template <class Place>
class Undecided : public Refusal {
 public:
  Undecided(const std::string& message, Place place) : Refusal{message}, place_{std::move(place)} {}
  [[nodiscard]] const Place& place() const { return place_; }

 private:
  Place place_;
};

/// The zeros may be infinitely many towards one end.
using UndecidedAtEnd = Undecided<Expression>;
/// Whether the function vanishes in a short interval cannot be decided.
using UndecidedZero = Undecided<Ball>;

/// Every zero of `e` strictly between `from` and `to`, in increasing order, as exact constants.
/// It needs from < to, and `e` holomorphic between them; `e` may vanish or be singular at the ends.
/// Throws Refusal if a zero cannot be decided, or if `e` vanishes throughout.
[[nodiscard]] std::vector<Expression> zeros_between(const Expression& e, const Expression& from, const Expression& to,
                                                    const Deadline& deadline);

}  // namespace oscquad::detail
