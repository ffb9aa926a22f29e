// Each bound of the certified path on its own, against sampled values and Arb's integrator.

#include <string>

#include "expression/algebra.hpp"
#include "reference/end_series.hpp"
#include "reference/gauss_nodes.hpp"
#include "reference/lift.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/random.hpp"
#include "support/samples.hpp"

using namespace oscquad;
using namespace oscquad::detail;
using testing::agree;
using testing::arb_integral;
using testing::grid;
using testing::point;
using testing::sample_bits;

namespace {

/// A wave with a tolerance so loose that truncation, not rounding, is what a test sees.
struct LooseWave {
  LooseWave(const Expression& amplitude, const Expression& phase)
      : formula{amplitude * exp(Expression::i() * phase)}, wave{{amplitude, phase}, -2, 2, {}, attempt} {}

  [[nodiscard]] ComplexBall integral(const ComplexBall& from, const ComplexBall& to) const {
    const Program program{{formula}};
    Evaluator evaluator{program, 128};
    const auto value = [&](const ComplexBall& z, bool /*analytic*/) {
      return evaluator.run(z, Holomorphy::required) ? evaluator.output() : ComplexBall::indeterminate();
    };
    return arb_integral(value, from, to, 80);
  }

  Deadline deadline{600};
  Attempt attempt{{.scale = 0, .scale_is_fixed = true, .depth = 24}, deadline, false};
  Expression formula;
  WaveFunction wave;
};

template <class Integrand>
ComplexBall by_gauss(const Integrand& integrand, long degree) {
  ComplexBall sum;
  const auto rule = gauss_nodes(degree, 256, Deadline{600});
  for (const NodePair& node : *rule) sum += (integrand(node.x) + integrand(-node.x)) * node.weight;
  return sum;
}

}  // namespace

TEST_CASE("Gauss nodes, from the table and past it, agree with Arb's") {
  const long bits = GENERATE(64, 320, 384);
  for (long degree = 2; degree <= 240; degree = available_degree(degree + 1)) {
    CAPTURE(bits, degree);
    const auto rule = gauss_nodes(degree, bits, Deadline{600});
    REQUIRE(static_cast<long>(rule->size()) * 2 == degree);
    bool all_agree = true;
    ulong k = 0;
    for (const NodePair& node : *rule) {
      Ball x;
      Ball weight;
      arb_hypgeom_legendre_p_ui_root(x.raw(), weight.raw(), degree, k++, bits + 64);
      all_agree = all_agree && agree(node.x, x) && agree(node.weight, weight) &&
                  node.x.rad() + node.weight.rad() < ldexp(Ball{1}, 8 - bits);
    }
    CHECK(all_agree);
  }
}

TEST_CASE("The Gauss bound covers the first Chebyshev polynomial that the rule misses, and closely") {
  const long degree = GENERATE(2, 4, 20);
  const Ball rho{GENERATE(2.0, 16.0), sample_bits};
  const auto chebyshev = [&](Ball x) {
    arb_chebyshev_t_ui(x.raw(), 2 * degree, x.raw(), 256);
    return x;
  };
  const Ball error = abs(by_gauss(chebyshev, degree) - Ball{2} / (1 - (4 * degree * degree)));
  const Ball bound = gauss_error((pow(rho, 2 * degree) + pow(rho, -2 * degree)) / 2, rho, degree);
  CHECK(error < bound);
  CHECK(bound < error * 3);
}

TEST_CASE("The growth on an ellipse bounds the imaginary part of a polynomial") {
  testing::Random random{1};
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<ComplexBall> polynomial;
    for (long k = random.integer(0, 5); k >= 0; --k) {
      polynomial.emplace_back(Ball{random.integer(-9, 9)}, Ball{random.integer(-9, 9)});
    }
    const Ball rho{random.pick({1.0, 1.5, 4.0}), sample_bits};
    const Ball bound = growth_on_ellipse(polynomial, rho);
    Ball largest = -polynomial[0].imag();
    for (int k = 0; k < 64; ++k) {
      const ComplexBall w = exp(point(0, k / 10.0)) * rho;
      ComplexBall value;
      for (std::size_t j = polynomial.size(); j-- > 0;) value = value * (w + 1 / w) / 2 + polynomial[j];
      largest = max(largest, -value.imag());
    }
    CAPTURE(trial);
    REQUIRE(bound.is_finite());
    CHECK_FALSE(bound < largest);
    if (polynomial.size() <= 2) CHECK(bound < largest + Ball{0.25});
  }
}

TEST_CASE("A chosen Gauss rule errs by no more than it states") {
  const auto [amplitude, phase] = GENERATE(table<std::string, std::string>({{"1", "20*x"},
                                                                            {"1/(x^2+1/4)", "x"},
                                                                            {"sqrt(x+1)", "5*x^3"},
                                                                            {"1", "9*sin(2*x)"},
                                                                            {"1", "4*x^20"},
                                                                            {"exp(x)", "(3-2*i)*cos(x)"}}));
  const ComplexBall to = GENERATE(point(0.5), point(0.25, 0.25));
  CAPTURE(amplitude, phase);
  LooseWave loose{amplitude, phase};
  const Stretch stretch{loose.wave, point(-0.5), to, 0};
  const GaussChoice choice = choose_gauss_rule(loose.wave, stretch).value_or(GaussChoice{0, 0});
  REQUIRE(choice.degree >= 2);
  const auto along = [&](const Ball& u) { return evaluate(loose.formula, stretch.centre + stretch.half * u); };
  CHECK(abs(by_gauss(along, choice.degree) * stretch.half - loose.integral(stretch.from, to)) < choice.error);
}

