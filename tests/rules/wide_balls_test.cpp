// The two remainders of the rules in balls. With narrow arguments, both are far below rounding.

#include <oscquad/rules/detail/inverse.hpp>
#include <oscquad/rules/detail/moments.hpp>
#include <oscquad/scalar/ball.hpp>

#include "support/catch.hpp"

namespace oscquad::detail {
namespace {

TEST_CASE("a ratio of Bessel functions is enclosed however short its continued fraction is", "[rules]") {
  // The midpoint sets the length of the fraction. At 1, the ratio is 1 - cot(1).
  const Ball theta = hull(Ball{-1}, Ball{1});
  const Ball ratio = bessel_ratios(theta, 1, 1)[1];
  CHECK(ratio.is_finite());
  CHECK(ratio.contains(1 - cos(Ball{1}) / sin(Ball{1})));
}

TEST_CASE("the inverse of the phase is enclosed for every level in a ball", "[rules]") {
  constexpr long bits = 128;
  const Oscillator<Ball> oscillator{[](const Ball& x) { return x * x; }, [](const Ball& x) { return 2 * x; },
                                    Ball{1, bits}, Ball{0, bits}, Ball{1, bits}};
  PhaseInverse<Ball> inverse{{oscillator, rules::End::from}};
  Ball level{0.375, bits};
  level.add_error(ldexp(Ball{1}, -80));
  const Ball x = inverse(level);
  CHECK(x.is_finite());
  CHECK(x.contains(hull(sqrt(level.lower()), sqrt(level.upper()))));
}

}  // namespace
}  // namespace oscquad::detail
