// What sectors and expansions state, against sampled values.

#include <string>

#include "ball/estimates.hpp"
#include "expression/evaluator.hpp"
#include "local/behaviour.hpp"
#include "local/expander.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

using namespace oscquad;
using namespace oscquad::detail;
using namespace oscquad::testing;

namespace {

/// The monomial at t = exp(-l).
ComplexBall monomial(const Order& order, const ComplexBall& l) {
  ComplexBall power{0, sample_bits};
  acb_pow(power.raw(), l.raw(), ComplexBall{order.log_power().to_ball(sample_bits)}.raw(), sample_bits);
  return exp(-order.power_ball(sample_bits) * l) * power;
}

ComplexBall sum_at(const std::vector<Term>& terms, const ComplexBall& l) {
  ComplexBall total;
  for (const Term& term : terms) total += term.value * monomial(term.order, l);
  return total;
}

ComplexBall value_at(const Expansion& expansion, const ComplexBall& l) {
  ComplexBall total = sum_at(expansion.terms, l);
  if (expansion.rest) total += expansion.rest->range * monomial(expansion.rest->order, l);
  return total * exp(sum_at(expansion.growth, l));
}

ComplexBall logarithm_at(long depth, double further, double angle = 0) {
  return log(Ball{2, sample_bits}) * depth + point(further, angle);
}

}  // namespace

TEST_CASE("The supremum of a monomial bounds it on the sector, and closely") {
  const double angle = GENERATE(0.0, 0.5);
  const Sector sector{2, angle};
  for (const Order& order : {Order{1}, Order{{1, 4}, 3}, Order{2, 1}, Order{0, -2}, Order{1, {-1, 2}},
                             Order::from_constant("1/2+3*i"), Order::from_constant("pi-3", 1)}) {
    CAPTURE(angle, order.power().to_string());
    Ball largest;
    for (long k = 0; k < 80; ++k) {
      for (const double turn : {-angle, 0.0, angle}) {
        const ComplexBall value = monomial(order, logarithm_at(2, static_cast<double>(k) / 4, turn));
        REQUIRE(agree(sector.range(order), value));
        if (order.is_real()) REQUIRE(agree(sector.direction(order), value / abs(value)));
        largest = max(largest, abs(value));
      }
    }
    CHECK_FALSE(sector.supremum(order) < largest);
    CHECK(sector.supremum(order) < largest * 2);
  }
}

TEST_CASE("A monomial that grows has no supremum") {
  const Sector sector{2, 0};
  for (const Order& order : {Order{-1, -5}, Order{0, 1}, Order::from_constant("3-pi"), Order::from_constant("i", 1)}) {
    CHECK_FALSE(sector.supremum(order).is_finite());
  }
}

TEST_CASE("An expansion contains the function's values on its sector") {
  const std::string text = GENERATE(
      "sin(x)/x", "log(sin(x))", "x^x", "(1-cos(x))^(-1/3)", "sqrt(x+x^pi)", "1/(1+log(x))", "log(-log(x))",
      "sqrt(-log(x))", "exp(-1/x)", "exp(1/x)+1/x", "exp(-1/x)+x", "x*sin(1/x)", "exp(i/x)", "exp(-exp(1/sqrt(x)))",
      "acos(1-x)", "acos(x-1)", "asin(1-x^2)", "acosh(1+x)", "atanh(1-x)", "gamma(x)", "gamma(x-2)", "tan(pi/2-x)",
      "atan(1/x)", "atan(-1/x)", "asinh(-1/x)", "erf(-1/sqrt(x))", "erfc(1/sqrt(x))", "tanh(1/x)", "bessel_j(1/3,x)",
      "bessel_j(0,1/x)", "x^(1/2+i)*exp(x)", "log(i*x-x^2)", "(i*x-1+i)^(1/3)", "abs(x^2-x)", "cos(log(x))", "log(-x)",
      "sqrt(i*x^2-x)", "sqrt(-i*x^2-x)", "log(-1-i*x)", "gamma(1/x)");
  const std::size_t max_terms = GENERATE(2U, 6U);
  CAPTURE(text, max_terms);
  const Expression formula = text;
  with_expander({.max_terms = max_terms}, Deadline{60}, [&](Expander& expander) {
    const Expansion whole = expander(formula);
    const Expansion flat = expander.arithmetic().flatten(whole);
    for (const double further : {0.0, 0.25, 1.0, 3.0}) {
      CAPTURE(further);
      const ComplexBall l = logarithm_at(expander.arithmetic().sector().depth(), further);
      const ComplexBall truth = evaluate(formula, exp(-l));
      CHECK(agree(value_at(whole, l), truth));
      CHECK(agree(value_at(flat, l), truth));
    }
  });
}

TEST_CASE("A logarithm is not expanded on a sector that straddles its cut") {
  const std::string text = GENERATE("log(-x)", "sqrt(i*x^2-x)", "log(x^(1+i))");
  const auto expand = [&](Expander& expander) { return expander(text); };
  CHECK_THROWS_AS(with_expander({.angle = 0.25}, Deadline{60}, expand), Refusal);
}

TEST_CASE("A logarithm whose argument winds is not expanded") {
  const auto expand = [](Expander& expander) { return expander("log(x^(1+i))"); };
  CHECK_THROWS_AS(with_expander({}, Deadline{60}, expand), Refusal);
}

TEST_CASE("A term that doubles sort too late still counts for the limit and the leading term") {
  // The root is just under 10^20 + 8195, so this is about x + 1/x^2. In doubles, both powers are 0.
  const Expression sum = "x^(sqrt(10^40+16390*10^20)-10^20-8194)+x^(10^20+8193-sqrt(10^40+16390*10^20))";
  CHECK_THROWS_AS(limit_at(sum, 0, 1, Deadline{60}), Refusal);
  CHECK_THROWS_AS(leading_behaviour(sum, 0, 1, Deadline{60}), Refusal);
}

TEST_CASE("A lead lasts only beside a remainder that is smaller than it") {
  const auto lasts_beside = [](const Order& rest) {
    const Term lead{.order = Order::from_constant(Expression::i()), .value = 1};
    return Expansion{.terms = {lead}, .rest = Remainder{rest, centred_box(1)}}.has_lasting_lead();
  };
  CHECK(lasts_beside(Order{0, -1}));
  CHECK_FALSE(lasts_beside(Order{}));
}

TEST_CASE("The square of a bounded oscillation holds its values, and is not negative") {
  const Deadline deadline{600};
  Expander expander{{}, deadline};
  const Ball range = expander.arithmetic().range(expander("(1+2*sin(1/x))^2")).real();
  CHECK(range.contains(0));
  CHECK(range.contains(9));
  CHECK(range * 1000 > -1);
}
