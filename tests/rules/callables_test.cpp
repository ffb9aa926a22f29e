#include <cmath>
#include <complex>

#include "closed_forms.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

using rules::End;
using rules::Form;
using rules::Method;

constexpr auto exp_amplitude = [](double x) { return std::exp(x); };

TEST_CASE("in double CMFE reaches 1e-13 and stays there as n grows", "[rules]") {
  const int n = GENERATE(range(8, 21));
  CAPTURE(n);
  const auto result = fresnel_example<double>(1e4, 53, {.n = n, .s = 40});
  CHECK(relative_error(as_ball(result.value), power_integral(-0.5, 2, 1e4)) < 1e-13);
}

TEST_CASE("the defaults suit every size and sign of kappa", "[rules]") {
  const double kappa = GENERATE(1e-3, 1.0, 3.0, -100.0, 1e4, 1e9, -1e20);
  CAPTURE(kappa);
  const ComplexBall truth = power_integral(-0.5, 2, kappa);
  CHECK(relative_error(as_ball(fresnel_example<double>(kappa, 53).value), truth) < 1e-13);
  CHECK(relative_error(as_ball(fresnel_example<double>(kappa, 53, {.method = Method::cmfp}).value), truth) < 1e-8);
  const auto smooth = rules::quadrature({.amplitude = exp_amplitude, .kappa = kappa});
  CHECK(relative_error(as_ball(smooth.value), exponential_integral(kappa, 0, 1)) < 1e-13);
}

TEST_CASE("a rule in balls encloses the same rule at a far higher precision", "[rules]") {
  const auto method = GENERATE(Method::cmfp, Method::cmfe);
  const double kappa = GENERATE(10.0, -1e6);
  const ComplexBall ball = as_ball(fresnel_example<Ball>(kappa, 200, {.method = method, .n = 5, .s = 8}).value);
  CHECK(ball.contains(as_ball(fresnel_example<Mpfr>(kappa, 600, {.method = method, .n = 5, .s = 8}).value)));
  CHECK(ball.rad() < Ball{1e-40});
  CHECK_FALSE(ball.overlaps(power_integral(-0.5, 2, kappa)));
}

TEST_CASE("any range, either graded end, and each kernel", "[rules]") {
  const auto end = GENERATE(End::from, End::to);
  const auto [from, to] = GENERATE(std::pair{-2.0, 3.0}, std::pair{1.5, 0.25});
  const ComplexBall truth = exponential_integral(-512, from, to);
  const auto complex_f = [](double x) { return std::complex{2.0, -3.0} * std::exp(x); };
  const auto value_for = [&, a = from, b = to](Kernel kernel) {
    return as_ball(rules::quadrature({complex_f, {}, -512, a, b, kernel}, {.end = end}).value) /
           ComplexBall{2, -Ball{3}};
  };
  CHECK(relative_error(value_for(Kernel::exp), truth) < 1e-12);
  CHECK(relative_error(value_for(Kernel::cos), truth.real()) < 1e-11);
  CHECK(relative_error(value_for(Kernel::sin), truth.imag()) < 1e-11);
}

TEST_CASE("a singular upper end, with a falling phase that is not zero there", "[rules]") {
  const rules::Problem<double> problem{[](double x) { return 1 / std::sqrt(-x); }, [](auto x) { return 2 + x * x; }, 64,
                                       -1, 0};
  const auto result = rules::quadrature(
      problem, {.form = Form::singular, .end = End::to, .mu = -0.5, .stationary_order = 1, .sigma = 1});
  const ComplexBall truth = exp(ComplexBall{0, Ball{128, truth_bits}}) * power_integral(-0.5, 2, 64);
  CHECK(relative_error(as_ball(result.value), truth) < 1e-13);
}

TEST_CASE("pieces that double cannot tell from the singular end are dropped", "[rules]") {
  const auto result = rules::quadrature({[](double x) { return 1 / std::sqrt(x - 1); }, {}, 64, 1, 2},
                                        {.form = Form::singular, .mu = -0.5});
  const ComplexBall truth = exp(ComplexBall{0, Ball{64, truth_bits}}) * power_integral(-0.5, 1, 64);
  CHECK(relative_error(as_ball(result.value), truth) < 1e-6);
}

TEST_CASE("callables outside the hypotheses get an error that names the cause", "[rules]") {
  const auto run = [&](const rules::Parameters<double>& p) { return rules::quadrature({exp_amplitude, {}, 100}, p); };
  CHECK_THROWS_WITH(run({.n = 1}), mentions("n must be between 2"));
  CHECK_THROWS_WITH(run({.n = 5000}), mentions("degree"));
  CHECK_THROWS_WITH(run({.mu = -0.5}), mentions("singular form"));
  CHECK_THROWS_WITH(run({.form = Form::singular, .mu = -1}), mentions("-1 < mu < 1"));
  CHECK_THROWS_WITH(run({.form = Form::singular, .gamma = 1}), mentions("0 < gamma < 1"));
  CHECK_THROWS_WITH(run({.form = Form::singular, .epsilon = 1e300}), mentions("Gauss points"));
  CHECK_THROWS_WITH(run({.method = Method::cmfp, .form = Form::singular, .m = 1, .stationary_order = 1}),
                    mentions("m >= 2"));
  CHECK_THROWS_WITH(run({.method = Method::cmfp, .n = 100'000, .m = 1000}), mentions("evaluations"));
  CHECK_THROWS_WITH(rules::quadrature(power_problem<double>(exp_amplitude, 2, 100, 53)), mentions("stationary point"));
  CHECK_THROWS_WITH(rules::quadrature({[](double x) { return 1 / x; }, {}, 100}), mentions("f finite"));
  CHECK_THROWS_WITH(rules::quadrature({.amplitude = exp_amplitude, .to = HUGE_VAL}), mentions("finite range"));
  CHECK_THROWS_WITH(rules::quadrature({.amplitude = exp_amplitude, .points = {0.5}}), mentions("no points"));
  CHECK_THROWS_WITH(rules::quadrature({}), mentions("amplitude"));
  CHECK_THROWS_WITH(run({.method = Method::automatic}), mentions("automatic()"));
}

}  // namespace
}  // namespace oscquad::testing
