// Integrands that are steep, lie along a cut, or have no series at an end.

#include <string>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

void check_closed_form(const Problem& problem, const Expression& exact) {
  const Enclosure result = integrate(problem);
  CAPTURE(problem.amplitude.to_string(), to_string(result), result.reason);
  CHECK(meets_goal(result, 30));
  CHECK(agree(result.value, detail::enclose_accurately(exact, 256)));
}

void check_primitive(const Expression& primitive, const Expression& from, const Expression& to) {
  check_closed_form({.amplitude = detail::derivative(primitive), .from = from, .to = to},
                    detail::substitute(primitive, to) - detail::substitute(primitive, from));
}

TEST_CASE("the stubborn cases") {
  for (const Row& row : read_cases("stubborn.csv")) {
    const Enclosure result = integrate(problem_of(row));
    CAPTURE(row.at("id"), to_string(result), result.reason);
    if (row.at("exit") == "3") {
      CHECK(result.status == Status::refused);
      CHECK_FALSE(result.diverges);
    } else {
      CHECK(agree(result.value, reference_of(row)));
      CHECK(meets_goal(result, 30));
    }
  }
}

TEST_CASE("the transform of a Gaussian does not stall") {
  const Expression x = Expression::x();
  const Expression k = GENERATE(range(1, 61));
  check_closed_form({.amplitude = exp(-x * x) * cos(k * x), .to = "inf"}, sqrt(Expression::pi()) / 2 * exp(-k * k / 4));
}

TEST_CASE("steep arguments") {
  const std::string name = GENERATE("log", "sqrt", "atan", "asinh", "acosh", "tanh", "sech", "erf", "erfc", "exp",
                                    "sinh", "cosh", "sin", "cos", "asin", "acos", "atanh");
  check_primitive("x+x*" + name + "(1e6*x+2)", 0, 3);
}

TEST_CASE("steep exponentials in divisors, logarithms and roots") {
  const std::string primitive =
      GENERATE("x/cosh(1e6*x)+x", "x/(1+exp(1e6*x))", "x*log(1+exp(1e6*x))", "x*sinh(1e5*x)/cosh(1e5*x)",
               "x*sqrt(cosh(1e5*x))/(1+exp(5e4*x))", "x*tan(1e6*i*x+1/2)", "x/(i+exp(1e6*x))^2");
  check_primitive(primitive, -1, 2);
}

TEST_CASE("paths along and on a cut") {
  const Expression primitive = "x*" +
                               std::string{GENERATE("log(-x", "sqrt(-x", "asin(x", "acos(-x", "acosh(-x", "atanh(x")} +
                               GENERATE("+1e-9*i)", "-1e-9*i)", "*(1+i)*(1-i))");
  check_primitive(primitive, 2, 3);
}

TEST_CASE("paths along an upright cut") {
  check_primitive("x*" + std::string{GENERATE("atan", "asinh")} + GENERATE("(i*x-1e-9)", "(1e-9-i*x)", "(i*x)"), 2, 3);
}

TEST_CASE("a path across a cut") {
  check_closed_form({.amplitude = "(i*x-1e-6)^(-5/2)", .from = -1}, "2*i/3*((i-1e-6)^(-3/2)-(-i-1e-6)^(-3/2))+4/3*1e9");
}

TEST_CASE("ends at which only a logarithm settles") {
  check_closed_form({.amplitude = "(-log(x))^pi"}, "gamma(pi+1)");
  check_closed_form({.amplitude = "(-log(x))^(i-1/2)"}, "gamma(i+1/2)");
  check_closed_form({.amplitude = "1/(x*(-log(x))^pi)", .to = "1/e"}, "1/(pi-1)");
  check_closed_form({.amplitude = "sin(log(-x))/(x*log(-x))", .from = "-inf", .to = -1}, "-pi/2");
  check_closed_form({.amplitude = "sin(log(2-x))/((2-x)*log(2-x))", .from = 1, .to = 2}, "pi/2");
  const Enclosure endless = integrate({.amplitude = "1/(x*log(x)*log(log(x)))", .from = 16, .to = "inf"});
  CHECK_THAT(endless.reason, mentions("diverges at x = inf"));
}

TEST_CASE("a bounded integrand is carried past a point that cannot be named") {
  check_closed_form({.amplitude = "sqrt(abs(x^2-2*e*x+e^2))", .to = 3}, "(e^2+(3-e)^2)/2");
  const Enclosure result = integrate({"sqrt(x-exp(-1e30))"});
  CHECK(meets_goal(result, 30));
  CHECK(agree(result.value, Ball{2, 256} / 3));
}

TEST_CASE("a peak is found however narrow") {
  check_closed_form({.amplitude = "exp(-(1e30*(x-1))^2)", .from = "-inf", .to = "inf"}, "sqrt(pi)/1e30");
}

}  // namespace
}  // namespace oscquad::testing
