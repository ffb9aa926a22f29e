// Values that lie just outside what a weaker bound would allow.

#include <string>

#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/samples.hpp"

namespace oscquad::testing {
namespace {

TEST_CASE("a box across a cut is not enclosed by its corners") {
  // On the axis the value is the limit from above, so no corner shows the limit from below.
  const ComplexBall below = point(-3, -1e-9);
  const ComplexBall box = hull(point(-3, -2), point(-2, 2));
  CHECK(detail::evaluate("acosh(x)", box).contains(call(acb_acosh, below)));
}

TEST_CASE("gamma on a small box allows for the gap between psi and log") {
  // Where gamma is nearly real or imaginary, its box is no wider than the bound on psi makes it.
  for (int k = 0; k < 64; ++k) {
    CAPTURE(k);
    const ComplexBall low = point(8.5, 6 + (k / 16.0));
    const ComplexBall high = low + point(1.0 / 4096);
    const ComplexBall range = detail::evaluate("gamma(x)", hull(low, high));
    REQUIRE(agree(range, call(acb_gamma, low)));
    REQUIRE(agree(range, call(acb_gamma, high)));
  }
}

TEST_CASE("a fraction close to an algebraic number is not taken for it") {
  // A convergent of sqrt(2), which is as close as its height allows, and a decimal of 40 places.
  CHECK_FALSE(detail::is_algebraic_zero("sqrt(2)-2094232192940929332692027310337/1480845785007705294702019308528"));
  CHECK_FALSE(detail::is_algebraic_zero("sin(pi/7)-0.43388373911755812047576833284835875461"));
}

TEST_CASE("a small sum of logarithms is not taken for zero") {
  CHECK_FALSE(detail::is_provably_zero("log(10^60+1)-60*log(10)"));
  // Freed of its denominator, this is a whole turn: the arguments multiply to 1.
  CHECK_FALSE(detail::is_provably_zero("i*(log(6)-log(2)-log(3)+2*pi/3^100)"));
}

}  // namespace
}  // namespace oscquad::testing
