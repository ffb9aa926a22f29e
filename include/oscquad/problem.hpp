#pragma once

#include <oscquad/expression.hpp>
#include <oscquad/kernel.hpp>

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
};

}  // namespace oscquad
