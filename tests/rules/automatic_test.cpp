#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <oscquad/integrate.hpp>
#include <oscquad/rules/automatic.hpp>
#include <oscquad/scalar/mpfr.hpp>
#include <oscquad/scalar/quad.hpp>

#include <oscquad/detail/conversion.hpp>
#include "support/catch.hpp"
#include "support/random.hpp"

namespace oscquad::testing {
namespace {

using rules::automatic;
using rules::AutomaticOptions;
using rules::AutomaticResult;
using rules::AutomaticStatus;

using Amplitude = rules::Amplitude<double>;
using Phase = rules::Phase<double>;

/// Checks the estimate against the certified value, and returns the relative error.
template <class T>
double judged_error(const AutomaticResult<T>& result, const Problem& problem) {
  const Enclosure truth = integrate(problem, {.digits = 70});
  REQUIRE(truth.status == Status::certified);
  const Ball error = abs(truth.value - ComplexBall{detail::to_ball(result.value.re), detail::to_ball(result.value.im)});
  CHECK(error.to_double() <= 10 * Scalar<T>::to_double(result.absolute_error_estimate));
  return (error / abs(truth.value)).to_double();
}

template <class T>
void check_converged(const AutomaticResult<T>& result, const Problem& problem, double tolerance) {
  CHECK(result.status == AutomaticStatus::converged);
  CHECK(judged_error(result, problem) <= tolerance);
}

const Amplitude one = [](double) { return 1.0; };
const Amplitude exponential = [](double x) { return std::exp(x); };
const Amplitude inverse_root = [](double x) { return 1 / std::sqrt(x); };
const Phase square = [](auto x) { return x * x; };

TEST_CASE("a linear phase loses nothing at any kappa, with any kernel and in either direction", "[automatic]") {
  for (const double kappa : {0.0, 1e-9, 1.5, -10.0, 31.9, 32.1, 1e3, 1e15, 1e200}) {
    CAPTURE(kappa);
    const auto result = automatic({.amplitude = exponential, .kappa = kappa, .from = 0.9, .to = 0.1});
    check_converged(result, {"exp(x)", "x", kappa, 0.9, 0.1}, 1e-14);
    CHECK(result.evaluations == 17);
  }
  const auto spiral = [](double x) { return std::exp(std::complex{2 * x, 3 * x}); };
  for (const Kernel kernel : {Kernel::exp, Kernel::cos, Kernel::sin}) {
    check_converged(automatic({.amplitude = spiral, .kappa = 700.0, .from = -1, .to = 2, .kernel = kernel}),
                    {"exp((2+3*i)*x)", "x", 700, -1, 2, kernel}, 1e-12);
  }
}

TEST_CASE("the paper's hardest example takes at most 500 evaluations, and they are counted", "[automatic]") {
  long calls = 0;
  const Amplitude counted = [&](double x) { return ++calls, inverse_root(x).re; };
  const auto result =
      automatic({.amplitude = counted, .phase = square, .kappa = 1e7, .from = 0, .to = 1}, {.tol = 1e-12});
  check_converged(result, {"x^(-1/2)", "x^2", "1e7"}, 1e-12);
  CHECK(result.evaluations == calls);
  CHECK(calls <= 500);
  CHECK(
      automatic({.amplitude = counted, .phase = square, .kappa = 1e7, .from = 0, .to = 1}, {.tol = 1e-5}).evaluations <
      result.evaluations / 2 + 50);
}

TEST_CASE("stationary points of any order are found", "[automatic]") {
  const auto points = detail::stationary_points(Phase{[](auto x) { return sin(20 * x); }}, 0.0, 3.0, 1e12);
  REQUIRE(points.size() == 19);
  for (std::size_t k = 0; k < points.size(); ++k) {
    CHECK(std::abs(points[k] - (static_cast<double>(k) + 0.5) * std::numbers::pi / 20) < 1e-7);
  }
  const AutomaticOptions<double> options{.tol = 1e-8};
  const auto check = [&](const Phase& g, const char* text) {
    CAPTURE(text);
    check_converged(automatic({.amplitude = one, .phase = g, .kappa = 1e4, .from = 0, .to = 3}, options),
                    {1, text, "1e4", 0, 3}, 1e-8);
  };
  check([](auto x) { return pow(x - 1, 3); }, "(x-1)^3");
  check([](auto x) { return ((x - 3) * x + 3) * x - 1; }, "(x-1)^3");
  check([](auto x) { return pow(x - 1, 3) + x / 1024; }, "(x-1)^3+x/1024");
  check([](auto x) { return pow(x - 1, 10); }, "(x-1)^10");
  check([](auto x) { return sqrt(x); }, "sqrt(x)");
  check([](auto x) { return tan(x / 4) + atan(x) - sinh(x) / cosh(x / 2) + tanh(x) * log(1 + x) + 2 / exp(x); },
        "tan(x/4)+atan(x)-sinh(x)/cosh(x/2)+tanh(x)*log(1+x)+2/exp(x)");
  const Phase stated{[](double x) { return std::cos(x); }, [](double x) { return -std::sin(x); }};
  check_converged(automatic({.amplitude = one, .phase = stated, .kappa = 1e4, .from = 0, .to = 10}, options),
                  {1, "cos(x)", "1e4", 0, 10}, 1e-8);
}

TEST_CASE("singular points work declared or not, at an end or inside", "[automatic]") {
  const auto run = [](const Amplitude& f, double from, const std::vector<rules::Point<double>>& points,
                      const AutomaticOptions<double>& options = {}) {
    return automatic({.amplitude = f, .kappa = 1e3, .from = from, .points = points}, options);
  };
  check_converged(run([](double x) { return std::log(x); }, 0, {}), {"log(x)", "x", 1000}, 1e-12);
  check_converged(run([](double x) { return std::sqrt(x); }, 0, {}), {"sqrt(x)", "x", 1000}, 1e-12);
  check_converged(run([](double x) { return std::sin(x) / x; }, -1, {}), {"sin(x)/x", "x", 1000, -1}, 1e-12);
  check_converged(run([](double x) { return std::pow(x, -0.999); }, 0, {{0, -0.999}}),
                  {pow(Expression::x(), Expression{-0.999}), "x", 1000}, 1e-12);
  check_converged(run([](double x) { return 1 / std::sqrt(std::abs(x - 0.375)); }, 0, {{0.375, -0.5}}, {.tol = 1e-11}),
                  {"1/sqrt(abs(x-3/8))", "x", 1000}, 1e-11);
  check_converged(run([](double x) { return std::abs(x - 0.3); }, 0, {}, {.tol = 1e-9}),
                  {abs(Expression::x() - Expression{0.3}), "x", 1000}, 1e-9);
}

TEST_CASE("a missed tolerance is a status", "[automatic]") {
  const auto shifted =
      automatic({.amplitude = one, .phase = Phase{[](auto x) { return exp(x); }}, .kappa = 1e10, .from = 0, .to = 1});
  CHECK(shifted.status == AutomaticStatus::precision_limit);
  CHECK(judged_error(shifted, {1, "exp(x)", "1e10"}) > 1e-9);

  const auto run = [](const Amplitude& f, const AutomaticOptions<double>& options) {
    return automatic({.amplitude = f, .kappa = 10.0, .from = 0, .to = 1}, options);
  };
  CHECK(run(exponential, {.tol = 0}).status == AutomaticStatus::precision_limit);
  CHECK(run([](double x) { return 1 / x; }, {}).status == AutomaticStatus::precision_limit);
  CHECK(run([](double x) { return std::sqrt(x - 0.5); }, {}).status == AutomaticStatus::not_finite);
  const auto stopped = run([](double x) { return std::sin(1e6 * x); }, {.max_evaluations = 1000});
  CHECK(stopped.status == AutomaticStatus::evaluation_limit);
  CHECK(stopped.evaluations < 1100);
}

TEST_CASE("the automatic rule names what is wrong with its input", "[automatic]") {
  const double infinity = std::numeric_limits<double>::infinity();
  CHECK_THROWS_WITH(automatic({}), mentions("amplitude"));
  CHECK_THROWS_WITH(automatic({.amplitude = one, .phase = square, .kappa = infinity, .from = 0, .to = 1}),
                    mentions("kappa"));
  CHECK_THROWS_WITH(automatic({.amplitude = one, .phase = square, .kappa = 1.0, .from = 0, .to = infinity}),
                    mentions("finite range"));
  CHECK_THROWS_WITH(automatic({.amplitude = one, .phase = square, .kappa = 1.0, .from = 0, .to = 1}, {.tol = -1}),
                    mentions("tolerance"));
  CHECK_THROWS_WITH(automatic({.amplitude = one, .phase = square, .kappa = 1.0, .from = 0, .to = 1, .points = {2}}),
                    mentions("in the range"));
  CHECK_THROWS_WITH(
      automatic({.amplitude = one, .phase = square, .kappa = 1.0, .from = 0, .to = 1, .points = {{0, -1}}}),
      mentions("greater than -1"));
}

template <class T>
void check_in(long bits, double tolerance) {
  const detail::Numbers<T> number{bits};
  const auto f = [](const T& x) -> T {
    using std::log;
    return log(x);
  };
  check_converged(automatic<T>({.amplitude = f,
                                .phase = [](const auto& x) { return cos(x); },
                                .kappa = number(100),
                                .from = number(0),
                                .to = number(4)},
                               {.tol = number(tolerance)}),
                  {"log(x)", "cos(x)", 100, 0, 4}, tolerance);
}

TEST_CASE("the automatic rule reaches the precision of each scalar", "[automatic]") {
  check_in<long double>(std::numeric_limits<long double>::digits,
                        1e3 * 100 * std::numeric_limits<long double>::epsilon());
  check_in<Quad>(113, 1e-28);
  check_in<Mpfr>(230, 1e-60);
}

TEST_CASE("on random callables the estimate covers the error, and the status tells the truth", "[automatic]") {
  Random random{5};
  int converged = 0;
  constexpr int trials = 200;
  for (int trial = 0; trial < trials; ++trial) {
    const auto draw = [&](long low, long high) {
      return static_cast<double>(random.integer(low * 16, high * 16)) / 16;
    };
    const double mu = random.pick({0.0, 0.0, 0.5, -0.25, -0.75});
    const double centre = draw(0, 2);
    const double width = random.pick({1.0, 1.0 / 64, 1.0 / 4096});
    const double bend = draw(-2, 2);
    const double ripple = draw(0, 5);
    const double kappa = static_cast<double>(random.sign()) * std::pow(10, draw(-1, 8));
    const double tolerance = std::pow(10, -draw(3, 12));
    const Kernel kernel = random.pick({Kernel::exp, Kernel::cos, Kernel::sin});
    CAPTURE(trial, mu, centre, width, bend, ripple, kappa, tolerance);
    const auto f = [&](const auto& x) {
      using std::pow;
      return (mu == 0 ? 1 + 0 * x : pow(x, mu)) / (width + (x - centre) * (x - centre));
    };
    const auto g = [&](const auto& x) { return x / 32 + bend * x * x + sin(ripple * x); };
    const auto result =
        automatic({.amplitude = Amplitude{f}, .phase = Phase{g}, .kappa = kappa, .from = 0, .to = 2, .kernel = kernel},
                  {.tol = tolerance});
    const double error = judged_error(result, {f(Expression::x()), g(Expression::x()), kappa, 0, 2, kernel});
    if (result.status != AutomaticStatus::converged) {
      CHECK(tolerance < 1e-11 * (10 + std::abs(kappa)));
      continue;
    }
    ++converged;
    CHECK(error <= tolerance);
  }
  CHECK(converged > trials / 2);
}

}  // namespace
}  // namespace oscquad::testing
