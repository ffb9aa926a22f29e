#include "expression/root.hpp"

#include "expression/constant.hpp"

namespace oscquad::detail {

Ball narrow_to_zero(SeriesEvaluator& function, Ball interval) {
  const long bits = interval.bits();
  for (;;) {
    if (!function.run(interval, 2)) return interval;
    const Ball slope = function.coefficient(0, 1).real();
    if (!slope.is_nonzero() || !function.run(interval.mid(), 1)) return interval;
    Ball narrower = interval.mid() - function.coefficient(0, 0).real() / slope;
    if (arb_intersection(narrower.raw(), narrower.raw(), interval.raw(), bits) == 0) return interval;
    // A step that gains less than a quarter has reached the rounding error.
    if (!(narrower.rad() * 4 < interval.rad() * 3)) return interval;
    interval = narrower;
    // Around a zero at 0 the steps would go on gaining for ever.
    if (interval.rad() < ldexp(Ball{1}, -4 * bits)) return interval;
  }
}

Ball enclose_root(const Expression& root, long bits) {
  constexpr long guard_bits = 32;  // The function cancels at its zero.
  const long working = bits + guard_bits;
  const Program program{{root->operands[0]}};
  SeriesEvaluator function{program, working};
  const Ball interval = hull(enclose(root->operands[1], working).real(), enclose(root->operands[2], working).real());
  return narrow_to_zero(function, interval).with_bits(bits);
}

}  // namespace oscquad::detail
