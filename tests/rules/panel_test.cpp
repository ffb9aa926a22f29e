#include <cmath>
#include <cstddef>
#include <vector>

#include "closed_forms.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

/// 2 i^k j_k(θ) from Arb's Bessel function, with j_k(θ) = θ^k 0F1(k + 3/2; -θ²/4) / (2k + 1)!!.
ComplexBall exact_moment(std::size_t k, double theta) {
  const Ball argument{theta, truth_bits};
  Ball series{0, truth_bits};
  arb_hypgeom_0f1(series.raw(), (Ball{k} + Ball{1.5}).raw(), (-argument * argument / 4).raw(), 0, truth_bits);
  ComplexBall value = series * 2;
  for (std::size_t j = 1; j <= k; ++j) value *= ComplexBall{0, argument / (2 * j + 1)};
  return value;
}

TEST_CASE("Gauss-Legendre is exact up to degree 2m - 1 and no further", "[rules]") {
  const int points = GENERATE(1, 2, 3, 8, 25, 60);
  const auto balls = detail::gauss_legendre<Ball>(points, 400);
  const auto error_for = [&](int power) {
    Ball sum = -Ball{2, 400} / (power + 1);
    for (std::size_t k = 0; k < balls.nodes.size(); ++k) sum += balls.weights[k] * pow(balls.nodes[k], Ball{power});
    return sum;
  };
  CHECK(error_for(2 * points - 2).contains(0));
  CHECK(error_for(2 * points).is_negative());

  const auto doubles = detail::gauss_legendre<double>(points, 53);
  const auto wide = detail::gauss_legendre<Mpfr>(points, 300);
  for (std::size_t k = 0; k < balls.nodes.size(); ++k) {
    CHECK(abs(Ball{doubles.nodes[k]} - balls.nodes[k]) < Ball{3e-16});
    CHECK(abs(Ball{doubles.weights[k]} - balls.weights[k]) < Ball{1e-15});
    CHECK(abs(detail::to_ball(wide.weights[k]) - balls.weights[k]) < Ball{1e-88});
  }
}

TEST_CASE("Legendre moments are enclosed in balls and stable in double", "[rules]") {
  const double theta =
      GENERATE(0.0, 1e-12, 0.3, -0.999, 1.0, std::numbers::pi, 4.493409457909064, -17.5, 39.9, 41.0, 1e9);
  constexpr std::size_t degree = 40;
  const Ball angle{theta, 200};
  const auto balls = detail::legendre_moments(degree, angle, cis(-angle), cis(angle));
  const auto doubles = detail::legendre_moments(degree, theta, cis(-theta), cis(theta));
  for (std::size_t k = 0; k <= degree; ++k) {
    CAPTURE(theta, k);
    const ComplexBall exact = exact_moment(k, theta);
    CHECK(as_ball(balls[k]).contains(exact));
    CHECK(as_ball(balls[k]).rad() < Ball{1e-45});
    CHECK(abs(as_ball(doubles[k]) - exact) < Ball{4e-15 / std::max(1.0, std::abs(theta))});
  }
}

TEST_CASE("a composite is exact for polynomials of its degree and no further", "[rules]") {
  const double kappa = GENERATE(1e-3, 7.0, -300.0, 1e12);
  const auto nodes = GENERATE(rules::Nodes::lobatto, rules::Nodes::equispaced);
  const detail::Oscillator<Ball> oscillator{[](const Ball& x) { return x; }, [](const Ball&) { return Ball{1}; },
                                            Ball{kappa, 300}, Ball{0, 300}, Ball{1, 300}};
  const rules::Plan<Ball> plan{.far = {{oscillator.from, oscillator.to, 3, 5}}, .nodes = nodes};
  const rules::Rule<Ball> rule = detail::build_rule(plan, oscillator);
  const auto value_for = [&](int power) {
    return as_ball(rules::apply(rule, [&](const Ball& x) { return pow(x, Ball{power}); }).value);
  };
  CHECK(rule.points.size() == 16);
  CHECK(value_for(5).contains(power_integral(5, 1, kappa)));
  CHECK(relative_error(value_for(5), power_integral(5, 1, kappa)) < 1e-70);
  CHECK_FALSE(value_for(6).overlaps(power_integral(6, 1, kappa)));
}

}  // namespace
}  // namespace oscquad::testing
