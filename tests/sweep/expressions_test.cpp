#include <cmath>
#include <oscquad/integrate.hpp>
#include <oscquad/sweep.hpp>
#include "rules/sweep/automatic_sweep.hpp"

#include "support/catch.hpp"

namespace oscquad {
namespace {

TEST_CASE("a sweep of expressions loses no digits to a kappa or a phase that double cannot hold") {
  const Problem problem =
      GENERATE(Problem{.amplitude = "exp(x)", .phase = "pi*x/7+1/3", .from = "e", .to = "1/10"},
               Problem{.amplitude = "log(x)*(1-x)^(-9/10)"}, Problem{.amplitude = "x^(-1/2)", .phase = "1000+x^2"},
               Problem{.amplitude = "1/(1+x)+i", .phase = "cos(x)", .to = 10, .kernel = Kernel::cos},
               Problem{.amplitude = "abs(x-1/3)^(-1/2)+i*x", .phase = "x^3-x", .kernel = Kernel::sin},
               Problem{.amplitude = "(1-cos(x))/x^2", .phase = "sqrt(x)"});
  const detail::ConstantList kappas{"linspace(-1e6/3,1e6/3,7),logspace(0,16,8),pi"};
  CAPTURE(problem.amplitude.to_string());
  const std::optional<detail::AutomaticSweep> sweep = detail::AutomaticSweep::plan(problem, kappas);
  REQUIRE(sweep);
  const detail::AutomaticSweep::Part part = sweep->part(0, kappas.size());
  CHECK(part.kappas[3] == 0);
  for (std::size_t k = 0; k < kappas.size(); ++k) {
    Problem one = problem;
    one.kappa = kappas.at(k);
    const Enclosure truth = integrate(one, {.digits = 18, .abs_tol = "1e-40"});
    REQUIRE(truth.status == Status::certified);
    const SweepValue& result = part.values[k];
    const ComplexBall value{Ball{result.value.real()}, Ball{result.value.imag()}};
    CAPTURE(kappas.label(k));
    CHECK(abs(value - truth.value).upper().to_double() <= result.absolute_error_estimate + 1e-39);
    // Two doubles hold κg to about 31 digits, and |g| is at most 1001 here.
    CHECK(detail::relative_error(result) < 1e-11 + 1e-30 * 1001 * std::abs(part.kappas[k]));
  }
  CHECK_THROWS_AS(sweep->part(1, kappas.size()), std::out_of_range);
}

TEST_CASE("sweep gives each value, with a plan or without one") {
  // Past 1e30 there is no plan.
  const double most = GENERATE(1e12, 1e40);
  const std::vector<double> kappas{-3, most, 0.5};
  const std::vector<SweepValue> values = sweep({.amplitude = 1}, kappas);
  REQUIRE(values.size() == kappas.size());
  for (std::size_t k = 0; k < kappas.size(); ++k) {
    const std::complex<double> truth = (std::polar(1.0, kappas[k]) - 1.0) / std::complex{0.0, kappas[k]};
    CHECK(values[k].converged);
    CHECK(std::abs(values[k].value - truth) < 1e-14 * std::abs(truth));
  }
  CHECK_THROWS_WITH(sweep({.amplitude = "1/x"}, kappas), testing::mentions("mu > -1"));
  CHECK_THROWS_WITH(sweep({.amplitude = 1}, std::vector{1.0, std::nan("")}), testing::mentions("finite"));
}

TEST_CASE("no sweep is planned for what it cannot serve") {
  const detail::ConstantList kappas{"linspace(1,2,100)"};
  CHECK_FALSE(detail::AutomaticSweep::plan({.amplitude = "1/x"}, kappas));
  CHECK_FALSE(detail::AutomaticSweep::plan({.amplitude = 1, .phase = "i*x"}, kappas));
  CHECK_FALSE(detail::AutomaticSweep::plan({.amplitude = 1}, detail::ConstantList{"logspace(0,40,100)"}));
  CHECK_FALSE(detail::AutomaticSweep::plan({.amplitude = 1}, kappas, {.precision = "quad"}));
}

}  // namespace
}  // namespace oscquad
