#include <cmath>
#include <complex>
#include <oscquad/audit.hpp>
#include <oscquad/rules/quadrature.hpp>
#include <oscquad/scalar/ball.hpp>

#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

using rules::Method;

TEST_CASE("the inverse of g is enclosed, tightly", "[rules][fcc]") {
  for (const long bits : {64L, 200L, 1000L}) {
    const detail::Oscillator<Ball> wave{.phase = [](const Ball& x) { return -x * x * (1 + x * x); },
                                        .phase_derivative = [](const Ball& x) { return -x * (2 + 4 * x * x); },
                                        .kappa = Ball{1, bits},
                                        .from = Ball{0, bits},
                                        .to = Ball{1, bits}};
    detail::PhaseInverse<Ball> inverse{{wave, rules::End::from}};
    for (const long exponent : {-900L, -60L, -7L, 0L}) {
      CAPTURE(bits, exponent);
      const Ball level = ldexp(Ball{5, 4 * bits} / 7, exponent);
      const Ball x = inverse(level.with_bits(bits));
      CHECK(x.contains(sqrt(4 * level / (1 + sqrt(1 + 8 * level)))));
      CHECK(x.rad() < ldexp(x, 20 - bits));
    }
    CHECK_FALSE(inverse(Ball{2, bits}).is_finite());
  }
}

TEST_CASE("FCC is exact where f/g' is a polynomial in g", "[rules][fcc]") {
  const rules::Problem<double> problem{[](double x) { return -std::exp(-2 * x); }, [](auto x) { return exp(-x); }, 50,
                                       2, -1};
  const auto primitive = [](double y) { return std::polar(1.0, 50 * y) * std::complex{1.0 / 2500, -y / 50}; };
  const auto sum = rules::quadrature(problem, {.method = Method::fcc, .m = 3});
  CHECK(sum.evaluations == 4);
  CHECK(std::abs(std::complex{sum.value.re, sum.value.im} - primitive(std::exp(1)) + primitive(std::exp(-2))) < 1e-14);
}

TEST_CASE("with its default grading, CFCC converges to the certified integral at order m + 1", "[rules][fcc]") {
  for (const Problem& problem : {Problem{.amplitude = "1/(1+x)", .phase = "cos(x)", .kappa = 1000, .to = 4},
                                 Problem{.amplitude = "log(1-x)", .phase = "x+x^2", .kappa = -30},
                                 Problem{.amplitude = "x^(-1/2)", .kappa = 0, .from = 2, .to = 0}}) {
    const Audit proof = audit(rule(problem, {.method = Method::cfcc}));
    const Audit finer = audit(rule(problem, {.method = Method::cfcc, .n = 256}));
    CHECK(std::log2((proof.error.truncation / finer.error.truncation).to_double()) / 2 > 8);
    CHECK(finer.error.total.to_double() < 1e-12);
    CHECK(proof.error.rounding.to_double() < 1e-13);
  }
}

TEST_CASE("a linear first panel adds the trapezoid that the paper describes", "[rules][fcc]") {
  const Problem problem{.amplitude = "1+sqrt(x)", .kappa = 2};
  RuleOptions options{.method = Method::cfcc, .n = 2, .grading = 2, .plain_below = 1};
  const RuleResult dropped = rule(problem, options);
  options.first_panel = rules::FirstPanel::linear;
  const RuleResult linear = rule(problem, options);
  CHECK(linear.evaluations == dropped.evaluations + 1);
  CHECK(std::abs(std::stod(linear.text.re) - std::stod(dropped.text.re) - (1 + 1.5 * std::cos(0.5)) / 8) < 1e-14);
}

TEST_CASE("a rule that would be wrong or very slow is refused", "[rules]") {
  for (const Method method : {Method::cmfp, Method::cmfe, Method::cfcc}) {
    CHECK_THROWS_AS(rule({.amplitude = "x^(-0.999)", .kappa = 100}, {.method = method}), InputError);
  }
  CHECK_THROWS_AS(rule({.amplitude = "x^(-0.99999)", .kappa = 100}, {.precision = 50}), InputError);
  CHECK_THROWS_AS(rule({.amplitude = 1, .phase = "x^2", .kappa = "1e300"}), InputError);
  CHECK_THROWS_AS(rule({.amplitude = "log(x)", .kappa = 10}, {.method = Method::fcc}), InputError);
  CHECK_THROWS_AS(rule({.amplitude = 1, .kappa = 10}, {.grading = 2}), InputError);
}

}  // namespace
}  // namespace oscquad::testing
