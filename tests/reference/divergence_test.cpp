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

TEST_CASE("Integrals that only look divergent are not said to be") {
  const std::string integrand = GENERATE("exp(sqrt(-log(x)))", "x*exp(sqrt(-log(x)))", "1/x-1/sin(x)", "exp(-1/x)/x^9",
                                         "x^(-1+i*log(4))-x^(-1+2*i*log(2))+1", "x^(i-1)/log(x)");
  CAPTURE(integrand);
  CHECK_FALSE(is_said_to_diverge(integrand));
}
