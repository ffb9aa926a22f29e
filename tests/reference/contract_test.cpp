// What `integrate` promises beside its values: goals, statuses, lambdas and threads.

#include <future>
#include <oscquad/oscquad.hpp>
#include <set>

#include "expression/constant.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

TEST_CASE("a generic lambda states the same integral as text") {
  const auto amplitude = [](const auto& x) { return exp(-x) / sqrt(x) + 0.5; };
  const auto phase = [](const auto& x) { return x * x + sin(x) / 3; };
  const Enclosure from_lambdas = integrate({amplitude, phase, 1e7});
  CHECK(meets_goal(from_lambdas, 30));
  CHECK(agree(from_lambdas.value, integrate({"exp(-x)*x^(-1/2)+1/2", "x^2+sin(x)/3", "1e7"}).value));
}

TEST_CASE("an integral that is exactly zero ends with a tiny ball") {
  const Problem problem = GENERATE(Problem{"1", "x", "2000*pi"}, Problem{"x", "x^2", "1e6", -1, 1},
                                   Problem{"cos(x)", "x", "1e20", -2, 2, Kernel::sin}, Problem{"log(x)+1"},
                                   Problem{"x*cos(100*x)", "x", 0, -1, 1});
  CAPTURE(problem.amplitude.to_string());
  const Enclosure relative = integrate(problem);
  CHECK((relative.status == Status::partial || relative.value.is_zero()));
  CHECK_THAT(relative.reason, !mentions("time limit"));
  CHECK(relative.value.contains(0));
  CHECK(relative.value.rad() < power_of_ten(-30));

  const Enclosure absolute = integrate(problem, {.abs_tol = "1e-80"});
  CHECK(absolute.status == Status::certified);
  CHECK(absolute.value.contains(0));
  CHECK(absolute.value.rad() * 2 <= power_of_ten(-80));
}

TEST_CASE("nothing to integrate gives exactly zero") {
  for (const Problem& problem : {Problem{0, "x", 5}, Problem{"exp(x)", "x", 5, "pi", "pi"}}) {
    const Enclosure result = integrate(problem);
    CHECK(result.status == Status::certified);
    CHECK(result.value.is_zero());
  }
}

TEST_CASE("the precision rises to meet cancellation") {
  const Enclosure result = integrate({"cos(x)+1e-60", "x", 0, 0, "pi"}, {.digits = 20});
  CHECK(meets_goal(result, 20));
  CHECK(agree(result.value, Ball::pi(256) * power_of_ten(-60)));
}

TEST_CASE("the time limit ends work that would take for ever") {
  const Enclosure result = integrate({"exp(x)", "sin(1e12*x)", "1e9"}, {.time_limit = 0.1});
  CHECK(result.status != Status::certified);
  CHECK_THAT(result.reason, mentions("time limit"));
}

TEST_CASE("an end that lies on a branch cut takes the side that the range comes from") {
  // The integral of log(-1 + s*i*x) is ((s*i - 1)*log(s*i - 1) + s*i*pi)/(s*i) - 1.
  for (const Expression& unit : {Expression::i(), -Expression::i()}) {
    const Enclosure result = integrate({log(unit * Expression::x() - 1)});
    const Expression exact = ((unit - 1) * log(unit - 1) + unit * Expression::pi()) / unit - 1;
    CHECK(meets_goal(result, 30));
    CHECK(agree(result.value, detail::enclose(exact, 256)));
  }
}

TEST_CASE("an integrand past the limit on size is refused for that reason") {
  const Enclosure result = integrate({.amplitude = "exp(1e18)*x", .from = GENERATE(0, 1), .to = 2});
  CHECK(result.status == Status::refused);
  CHECK_THAT(result.reason, mentions("limit of 2^(2^48)"));
}

TEST_CASE("a malformed goal is refused") {
  const Problem problem{"x"};
  CHECK_THROWS_AS(integrate(problem, {.digits = 0}), InputError);
  CHECK_THROWS_AS(integrate(problem, {.digits = max_digits + 1}), InputError);
  for (const char* tolerance : {"-1", "x", "i"})
    CHECK_THROWS_AS(integrate(problem, {.abs_tol = tolerance}), InputError);
  CHECK_THROWS_AS(integrate(problem, {.time_limit = -1}), InputError);
}

TEST_CASE("a phase or a kernel needs a kappa, which may be zero") {
  Problem problem = GENERATE(Problem{.amplitude = 1, .phase = "x^2"}, Problem{.amplitude = 1, .kernel = Kernel::cos});
  CHECK_THROWS_WITH(integrate(problem), mentions("needs kappa"));
  CHECK_THROWS_WITH(rule(problem), mentions("needs kappa"));
  CHECK_THROWS_WITH(check(problem, 1.0), mentions("needs kappa"));
  CHECK(std::abs(sweep(problem, std::vector{0.0}).front().value - 1.0) < 1e-14);
  problem.kappa = 0;
  CHECK(integrate(problem).value.contains(1));
}

TEST_CASE("threads at different precisions get the results that they get alone") {
  const std::vector<Problem> problems{{"x^(-1/2)", "x^2", "1e7"}, {"1/(1+x)", "cos(x)", "1e20", 0, 4}};
  const auto solve = [&](long digits) {
    std::vector<ComplexBall> values;
    values.reserve(problems.size());
    for (const Problem& problem : problems) values.push_back(integrate(problem, {.digits = digits}).value);
    flint_cleanup();
    return values;
  };
  const std::vector<long> precisions{10, 30, 75, 150};
  std::vector<std::future<std::vector<ComplexBall>>> together;
  together.reserve(precisions.size());
  for (const long digits : precisions) together.push_back(std::async(std::launch::async, solve, digits));
  for (const auto& future : together) future.wait();
  for (std::size_t k = 0; k < precisions.size(); ++k) {
    const std::vector<ComplexBall> shared = together[k].get();
    const std::vector<ComplexBall> alone = solve(precisions[k]);
    for (std::size_t p = 0; p < problems.size(); ++p) {
      CAPTURE(precisions[k], p);
      CHECK(alone[p].is_nonzero());
      CHECK(to_string(shared[p]) == to_string(alone[p]));
    }
  }
}

TEST_CASE("each stretch of the path that is dropped adds its bound to the radius") {
  const Enclosure result = integrate({"1/(1+x)", "cos(x)", "1e5", 0, 10}, {.digits = 20, .explain = true});
  REQUIRE(result.status == Status::certified);
  Ball total;
  std::set<std::string> bounded;
  for (const Step& step : result.explanation.steps) {
    total += step.truncation;
    if (step.method != "lifted" && step.method != "step") continue;
    CHECK(step.truncation.is_positive());
    bounded.insert(step.method);
  }
  CHECK(bounded.size() == 2);
  CHECK(total * 999 <= result.value.real().rad() * 1000);
  CHECK(total * 999 <= result.value.imag().rad() * 1000);
}

}  // namespace
}  // namespace oscquad::testing
