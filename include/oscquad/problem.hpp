#pragma once

#include <oscquad/expression.hpp>
#include <oscquad/kernel.hpp>
#include <vector>

namespace oscquad {

/// The integral of amplitude(x) · kernel(kappa · phase(x)) between two limits, in either order.
/// With the defaults, the amplitude is the whole integrand on [0, 1].
struct Problem {
  Expression amplitude{};
  Expression phase = Expression::x();
  Expression kappa = 0;
  Expression from = 0;
  Expression to = 1;
  Kernel kernel = Kernel::exp;
  /// Exact points of the range at which `integrate` is to cut it, beside those that it finds by itself.
  std::vector<Expression> points{};
};

}  // namespace oscquad