TEST_CASE("A lift bounds the wave in its box, its top edge and its legs") {
  const auto [amplitude, text] = GENERATE(table<std::string, std::string>(
      {{"1", "200*x"}, {"exp(3*x)", "-200*x"}, {"1/(x+1)", "150*x^2"}, {"1", "300*sin(x/2)"}, {"1", "(200-3*i)*x"}}));
  CAPTURE(amplitude, text);
  const Expression phase = text;
  LooseWave loose{amplitude, phase};
  const ComplexBall from = point(1);
  const ComplexBall to = point(1.5);
  const auto lift = try_lift(loose.wave, {loose.wave, from, to, 0}, nullptr, 20).value_or(Lift{});
  REQUIRE(lift.side != 0);
  const ComplexBall rise = lift.above(0, lift.height);
  for (const ComplexBall& z : grid(from, to + rise)) {
    CHECK_FALSE(abs(evaluate(amplitude, z)) > lift.amplitude);
    CHECK_FALSE(evaluate(phase, z).imag() < lift.floor.with_bits(sample_bits) + lift.slope * abs(z.imag()));
  }
  CHECK(abs(loose.integral(from + rise, to + rise)) < lift.edge_bound((to - from).real()));
  for (const ComplexBall& x : {from, to}) CHECK_FALSE(abs(loose.integral(x, x + rise)) > lift.rise_bound(lift.floor));
}

TEST_CASE("No lift or Gauss rule reaches over a cut or a pole") {
  const std::string amplitude = GENERATE("sqrt(i*x+1/100)", "1/(x-i/100)", "atan(100*x)");
  CAPTURE(amplitude);
  LooseWave loose{amplitude, "200*x"};
  const Stretch stretch{loose.wave, point(-1), point(1), 0};
  CHECK_FALSE(try_lift(loose.wave, stretch, nullptr, 20).has_value());
  CHECK_FALSE(choose_gauss_rule(loose.wave, stretch).has_value());
}

TEST_CASE("The reduced slope contains the scaled derivative on either side of a point") {
  const auto [text, order] = GENERATE(table<std::string, long>(
      {{"x^2", 2}, {"x^3", 3}, {"x^5", 5}, {"x^2+x/8", 2}, {"x^4-x^2/4", 4}, {"cos(x)", 2}, {"x-sin(x)", 3}}));
  const double side = GENERATE(1.0, -1.0);
  const double height = GENERATE(0.0, 0.125, -0.25);
  CAPTURE(text, side, height);
  const Expression phase = text;
  LooseWave loose{1, phase};
  StationaryPoint centre;
  Expression term = phase;
  for (long k = 0; k <= order; ++k) {
    centre.taylor.push_back(evaluate(term, point(0)));
    term = derivative(term) / (k + 1);
  }
  const ComplexBall from = point(std::min(side / 4, side));
  const ComplexBall to = point(std::max(side / 4, side), height);
  const ComplexBall slope = reduced_slope(loose.wave, centre, from.real(), to.real(), to.imag());
  for (const ComplexBall& z : grid(from, to)) {
    REQUIRE(agree(slope, evaluate(derivative(phase), z) / pow(abs(z.real()) * 4, order - 1)));
  }
}

TEST_CASE("Integrals of monomials agree with quadrature") {
  for (const Order& order : {Order{0}, Order{{-999, 1000}, 3}, Order{2, {1, 2}}, Order{{-1, 2}, -2}, Order{-1, -3},
                             Order::from_constant("i-1/2", 2), Order::from_constant("pi", {-1, 3})}) {
    CAPTURE(order.power().to_string());
    const ComplexBall rate = order.power_ball(128) + 1;
    const ComplexBall k = order.log_power().to_ball(128);
    const auto in_logarithm = [&](const ComplexBall& u, bool analytic) {
      ComplexBall power{0, 128};
      acb_pow_analytic(power.raw(), u.raw(), k.raw(), static_cast<int>(analytic), 128);
      return exp(-rate * u) * power;
    };
    const Ball ln2 = log(Ball{2, 128});
    const ComplexBall between = monomial_integral(order, 3, 192) - monomial_integral(order, 40, 192);
    CHECK(agree(between, arb_integral(in_logarithm, ln2 * 3, ln2 * 40, 80)));
    CHECK(between.rad() < testing::power_of_ten(-20));
    // The difference leaves a constant of integration open.
    CHECK(abs(monomial_integral(order, 1'000'000, 192)) < testing::power_of_ten(-10));
  }
}

TEST_CASE("A monomial that is not integrable has no finite integral") {
  for (const Order& order : {Order{-1}, Order{-1, -1}, Order{-2, -5}, Order::from_constant("i-1")}) {
    CHECK_FALSE(monomial_integral(order, 3, 128).is_finite());
  }
}
