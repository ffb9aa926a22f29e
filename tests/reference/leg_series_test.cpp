#include "reference/leg_series.hpp"

#include "support/balls.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

constexpr long bits = 256;

/// The integral of s^n · exp(-rate · s^order) over [0, 1], by Arb's incomplete gamma function.
ComplexBall moment(long n, const ComplexBall& rate, long order) {
  const ComplexBall exponent = Ball{n + 1, bits} / order;
  ComplexBall value{0, bits};
  acb_hypgeom_gamma_lower(value.raw(), exponent.raw(), rate.raw(), 0, bits);
  ComplexBall divisor{0, bits};
  acb_pow(divisor.raw(), rate.raw(), exponent.raw(), bits);
  return value / divisor / order;
}

/// The bound holds the error, and is within a small factor of it.
void check_sharp(const detail::SeriesSum& sum, const ComplexBall& exact) {
  const Ball error = abs(sum.value - exact);
  CHECK(error <= sum.truncation);
  CHECK(sum.truncation < error * 16);
}

TEST_CASE("Watson's sum bounds the terms that it omits") {
  const long order = GENERATE(1, 2, 3, 7);
  const long count = GENERATE(1, 4, 9);
  const ComplexBall rate{Ball{200, bits}, Ball{30, bits}};
  CAPTURE(order, count);
  // For h = s^count, every known coefficient is zero and Cauchy's estimate is sharp.
  const Ball radius{4, bits};
  check_sharp(detail::watson_sum({}, count, pow(radius, count), radius, rate, order), moment(count, rate, order));
}

TEST_CASE("Watson's sum bounds the part beyond the leg") {
  const long order = GENERATE(1, 2, 5);
  const ComplexBall rate{Ball{12, bits}, Ball{-3, bits}};
  detail::Series h;
  h.set_coefficient(0, 1);
  h.set_coefficient(2, 3);
  const Ball radius = power_of_ten(20);
  check_sharp(detail::watson_sum(h, 3, 4 * radius * radius, radius, rate, order),
              moment(0, rate, order) + moment(2, rate, order) * 3);
}

TEST_CASE("Watson's sum gives no bound outside its hypotheses") {
  CHECK_FALSE(detail::watson_sum({}, 4, 1, 1, 100, 1).truncation.is_finite());
  CHECK_FALSE(detail::watson_sum({}, 4, 1, 2, 4, 1).truncation.is_finite());
}

TEST_CASE("legs by series meet the closed form at every precision") {
  // With f = g', the integral is (exp(i*k*g(b)) - exp(i*k*g(a))) / (i*k), and the stationary point must add nothing.
  const long digits = GENERATE(3, 12, 40, 120);
  const long exponent = GENERATE(3, 4, 6, 15);
  const Enclosure result = integrate(
      {"2*x+x^2+sin(x)^3*cos(x)", "x^2+x^3/3+sin(x)^4/4", pow(Expression{10}, exponent), -1, 2}, {.digits = digits});
  const Ball kappa = power_of_ten(exponent);
  const auto primitive = [&](const Ball& x) {
    return exp(ComplexBall{0, kappa * (x * x + x * x * x / 3 + pow(sin(x), 4) / 4)}) / ComplexBall{0, kappa};
  };
  CAPTURE(digits, exponent);
  CHECK(meets_goal(result, digits));
  CHECK(agree(result.value, primitive(Ball{2, 1024}) - primitive(Ball{-1, 1024})));
}

}  // namespace
}  // namespace oscquad::testing
