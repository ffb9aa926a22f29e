// Bounds on an error, where the number that is judged or the integral is at its least convenient.

#include <oscquad/audit.hpp>
#include <oscquad/check.hpp>

#include "support/balls.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

TEST_CASE("the audit's total covers the printed decimal", "[audit]") {
  // The rule is exact for a constant, so the error is as small as the gap between a double and its decimal.
  const long denominator = GENERATE(3, 7, 11, 13, 17, 19);
  const RuleResult result = rule({Expression{1} / denominator, "x", 0}, {.n = 2});
  CAPTURE(denominator, result.text.re);
  const Ball total = audit(result).absolute_error.total;
  CHECK(total < power_of_ten(-15));
  CHECK_FALSE(total < abs(read_ball(result.text.re) - Ball{1, 256} / denominator));
}

TEST_CASE("a wrong value has no finite relative error if the integral is zero") {
  CHECK_FALSE(check({.amplitude = "sin(x)", .to = "2*pi"}, 1e-17).relative_error.high.is_finite());
}

}  // namespace
}  // namespace oscquad::testing
