#include "rules/sweep/wide_list.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/rules/detail/limits.hpp>

#include "expression/constant.hpp"

namespace oscquad::detail::sweep {
namespace {

constexpr long list_bits = 128;  // Two doubles, and guard bits.

Ball real_constant(const Expression& constant) {
  const ComplexBall value = enclose_accurately(constant, list_bits);
  require(value.is_finite() && !value.imag().is_nonzero(), "a sweep needs kappa and g to be real and finite");
  return value.real().with_bits(list_bits);
}

Wide split(const Ball& x) {
  // The midpoint of a ball about zero is only noise.
  if (!x.is_nonzero()) return {};
  const double high = x.to_double();
  return {high, (x - Ball{high}).to_double()};
}

}  // namespace

Wide wide_constant(const Expression& constant) {
  const Ball value = real_constant(constant);
  const double size = std::abs(value.to_double());
  require(!value.is_nonzero() || (size > 1 / largest_constant && size < largest_constant),
          "a constant of the sweep is past the range of double");
  return split(value);
}

WideList::WideList(const ConstantList& list) : size_{list.size()} {
  for (const Expression& extreme : list.extremes()) {
    const double value = wide_constant(extreme).high;
    // The margin allows for an end that `at` rounds the other way.
    least_ = std::min(least_, value - epsilon * std::abs(value));
    most_ = std::max(most_, value + epsilon * std::abs(value));
  }
  for (const ConstantList::Range& range : list.ranges()) {
    const Ball scale = range.logarithmic ? log(Ball{10, list_bits}) : Ball{1};
    ranges_.push_back({range.start, std::max<std::size_t>(range.count - 1, 1), range.logarithmic,
                       scale * real_constant(range.first), scale * real_constant(range.last)});
  }
}

Wide WideList::at(std::size_t index) const {
  if (index >= size_) throw std::out_of_range{"index past the end of a sweep"};
  const Range& range = *std::prev(std::ranges::upper_bound(ranges_, index, {}, &Range::start));
  const std::size_t step = index - range.start;
  const Ball value = (range.first * (range.steps - step) + range.last * step) / range.steps;
  return split(range.logarithmic ? exp(value) : value);
}

}  // namespace oscquad::detail::sweep
