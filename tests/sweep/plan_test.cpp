#include <algorithm>
#include <cmath>
#include <numbers>
#include <oscquad/integrate.hpp>
#include <oscquad/rules/sweep.hpp>

#include "rules/closed_forms.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace oscquad {
namespace {

using testing::mentions;

/// Zero, and for each sign values about `ratio` apart, from 0.01 to `most`.
std::vector<double> kappas_to(double most, double ratio) {
  std::vector<double> kappas{0};
  for (double kappa = most; kappa > 0.01; kappa /= ratio) kappas.insert(kappas.end(), {kappa, -kappa / 1.37});
  return kappas;
}

auto certified(const Problem& problem) {
  return [problem](double kappa) {
    Problem one = problem;
    one.kappa = kappa;
    const Enclosure enclosure = integrate(one, {.digits = 18, .abs_tol = "1e-40"});
    REQUIRE(enclosure.status == Status::certified);
    return enclosure.value;
  };
}

/// The estimate covers the true error, and is at most (accuracy + per_kappa · |κ|) · |I|.
template <class Truth>
void check(const rules::Problem<double>& integral, const std::vector<double>& kappas, const Truth& truth,
           double accuracy, double per_kappa = 0, const SweepOptions& options = {}) {
  const auto [least, most] = std::ranges::minmax(kappas);
  const std::vector<SweepValue> values = rules::SweepPlan{integral, least, most, options}.apply(kappas);
  for (std::size_t k = 0; k < kappas.size(); ++k) {
    const SweepValue& result = values[k];
    const ComplexBall value = testing::as_ball(Complex<double>{result.value});
    const double error = abs(value - truth(kappas[k])).upper().to_double();
    CAPTURE(kappas[k], result.value);
    REQUIRE(error <= result.absolute_error_estimate + 1e-39);
    REQUIRE(result.absolute_error_estimate <= (accuracy + per_kappa * std::abs(kappas[k])) * std::abs(result.value));
    REQUIRE(result.converged == (result.absolute_error_estimate <= options.tol * std::abs(result.value)));
  }
}

const rules::Problem<double> exponential{.amplitude = [](double x) { return std::exp(x); }};

TEST_CASE("a linear phase loses nothing to a large kappa") {
  rules::Problem<double> integral = exponential;
  integral.from = 2.7;
  integral.to = -0.3;
  check(
      integral, kappas_to(1e15, 1.9), [](double kappa) { return testing::exponential_integral(kappa, 2.7, -0.3); },
      1e-13);
}

TEST_CASE("powers of x in f and g match the incomplete gamma function") {
  const double mu = GENERATE(-0.999, -0.9, -0.5, 0.0, 0.25);
  const int power = GENERATE(2, 3);
  CAPTURE(mu, power);
  const rules::Problem<double> integral{.amplitude = [=](double x) { return std::pow(x, mu); },
                                        .phase = [=](auto x) { return pow(x, power); }};
  check(
      integral, kappas_to(1e7, 7), [=](double kappa) { return testing::power_integral(mu, power, kappa); }, 1e-12,
      1e-15);
}

TEST_CASE("singular ends, peaks, kinks and jumps match the certified values") {
  const std::vector<double> kappas = kappas_to(1e6, 9);
  const auto run = [&](const char* text, auto f, double accuracy, double per_kappa = 0) {
    CAPTURE(text);
    check({.amplitude = f}, kappas, certified({.amplitude = text}), accuracy, per_kappa);
  };
  run("x^(-1/2)", [](double x) { return 1 / std::sqrt(x); }, 1e-12);
  run("log(x)", [](double x) { return std::log(x); }, 1e-12);
  run("1/(1+25*x^2)", [](double x) { return 1 / (1 + 25 * x * x); }, 1e-12);
  run("log(x)^2*x^(-3/4)", [](double x) { return std::pow(std::log(x), 2) * std::pow(x, -0.75); }, 1e-12);
  run("(x*(1-x))^(-1/2)", [](double x) { return 1 / std::sqrt(x * (1 - x)); }, 1e-11, 1e-13);
  run("log(1-x)", [](double x) { return std::log(1 - x); }, 1e-11, 1e-13);
  run("1+x^(3/2)", [](double x) { return 1 + x * std::sqrt(x); }, 1e-12);
  run("sin(x)/x+x", [](double x) { return std::sin(x) / x + x; }, 1e-12);
  run("abs(x-1/3)", [](double x) { return std::abs(x - 1.0 / 3); }, 1e-11, 1e-14);
  run("x+sign(x-1/3)", [](double x) { return x + (x < 1.0 / 3 ? -1 : 1); }, 1e-10, 1e-11);
  run("exp((1+40*i)*x)", [](double x) { return std::exp(std::complex{x, 40 * x}); }, 1e-11);
}

TEST_CASE("stationary points of any order need not be declared, with any kernel") {
  const Kernel kernel = GENERATE(Kernel::exp, Kernel::cos, Kernel::sin);
  const auto run = [&](const char* text, const rules::Phase<double>& g, int from, int to) {
    CAPTURE(text, kernel);
    const auto f = [](double x) { return std::complex{1 / (2 + x), x}; };
    check({f, g, 0, 1.0 * from, 1.0 * to, kernel}, kappas_to(1e6, 23),
          certified({.amplitude = "1/(2+x)+i*x", .phase = text, .from = from, .to = to, .kernel = kernel}), 1e-10,
          2e-13);
  };
  run("cos(x)", [](auto x) { return cos(x); }, 0, 10);
  run("(3*x-1)^4", [](auto x) { return pow(3 * x - 1, 4); }, 0, 1);
  run("x^3-x/100", [](auto x) { return x * x * x - x / 100; }, -1, 1);
  run("x^2+x", {[](double x) { return x * x + x; }, [](double x) { return 2 * x + 1; }}, 0, 1);
  run("sqrt(x)", [](auto x) { return sqrt(x); }, 0, 1);
}

TEST_CASE("the estimate covers the error of random problems", "[property]") {
  const auto seed = GENERATE(range(0U, 30U));
  testing::Random random{seed};
  const long a = random.integer(1, 200);
  const long b = random.integer(-9, 9);
  const long c = random.integer(1, 9);
  const long quarters = random.integer(-3, 2);
  const double tolerance = random.pick({1e-3, 1e-6, 1e-9, 1e-13});
  CAPTURE(seed, a, b, c, quarters, tolerance);
  const auto f = [=](const auto& x) { return 1 / (1 + a * (2 * x - 1) * (2 * x - 1)); };
  const auto g = [=](const auto& x) { return sin(c * x) + b * x * x; };
  const Expression x = Expression::x();
  check({[=](double t) { return f(t) * std::pow(t, static_cast<double>(quarters) / 4); }, g}, kappas_to(1e5, 19),
        certified({.amplitude = f(x) * pow(x, Expression{quarters} / 4), .phase = g(x)}), 1e-10, 1e-11,
        {.tol = tolerance});
}

TEST_CASE("a result depends on neither the threads nor the other values, and needs no call of f") {
  long calls = 0;
  const auto f = [&](double x) {
    ++calls;
    return std::log(x);
  };
  const rules::SweepPlan plan{{.amplitude = f}, -1e6, 1e6};
  testing::Random random{1};
  std::vector<double> kappas(40'001);
  for (double& kappa : kappas) {
    kappa =
        std::ldexp(static_cast<double>(random.integer(-999'999, 999'999)), -static_cast<int>(random.integer(0, 22)));
  }
  std::sort(kappas.begin(), kappas.begin() + 20'000);
  const auto same = [](const SweepValue& p, const SweepValue& q) {
    return p.value == q.value && p.absolute_error_estimate == q.absolute_error_estimate && p.converged == q.converged;
  };
  const std::vector<SweepValue> values = plan.apply(kappas);
  REQUIRE(std::ranges::equal(values, plan.apply(kappas, 3), same));
  for (std::size_t k = 0; k < kappas.size(); k += 97) REQUIRE(same(values[k], plan.apply({&kappas[k], 1}).front()));
  REQUIRE(calls == plan.evaluations());
  kappas.back() = 2e6;
  REQUIRE_THROWS_WITH(plan.apply(kappas, 3), mentions("outside the plan's range"));
}

TEST_CASE("what cannot be computed does not converge") {
  const auto at = [](const rules::Problem<double>& integral, double kappa, const SweepOptions& options = {}) {
    return rules::SweepPlan{integral, kappa, kappa, options}.apply({&kappa, 1}).front();
  };
  CHECK_FALSE(at({[](double x) { return 1 / x; }}, 100).converged);
  CHECK_FALSE(at({[](double x) { return 1 / (x - 0.3); }}, 100).converged);
  CHECK_FALSE(at({[](double /*x*/) { return 1.0; }}, 2 * std::numbers::pi).converged);
  CHECK_FALSE(at({[](double x) { return std::sin(1e5 * x); }}, 10, {.max_evaluations = 1000}).converged);
  CHECK_FALSE(at({exponential.amplitude, [](auto x) { return cos(x); }, 0, 0, 4}, 1e18).converged);
  const SweepValue noisy = at({[](double x) { return static_cast<float>(std::exp(x)); }}, 10);
  CHECK_FALSE(noisy.converged);
  CHECK(noisy.absolute_error_estimate < 1e-5);
  const SweepValue cancelled = at({[](double x) { return (1 - std::cos(x)) / x / x; }}, 1e4);
  CHECK_FALSE(cancelled.converged);
  CHECK(cancelled.absolute_error_estimate < 1e-6);
  const SweepValue empty = at({.amplitude = exponential.amplitude, .from = 1, .to = 1}, 0);
  CHECK((empty.converged && empty.value == 0.0));
}

TEST_CASE("bad input to a sweep names its cause") {
  const double nan = std::nan("");
  CHECK_THROWS_WITH((rules::SweepPlan{exponential, 2, 1}), mentions("least kappa"));
  CHECK_THROWS_WITH((rules::SweepPlan{exponential, 0, nan}), mentions("least kappa"));
  CHECK_THROWS_WITH((rules::SweepPlan{exponential, 0, 1e40}), mentions("1e30"));
  CHECK_THROWS_WITH((rules::SweepPlan{exponential, 0, 1, {.tol = 0}}), mentions("tolerance"));
  CHECK_THROWS_WITH((rules::SweepPlan{{}, 0, 1}), mentions("amplitude"));
  CHECK_THROWS_WITH((rules::SweepPlan{{.amplitude = exponential.amplitude, .to = HUGE_VAL}, 0, 1}),
                    mentions("finite range"));
  CHECK_THROWS_WITH((rules::SweepPlan{{.amplitude = exponential.amplitude, .points = {2}}, 0, 1}), mentions("outside"));
  CHECK_THROWS_WITH((rules::SweepPlan{{[](double x) { return std::sqrt(x - 0.5); }}, 0, 1}),
                    mentions("f is not finite"));
  CHECK_THROWS_WITH((rules::SweepPlan{{exponential.amplitude, [](auto x) { return log(x); }}, 0, 1}),
                    mentions("g is not"));
  const rules::SweepPlan plan{exponential, 1, 2};
  CHECK_THROWS_WITH(plan.apply(std::vector{1.0, nan, 1.5}), mentions("outside the plan's range"));
  CHECK_THROWS_WITH(plan.apply(std::vector{1.0}, std::span<SweepValue>{}), mentions("room"));
}

}  // namespace
}  // namespace oscquad
