// A formula is judged as it was written, not as it simplifies.

#include <oscquad/integrate.hpp>
#include <string>

#include "support/balls.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

TEST_CASE("a formula without a value on a stretch is refused") {
  const std::string integrand =
      GENERATE("max(x,0)/max(x,0)", "0*log(x+abs(x))", "1/min(x,0)-1/min(x,0)+1", "exp(log(max(x,0)))",
               "(sin(x)^2+cos(x)^2-1)/(sin(x)^2+cos(x)^2-1)", "0*gamma(sign(x))+1", "1+0/(sin(1)^2+cos(1)^2-1)",
               "(log(exp(4*i*x))-4*i*x)/(log(exp(4*i*x))-4*i*x)", "max(sqrt(x),1/2)", "min(x,i)", "max(i*x,i*x)",
               "min(asin(2*x),0)");
  const Enclosure result = integrate({.amplitude = integrand, .from = -1});
  CAPTURE(integrand, result.reason);
  CHECK(result.status == Status::refused);
  CHECK_FALSE(result.diverges);
}

TEST_CASE("a factor that vanishes on a piece does not hide what it multiplies") {
  const std::string integrand =
      GENERATE("max(0,x-3)/max(0,x)", "1+max(0,-x-1)/max(0,-x)", "1+(1+sign(x))*gamma(sign(x)+i*(sqrt(x^2)+x))",
               "1+(1+sign(x))*tanh(log(x^2)/2-log(abs(x))+i*pi/2+1+sign(x))",
               "1+(1+sign(x))*sech(i*pi/2*(sin(x)^2+cos(x)^2)+1+sign(x))");
  CAPTURE(integrand);
  CHECK(integrate({.amplitude = integrand, .from = -1}).status == Status::refused);
}

TEST_CASE("a divisor with endless kinks is checked all the way") {
  const auto tail = [](const std::string& divisor) {
    return integrate({.amplitude = "exp(-x)+(sin(2*x)-2*sin(x)*cos(x))*exp(-x)/" + divisor, .to = "inf"},
                     {.digits = 10});
  };
  CHECK(tail("max(0,1000-x+abs(sin(x)))").status == Status::refused);
  const Enclosure result = tail(GENERATE("(x+2+abs(sin(x)))", "(2+sqrt(1+sin(x)^2))", "(1+sqrt(1+sin(x)*cos(x)))"));
  CHECK(meets_goal(result, 10));
  CHECK(result.value.contains(1));
}

TEST_CASE("the phase, kappa and the limits keep their conditions too") {
  CHECK(integrate({1, "max(x,0)/max(x,0)", 0, -1, 1}).status == Status::refused);
  CHECK(integrate({1, "x", "1+0*max(i,1)"}).status == Status::refused);
  CHECK(integrate({.amplitude = 1, .to = "1+0*max(i,1)"}).status == Status::refused);
}

TEST_CASE("a formula that lacks a value only at points is integrated") {
  const std::string integrand = GENERATE("x/x", "abs(x)/abs(x)", "sin(9*x)/sin(9*x)", "max(x+1,0)/max(x+1,0)",
                                         "max(sqrt(x+1),2)/2", "max(abs(sqrt(x)),1)", "1+0*log(x)", "1+0*tan(9*x)");
  const Enclosure result = integrate({.amplitude = integrand, .from = -1});
  CAPTURE(integrand, result.reason);
  CHECK(meets_goal(result, 30));
  CHECK(result.value.contains(2));
}

}  // namespace
}  // namespace oscquad::testing
