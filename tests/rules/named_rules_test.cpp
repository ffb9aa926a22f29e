// Each rule under its own name, and plans as data.

#include <array>
#include <climits>
#include <cmath>
#include <oscquad/audit.hpp>
#include <oscquad/rules/cmfe.hpp>
#include <oscquad/rules/cmfp.hpp>
#include <oscquad/rules/fcc.hpp>
#include <oscquad/rules/filon.hpp>
#include <oscquad/rules/plan.hpp>
#include <oscquad/scalar/quad.hpp>

#include "closed_forms.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

template <Real T>
double error_of(const rules::Estimate<T>& estimate, const ComplexBall& truth) {
  return relative_error(as_ball(estimate.value), truth);
}

rules::Problem<double> exponential_problem(double kappa, double from = 0, double to = 1) {
  return {.amplitude = [](double x) { return std::exp(x); }, .kappa = kappa, .from = from, .to = to};
}

/// `accuracy` is what the scalar allows, and is near 1e-13 in double.
template <Real T>
void check_named_rules(long bits, double accuracy) {
  using std::exp, std::sqrt;
  CAPTURE(bits);
  const detail::Numbers<T> number{bits};
  const rules::Problem<T> smooth{.amplitude = [](const T& x) -> T { return exp(x); }, .kappa = number(300)};
  const ComplexBall exponential = exponential_integral(300, 0, 1);
  CHECK(error_of(rules::filon(smooth, {.n = 3, .m = 20}), exponential) < accuracy);
  CHECK(error_of(rules::cmfp(smooth, {.m = 20}), exponential) < accuracy);
  CHECK(error_of(rules::cmfe(smooth, {.n = 7}), exponential) < accuracy);
  CHECK(error_of(rules::fcc(smooth, {.m = 24}), exponential) < accuracy);

  const auto singular = power_problem<T>([&](const T& x) -> T { return number(1) / sqrt(x); }, 2, 300, bits);
  const rules::Parameters<T> form{.form = rules::Form::singular, .mu = number(-0.5), .stationary_order = 1};
  const ComplexBall fresnel = power_integral(-0.5, 2, 300);
  CHECK(error_of(rules::cmfp(singular, form), fresnel) < 1e-8);
  CHECK(error_of(rules::cmfe(singular, form), fresnel) < accuracy);
  CHECK(error_of(rules::cfcc(singular, form), fresnel) < 1e-7);
}

TEST_CASE("each named rule meets a closed form in each scalar", "[rules]") {
  check_named_rules<double>(53, 1e-13);
  check_named_rules<Quad>(113, 1e-22);
  check_named_rules<Mpfr>(150, 1e-22);
  check_named_rules<Ball>(400, 1e-22);
}

TEST_CASE("a named rule gives the bits that quadrature gives for its method", "[rules]") {
  rules::Problem<double> problem = exponential_problem(-70, 2, 0.5);
  problem.phase = [](auto x) { return x + x * x; };
  const auto check_same = [&](const auto& rule, rules::Method method) {
    const rules::Estimate<double> named = rule(problem, {.end = rules::End::to});
    const rules::Estimate<double> chosen = rules::quadrature(problem, {.method = method, .end = rules::End::to});
    CHECK(named.value.re == chosen.value.re);
    CHECK(named.value.im == chosen.value.im);
    CHECK(rule.plan(problem, {.end = rules::End::to}).evaluations() == chosen.evaluations);
  };
  check_same(rules::filon, rules::Method::filon);
  check_same(rules::cmfp, rules::Method::cmfp);
  check_same(rules::cmfe, rules::Method::cmfe);
  check_same(rules::fcc, rules::Method::fcc);
  check_same(rules::cfcc, rules::Method::cfcc);
}

TEST_CASE("filon stays within the bound (2.7), at its cost", "[rules]") {
  const int n = GENERATE(1, 4, 16);
  const int m = GENERATE(1, 2, 5);
  const double kappa = GENERATE(20.0, 1e5);
  CAPTURE(n, m, kappa);
  const auto sum = rules::filon(exponential_problem(kappa), {.nodes = rules::Nodes::equispaced, .n = n, .m = m});
  const double bound = 3 * (m + 1) * std::exp(1) / (std::tgamma(m + 1) * kappa * kappa * std::pow(n, m - 1));
  CHECK(abs(as_ball(sum.value) - exponential_integral(kappa, 0, 1)) < Ball{bound});
  CHECK(sum.evaluations == n * m + 1);
}

TEST_CASE("filon on a formula is audited, and refuses what it cannot take", "[rules]") {
  constexpr rules::Method filon = rules::Method::filon;
  const RuleResult result = rule({.amplitude = "exp(x)", .kappa = 100}, {.method = filon, .n = 3, .m = 4});
  const double error = relative_error(as_ball(result.value), exponential_integral(100, 0, 1));
  CHECK(result.evaluations == 13);
  CHECK(std::abs(audit(result).error.truncation.to_double() / error - 1) < 1e-3);
  CHECK(rule({.amplitude = 1, .phase = "x+x^2", .kappa = 9}, {.method = filon}).pieces.at(0).parameters.n == 3);
  CHECK_THROWS_WITH(rule({.amplitude = "log(x)", .kappa = 9}, {.method = filon}), mentions("filon needs a smooth f"));
  CHECK_THROWS_WITH(rule({.amplitude = 1, .kappa = 9}, {.method = filon, .s = 4}), mentions("belong to cmfp and cmfe"));
  CHECK_THROWS_WITH(rules::filon(exponential_problem(9), {.n = 0}), mentions("n must be between 1"));
  CHECK_THROWS_WITH(rules::filon(exponential_problem(9), {.form = rules::Form::singular}), mentions("smooth f"));
}

