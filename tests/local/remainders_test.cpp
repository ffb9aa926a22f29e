// Remainders and rewritings, at the points where their bounds or hypotheses matter most.

#include <string>

#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "local/expander.hpp"
#include "local/pieces.hpp"
#include "local/zeros.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace oscquad::detail {
namespace {

using testing::agree;
using testing::point;
using testing::sample_bits;

/// The monomial at t = exp(-l).
ComplexBall monomial_at(const Order& order, const ComplexBall& l) {
  ComplexBall power{0, sample_bits};
  acb_pow(power.raw(), l.raw(), ComplexBall{order.log_power().to_ball(sample_bits)}.raw(), sample_bits);
  return exp(-order.power_ball(sample_bits) * l) * power;
}

ComplexBall expansion_at(const Expansion& expansion, const ComplexBall& l) {
  ComplexBall total;
  ComplexBall exponent;
  for (const Term& term : expansion.terms) total += term.value * monomial_at(term.order, l);
  for (const Term& term : expansion.growth) exponent += term.value * monomial_at(term.order, l);
  if (expansion.rest) total += expansion.rest->range * monomial_at(expansion.rest->order, l);
  return total * exp(exponent);
}

/// Compares a short expansion with values along the edges of its sector, closely spaced at first and then far in.
void check_on_sector(const std::string& text, double angle = 0) {
  CAPTURE(text, angle);
  const Expression formula = text;
  with_expander({.angle = angle, .max_terms = 2}, Deadline{600}, [&](Expander& expander) {
    const Expansion expansion = expander.arithmetic().flatten(expander(formula));
    const Ball start = log(Ball{2, sample_bits}) * expander.arithmetic().sector().depth();
    for (int k = 0; k <= 24; ++k) {
      CAPTURE(k);
      const ComplexBall l = start + point(k * k / 64.0, k % 2 == 0 ? angle : -angle);
      REQUIRE(agree(expansion_at(expansion, l), evaluate(formula, exp(-l))));
    }
  });
}

TEST_CASE("the bounds at infinity hold where the functions are largest") {
  check_on_sector(GENERATE("sin(1/x)", "airy_ai(-1/(4*x))", "bessel_j(0,1/(64*x))", "erfc(1/(64*x))", "atan(-1/x)"));
}

TEST_CASE("Stirling's remainder covers the first term that is left out") {
  check_on_sector("gamma(1/x)", GENERATE(0.0, 0.5));
}

TEST_CASE("Stirling's series is not used towards the poles") {
  CHECK_THROWS_AS(check_on_sector("gamma((i/1000-1)/x)"), Refusal);
}

TEST_CASE("the series of residues cover the terms that they leave out") {
  check_on_sector(GENERATE("hyperu(1/2,4/3,x)", "hyperu(9/2,1,x)", "expint(3,x)", "bessel_k(2,x)", "bessel_y(1/3,x)",
                           "bessel_y(0,-x)", "ei(-x)", "ci(i*x)", "hyp2f1(1/2,1/2,1,1-x)", "hyp2f1(7/3,8/3,6,1-x)",
                           "hyp2f1(7/3,8/3,2,1+x)", "hyp2f1(12,25/2,149/6,1-x)", "hyp2f1(1/3,4/3,1/2,1/x)"));
}

TEST_CASE("special functions stay within their expansions at other singular points, and at infinity") {
  check_on_sector(GENERATE("polylog(2,1-x)", "polylog(5/2,1+x)", "polylog(3/2,-1/x)", "polylog(3,1/x)",
                           "lambert_w(x-1/e)", "lambert_w(-x-1/e)", "lambert_w(1/x)", "zeta(1+x)", "zeta(1/x)",
                           "lgamma(x-2)", "digamma(1/x)", "floor(1/x)", "exp(1/x)*expint(1,1/x)", "struve_h(1,1/x)",
                           "hankel_2(1/3,-1/x-i)", "hermite_h(5,-1/x)", "airy_bi(1/x)"));
}

TEST_CASE("a power of a logarithm stays within its bound") {
  check_on_sector("(-log(x))^pi");
  check_on_sector("(-log(x))^(4*i)", 0.5);
}

TEST_CASE("the logarithm of a logarithm stays within its bound") { check_on_sector("log(-log(x))"); }

TEST_CASE("an exponential is bounded by no higher power than it has") {
  check_on_sector("exp(-1/x)");
  check_on_sector("exp(-1/x)", 0.5);
  check_on_sector("exp((i-1)/x)");
}

TEST_CASE("the modulus is not expanded off the axis") { CHECK_THROWS_AS(check_on_sector("abs(x)", 0.5), Refusal); }

TEST_CASE("a conditioned piece keeps the principal value") {
  const std::string text =
      GENERATE("log(exp((900+40*i)*x)+1)", "log(-1+i*x/100)", "sqrt((1+i)*(1-i)*x)", "(-1+i*(x-x^2)/100)^(1/3)");
  CAPTURE(text);
  const Expression formula = text;
  for (const Piece& piece : analytic_pieces(formula, -1, 2, Deadline{600}, Rewriting::conditioned)) {
    for (const long share : {1, 7, 15}) {
      const ComplexBall x = enclose(piece.from + (piece.to - piece.from) * share / 16, sample_bits).mid();
      CHECK(agree(evaluate(piece.formula, x), evaluate(formula, x)));
    }
  }
}

TEST_CASE("a divisor that vanishes only beyond a cut that no sample meets is refused") {
  // The root is -w on the short stretch where Re w < 0.
  const Expression w = "(x-1/3)^2-e/1e8+1e-12*i";
  CHECK_THROWS_AS(require_domain(1 / (sqrt(w * w) + w), 0, 1, Deadline{600}), Refusal);
}

TEST_CASE("a divisor that is sound towards infinity is still checked on the way there") {
  CHECK_THROWS_AS(require_domain("1/max(0,x-2+abs(sin(x)))", 0, "inf", Deadline{600}), Refusal);
}

TEST_CASE("a simple number that is nearly a zero is not taken for it") {
  const std::vector<Expression> zeros = zeros_between("exp(x)-exp(1+1e-200)", 0, 3, Deadline{600});
  REQUIRE(zeros.size() == 1);
  CHECK(agree(enclose(zeros[0], 1024), 1 + testing::power_of_ten(-200)));
}

}  // namespace
}  // namespace oscquad::detail
