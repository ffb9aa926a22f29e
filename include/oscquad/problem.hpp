#pragma once

#include <oscquad/expression.hpp>
#include <oscquad/kernel.hpp>
#include <vector>

namespace oscquad {

namespace detail {
/// Zero, but told from a zero that was given.
[[nodiscard]] Expression missing_kappa();
}  // namespace detail

/// The integral of amplitude(x) · kernel(kappa · phase(x)) between two limits, in either order.
/// With the defaults, the amplitude is the whole integrand on [0, 1]. Another phase or kernel needs a kappa.
struct Problem {
  Expression amplitude{};
  Expression phase = Expression::x();
  Expression kappa = detail::missing_kappa();
  Expression from = 0;
  Expression to = 1;
  Kernel kernel = Kernel::exp;
  /// Exact points of the range at which `integrate` is to cut it, beside those that it finds by itself.
  std::vector<Expression> points{};
};

}  // namespace oscquad
