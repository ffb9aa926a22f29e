// Divergence is a claim, so it is made only where it is true.

#include <oscquad/integrate.hpp>
#include <string>

#include "support/catch.hpp"

using namespace oscquad;

namespace {

bool is_said_to_diverge(const std::string& integrand) {
  Problem problem;
  problem.amplitude = integrand;
  problem.kappa = 0;
  problem.to = "1/2";
  return integrate(problem, {.digits = 5, .time_limit = 10}).diverges;
}

}  // namespace

TEST_CASE("Integrals that diverge at an end are recognised") {
  const std::string integrand = GENERATE("1/x", "1/(x*log(x))", "x^9*exp(1/x)", "exp(log(x)^2)", "x^(i-1)");
  CAPTURE(integrand);
  CHECK(is_said_to_diverge(integrand));
}

TEST_CASE("Waves that do not die out diverge, whatever stands beside them") {
  const std::string integrand =
      GENERATE("sin(1/x)/x^2", "sin(1/x)^2/x^3", "sin(1/x)/x^9+1/x", "sin(1/x)/x^2+1/x^9", "sin(1/x)*cos(log(x))/x^2",
               "(exp(i/x)-exp(i/x)*x^i)/x^2", "(sin(1/x)-sin(1/x+log(x)^2))/x^2", "sin(log(x)^2)*log(x)/x");
  CAPTURE(integrand);
  CHECK(is_said_to_diverge(integrand));
}

TEST_CASE("Waves that cancel or just die out are not said to diverge") {
  const std::string integrand =
      GENERATE("(exp(i/x+i*log(x))-exp(i/x)*x^i)/x^2+1", "exp(i/x)*(x^(i*erf(1))-x^(i-i*erfc(1)))/x^2+1",
               "(sin(1/x+x)-sin(1/x))/x^2", "sin(1/x)/(x^2*log(x))", "sin(log(x)^2)/x");
  CAPTURE(integrand);
  CHECK_FALSE(is_said_to_diverge(integrand));
}

TEST_CASE("Phases that differ by a disguised logarithm may cancel against a complex power") {
  // The power of x in the phase is 0, so the integrand is 1.
  const Enclosure result = integrate({.amplitude = "(exp(i/x+i*x^(log(4)-2*log(2))*log(x))-exp(i/x)*x^i)/x^2+1"});
  CHECK_FALSE(result.diverges);
  CHECK(result.value.contains(1));
  CHECK(result.status == Status::certified);
}

TEST_CASE("Integrals that only look divergent are not said to be") {
  const std::string integrand = GENERATE("exp(sqrt(-log(x)))", "x*exp(sqrt(-log(x)))", "1/x-1/sin(x)", "exp(-1/x)/x^9",
                                         "x^(-1+i*erf(1))-x^(-1+i-i*erfc(1))+1", "x^(i-1)/log(x)");
  CAPTURE(integrand);
  CHECK_FALSE(is_said_to_diverge(integrand));
}

TEST_CASE("A rest that cancels a wave is seen behind an exponent that no double tells from its own") {
  const std::string integrand = GENERATE("(sin(log(x)^2)-asinh(sinh(sin(log(x)^2))))*log(x)/x+x^(-1+pi/10^17)*log(x)^2",
                                         "(sin(log(x)^2)-asinh(sinh(sin(log(x)^2))))*log(x)/x+x^(-1+pi/10^30)*log(x)^2",
                                         "(sin(1/x)-asinh(sinh(sin(1/x))))/x^2+x^(sqrt(10^40+16390*10^20)-10^20-8195)");
  CAPTURE(integrand);
  CHECK_FALSE(is_said_to_diverge(integrand));
}

TEST_CASE("An integrable lead before a term that is not does not hide it") {
  const Enclosure result = integrate({.amplitude = "x^(-1+i+pi/10^30)*log(x)^2+1/x"});
  CHECK(result.diverges);
}

TEST_CASE("An exponent past the range of doubles proves no divergence") {
  const std::string power = GENERATE("1e309", "1e400", "(pi*1e309)", "(1e309+pi*1e310)");
  const std::string wave = "cos(x^" + power + ")";
  const std::string integrand = GENERATE_COPY("log(exp(" + wave + "))", "asinh(sinh(" + wave + "))");
  const Problem zero{
      .amplitude = "sin(x)*(1+cos(2*x^" + power + ")-2*" + wave + "*" + integrand + ")", .from = 1, .to = "inf"};
  CAPTURE(zero.amplitude.to_string());
  CHECK_FALSE(integrate(zero, {.digits = 5, .time_limit = 10}).diverges);
}
