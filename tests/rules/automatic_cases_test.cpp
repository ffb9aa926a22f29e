#include <oscquad/audit.hpp>
#include <oscquad/rule.hpp>
#include <string>

#include <oscquad/detail/conversion.hpp>
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

using rules::AutomaticStatus;

RuleResult automatic_rule(const Problem& problem, RuleOptions options = {}) {
  options.method = rules::Method::automatic;
  return rule(problem, options);
}

/// The estimate must cover the error whatever the status, and a converged result must meet its tolerance.
bool converges_honestly(const Row& row, const RuleOptions& options) {
  const RuleResult result = automatic_rule(problem_of(row), options);
  const ComplexBall truth = reference_of(row);
  const Ball error = abs(truth - ComplexBall{detail::to_ball(result.value.re), detail::to_ball(result.value.im)});
  CHECK(error.to_double() <= 10 * Scalar<Mpfr>::to_double(result.convergence.value().absolute_error_estimate));
  if (result.convergence.value().status != AutomaticStatus::converged) return false;
  CHECK((error / abs(truth)).to_double() <= Scalar<Mpfr>::to_double(result.convergence.value().tol));
  return true;
}

void check_rows(const RuleOptions& options, int most_misses) {
  int misses = 0;
  for (const char* file : {"regular.csv", "singular.csv"}) {
    for (const Row& row : read_cases(file)) {
      // No rule that samples can see the spike, and the rules take no complex phase.
      if (row.at("id") == "hidden-spike" || row.at("id") == "complex-phase") continue;
      CAPTURE(row.at("id"));
      if (!converges_honestly(row, options)) ++misses;
    }
  }
  CHECK(misses <= most_misses);
}

TEST_CASE("the automatic rule's estimate covers its error on the reference cases", "[automatic]") {
  check_rows({}, 10);
  check_rows({.tol = "1e-6"}, 3);
  check_rows({.precision = "quad", .tol = "1e-20"}, 1);
}

TEST_CASE("the automatic rule takes kinks, a constant phase and an empty range", "[automatic]") {
  for (const Problem& problem : {Problem{"abs(x-1/3)", "abs(x-1/2)", 1000}, Problem{"exp(x)", 2, 1000},
                                 Problem{1, "x*log(x)", 100}, Problem{"log(x)", "x^2", -50, 1, 0, Kernel::sin}}) {
    const RuleResult result = automatic_rule(problem, {.precision = 40, .tol = "1e-30"});
    CHECK(result.convergence.value().status == AutomaticStatus::converged);
    CHECK(audit(result).error.total < power_of_ten(-30));
  }
  CHECK(Scalar<Mpfr>::vanishes(automatic_rule({"exp(x)", "x", 10, 1, 1}).value.re));
}

TEST_CASE("the automatic rule refuses what it cannot take", "[automatic]") {
  CHECK_THROWS_WITH(automatic_rule({1, "x+i*x^2", 40, -1, 1}), mentions("real phase"));
  CHECK_THROWS_WITH(automatic_rule({1, "i*x", 40}), mentions("real phase"));
  CHECK_THROWS_WITH(automatic_rule({"1/x", "x", 40}), mentions("mu > -1"));
  CHECK_THROWS_WITH(automatic_rule({1, "x", "1e400"}), mentions("overflows"));
  CHECK_THROWS_WITH(automatic_rule({1, "x", 1}, {.tol = "x"}), mentions("tolerance"));
  CHECK_THROWS_WITH(automatic_rule({1, "x", 1}, {.n = 4}), mentions("its own parameters"));
  CHECK_THROWS_WITH(rule({1, "x", 1}, {.tol = "1e-3"}), mentions("automatic rule"));
  CHECK_THROWS_WITH(automatic_rule({1, "x", 1}, {.tol = 2}), mentions("tolerance"));
}

}  // namespace
}  // namespace oscquad::testing
