#pragma once

#include <oscquad/ball.hpp>
#include <vector>

#include "expression/constant_list.hpp"
#include "rules/sweep/panel_fits.hpp"

namespace oscquad::detail::sweep {

/// Throws InputError if the constant is not real, or is outside the range in which two doubles hold it in full.
[[nodiscard]] Wide wide_constant(const Expression& constant);

/// The members of a ConstantList as pairs of doubles, made without the cost of their exact expressions.
class WideList {
 public:
  /// Throws as wide_constant does, for the extremes of the list.
  explicit WideList(const ConstantList& list);

  /// Throws std::out_of_range past the end.
  [[nodiscard]] Wide at(std::size_t index) const;
  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] double most() const { return most_; }

 private:
  /// Member k is ((steps - k) · first + k · last) / steps, or the exponential of that.
  struct Range {
    std::size_t start;
    std::size_t steps;
    bool logarithmic;
    Ball first;
    Ball last;
  };

  std::vector<Range> ranges_;
  std::size_t size_;
  double least_ = infinity;
  double most_ = -infinity;
};

}  // namespace oscquad::detail::sweep
