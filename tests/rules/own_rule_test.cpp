#include <complex>
#include <oscquad/scalar/quad.hpp>
#include <stdexcept>

#include "expression/constant.hpp"
#include "rules/run_own_rule.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

const detail::Deadline own_deadline{3600};

/// One sample of f·g·g' at the upper limit, times h.
const auto one_sample = []<class T>(const rules::Problem<T>& problem, const OwnParameters& parameters) {
  const auto g = problem.phase(problem.to);
  return problem.amplitude(problem.to) * T{g.value * g.slope * parameters.real<T>("h")};
};

template <class T>
OwnRule one_sample_in() {
  return [](const rules::Problem<T>& problem, const OwnParameters& given) { return one_sample(problem, given); };
}

std::string own_failure(const OwnRule& rule, const Problem& problem = {.amplitude = "1/x", .kappa = 7}) {
  try {
    static_cast<void>(detail::run_own_rule(rule, problem, {{"n", "5/2"}}, own_deadline));
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST_CASE("an own rule runs in the precision of its type, or in the one asked of a generic one", "[own]") {
  const std::vector<std::pair<OwnRule, long>> rules{
      {one_sample, 53},
      {{one_sample, "quad"}, 113},
      {{one_sample, 60}, 201},
      {one_sample_in<float>(), 24},
      {one_sample_in<Quad>(), 113},
      {one_sample_in<long double>(), std::numeric_limits<long double>::digits}};
  const Problem problem{.amplitude = "exp(x)*(1+i)", .phase = "x^2", .kappa = 1};
  const ComplexBall truth = detail::enclose("2*e*(1+i)/3", 400);
  for (const auto& [rule, bits] : rules) {
    CAPTURE(rule.precision());
    const detail::OwnRun run = detail::run_own_rule(rule, problem, {{"h", "1/3"}}, own_deadline);
    CHECK(rule.bits() == bits);
    CHECK(run.evaluations == 1);
    CHECK(run.value.rad().is_zero());
    CHECK(abs(run.value - truth) < ldexp(Ball{1}, 4 - bits));
    CHECK(abs(run.value - truth) > ldexp(Ball{1}, -10 - bits));
  }
  const auto in_double = [](const rules::Problem<double>&, const OwnParameters&) { return std::complex{1.0, 2.0}; };
  CHECK_THROWS_AS(OwnRule(in_double, "quad"), InputError);
  CHECK_THROWS_AS(one_sample_in<Mpfr>(), InputError);
  CHECK(detail::same(detail::as_seen_by(in_double, "0.1"), 0.1));
  CHECK(detail::same(detail::as_seen_by(one_sample_in<float>(), "0.1"), 0.1F));
  CHECK_THROWS_AS(detail::as_seen_by(in_double, "1e400"), InputError);
}

TEST_CASE("the exact output of an own mesh reaches the exact limits", "[own]") {
  const OwnRule mesh = [](const rules::Problem<double>& problem, const OwnParameters&) {
    return rules::Plan<double>{.far = {{problem.from, 0.7, 1, 2}, {0.7, problem.to, 2, 2}}};
  };
  // Panels of degree 2 are exact for this f.
  const Problem problem{.amplitude = "x^2", .kappa = 10, .to = "pi"};
  const detail::OwnRun run = detail::run_own_rule(mesh, problem, {}, own_deadline);
  const ComplexBall exact = detail::enclose_mesh(run, problem, 200, own_deadline);
  CHECK(run.evaluations == 7);
  CHECK(exact.overlaps(detail::enclose("pi/50 - i*pi^2/10", 400)));
  CHECK(exact.rad() < ldexp(Ball{1}, -150));
  CHECK(abs(run.value - exact) < Ball{1e-13});
}

TEST_CASE("a failure of an own rule names its point and its cause", "[own]") {
  using Task = const rules::Problem<double>&;
  const std::string start = "the rule failed at kappa = 7, n = 5/2: ";
  CHECK(own_failure([](Task problem, const OwnParameters&) { return problem.amplitude(0); }) ==
        start + "its value is not finite; it asked for f at x = 0, where f is not finite");
  CHECK(own_failure([](Task, const OwnParameters&) -> double { throw std::domain_error{"mine"}; }) == start + "mine");
  CHECK(own_failure([](Task, const OwnParameters& given) { return 1.0 * given.integer("n"); }) ==
        start + "the parameter 'n' is read as an int, but is not one");
  CHECK(own_failure([](Task, const OwnParameters& given) { return given.real("m"); }) ==
        start + "there is no parameter 'm'");
  CHECK(own_failure([](Task, const OwnParameters&) { return rules::Plan<double>{.far = {{0.5, 2, 1, 1}}}; }) ==
        start + "the plan's far[0] leaves the range");
  CHECK(own_failure(one_sample, {.amplitude = "exp(-x)", .to = "inf"}) == "the rules need a finite range");
}

}  // namespace
}  // namespace oscquad::testing