TEST_CASE("a rule's plan has the paper's points and degrees, and can be changed", "[rules]") {
  const rules::Problem<double> problem = exponential_problem(1000);
  const rules::Plan<double> graded = rules::cmfe.plan(problem, {.n = 4});
  REQUIRE(graded.far.size() == 4);
  const std::array degrees{3, 4, 6, 12};
  for (std::size_t j = 0; j < degrees.size(); ++j) {
    CHECK(std::abs(graded.far[j].to * std::pow(10, 3 - j) - 1) < 1e-14);
    CHECK(graded.far[j].degree == degrees.at(j));
  }

  rules::Plan<double> plan = rules::cmfp.plan(problem, {.n = 5, .m = 4});
  // The count of the paper's Table 1.
  CHECK(plan.evaluations() == 21);
  CHECK(error_of(rules::apply(plan, problem), exponential_integral(1000, 0, 1)) > 1e-8);
  for (rules::Composite<double>& part : plan.far) part.degree = 12;
  CHECK(error_of(rules::apply(plan, problem), exponential_integral(1000, 0, 1)) < 1e-13);
  plan.far.pop_back();
  CHECK(error_of(rules::apply(plan, problem), exponential_integral(1000, 0, plan.far.back().to)) < 1e-12);
}

TEST_CASE("a plan written by hand works from either end, and at the problem's precision", "[rules]") {
  const ComplexBall truth = exponential_integral(40, -1, 2);
  const rules::Problem<double> problem = exponential_problem(40, -1, 2);
  for (const rules::Plan<double>& plan :
       {rules::Plan<double>{.near = {{-1, -0.75, 20}}, .far = {{-0.75, 0, 1, 12}, {0, 2, 3, 12}}},
        rules::Plan<double>{.near = {{2, 1.75, 20}}, .far = {{1.75, -1, 4, 12}}, .end = rules::End::to},
        rules::Plan<double>{.levels = {{0, 0.0625, 30, true}, {0.0625, 1, 20}}}}) {
    CHECK(error_of(rules::apply(plan, problem), truth) < 1e-13);
    CHECK(std::ssize(rules::build(plan, problem).points) == plan.evaluations());
  }
  // The default limits have only two bits.
  const rules::Problem<Mpfr> wide{.amplitude = [](const Mpfr& x) { return exp(x); }, .kappa = Mpfr{40, 200}};
  const rules::Plan<Mpfr> plan{.far = {{wide.from, wide.to, 3, 30}}};
  CHECK(error_of(rules::apply(plan, wide), exponential_integral(40, 0, 1)) < 1e-50);
}

TEST_CASE("a malformed plan gets an error that names the fault", "[rules]") {
  const rules::Problem<double> problem = exponential_problem(40);
  const auto check_fault = [&](const rules::Plan<double>& plan, const char* fault) {
    CAPTURE(fault);
    CHECK_THROWS_AS(rules::build(plan, problem), InputError);
    CHECK_THROWS_WITH(rules::apply(plan, problem), mentions(fault));
  };
  check_fault({}, "a plan needs parts");
  check_fault({.far = {{0, 1}}, .levels = {{0, 1}}}, "not both");
  check_fault({.near = {{0, 1, 0}}}, "Gauss points");
  check_fault({.far = {{0, 1, -1, 4}}}, "number of panels");
  check_fault({.far = {{0, 1, INT_MAX, INT_MAX}}}, "number of panels");
  check_fault({.far = {{0, 1, 100'000, 1000}}}, "evaluations");
  check_fault({.levels = {{0, 1, 0}}}, "degree");
  check_fault({.far = {{0, NAN}}}, "far[0] has an end that is not finite");
  check_fault({.near = {{0, HUGE_VAL}}}, "near[0] has an end that is not finite");
  check_fault({.far = {{1, 0}}}, "far[0] runs towards");
  check_fault({.far = {{0, 1}}, .end = rules::End::to}, "far[0] runs towards");
  check_fault({.far = {{0, 2}}}, "far[0] leaves the range");
  check_fault({.levels = {{-0.5, 1}}}, "levels[0] leaves the range");
  check_fault({.far = {{0, 0.25}, {0.5, 1}}}, "far[1] does not start where");
  check_fault({.near = {{0, 0.5}, {0.25, 1}}}, "near[1] does not start where");
  check_fault({.near = {{0, 0.25}}, .far = {{0.5, 1}}}, "far[0] does not start where");
  check_fault({.levels = {{0, 0.5}, {0.5, 0.5}}}, "levels[1] has no length");

  const rules::Plan<double> sound{.far = {{0, 1, 2, 4}}};
  CHECK_THROWS_WITH(rules::apply(sound, {.kappa = 1}), mentions("amplitude"));
  CHECK_THROWS_WITH(rules::apply(sound, exponential_problem(NAN)), mentions("kappa"));
  CHECK_THROWS_WITH(rules::build(sound, {.phase = [](auto x) { return x * x; }}), mentions("stationary point"));
}

}  // namespace
}  // namespace oscquad::testing
