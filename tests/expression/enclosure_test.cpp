// Enclosures on boxes against values at points, and the proofs of holomorphy.

#include <string>

#include "expression/evaluator.hpp"
#include "expression/series_evaluator.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/samples.hpp"

using namespace oscquad;
using namespace oscquad::detail;
using namespace oscquad::testing;

namespace {

/// The k-th Taylor coefficient by a central difference, which uses values alone.
ComplexBall by_differences(const Expression& formula, const ComplexBall& z, long k) {
  constexpr long step_bits = 60;
  ComplexBall total;
  Ball weight{1, sample_bits};
  for (long j = 1; j <= k; ++j) weight /= j;
  for (long j = 0; j <= k; ++j) {
    total += evaluate(formula, z + ldexp(Ball{k - (2 * j)}, -step_bits - 1)) * weight;
    weight = -weight * (k - j) / (j + 1);
  }
  total = ldexp(total, k * step_bits);
  total.add_error(ldexp(Ball{1}, -90));
  return total;
}

void check_series(const Expression& formula, const ComplexBall& low, const ComplexBall& high) {
  constexpr long length = 4;
  const Program program{{formula}};
  SeriesEvaluator plain{program, 64};
  SeriesEvaluator centred{program, 64};
  REQUIRE(plain.run(hull(low, high), length));
  REQUIRE(centred.run_centred(hull(low, high), length));
  for (const ComplexBall& z : grid(low, high)) {
    for (long k = 0; k < length; ++k) {
      CAPTURE(k);
      const ComplexBall truth = by_differences(formula, z, k);
      REQUIRE(agree(plain.coefficient(0, k), truth));
      REQUIRE(agree(centred.coefficient(0, k), truth));
    }
  }
}

bool proves_holomorphy(const Expression& formula, const ComplexBall& centre) {
  ComplexBall box = centre;
  box.add_error(Ball{1.0 / 256});
  const Program program{{formula}};
  SeriesEvaluator series{program, 64};
  const bool proved = evaluate(formula, box, Holomorphy::required).is_finite();
  CHECK(series.run(box, 1) == proved);
  return proved;
}

}  // namespace

TEST_CASE("Taylor coefficients on a box contain those at its points") {
  const std::string name =
      GENERATE("exp", "log", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "sech", "asin", "acos", "atan",
               "asinh", "acosh", "atanh", "sinc", "erf", "erfc", "gamma", "airy_ai");
  CAPTURE(name);
  for (const double side : {1.0, -1.0}) {
    check_series(name + "(x+x^2/8)", point(side / 2, side / 2), point(side * 33 / 64, side * 33 / 64));
  }
}

TEST_CASE("Centred forms keep their remainder") {
  const std::string text = GENERATE("x-sin(x)", "(x-1)^9-x^9", "x^12-x^13", "exp(3*x)*cos(x)-1",
                                    "(x+3)^(1/3+i)-1/(x+3)", "sinc(4*x)", "bessel_j(2,3*x)");
  CAPTURE(text);
  check_series(text, point(-0.5, -0.25), point(0.5, 0.25));
  check_series(text, point(0.25), point(1));
}

TEST_CASE("The bounds on sinc allow for its growth off the axis") { check_series("sinc(x)", point(1, 6), point(2, 7)); }

TEST_CASE("A cut or pole in the box spoils the proof of holomorphy, and one beside it does not") {
  struct Case {
    const char* formula;
    ComplexBall singular;
  };
  const std::vector<Case> cases{
      {"log(x)", point(-2)},    {"sqrt(x)", point(-2)},      {"x^(1/3)", point(-2)},        {"x^i", point(-2)},
      {"asin(x)", point(2)},    {"asin(x)", point(-2)},      {"acos(x)", point(2)},         {"acos(x)", point(-2)},
      {"atanh(x)", point(2)},   {"atanh(x)", point(-2)},     {"acosh(x)", point(0.5)},      {"acosh(x)", point(-2)},
      {"atan(x)", point(0, 2)}, {"atan(x)", point(0, -2)},   {"asinh(x)", point(0, 2)},     {"asinh(x)", point(0, -2)},
      {"tan(x)", point(1.57)},  {"tanh(x)", point(0, 1.57)}, {"gamma(x)", point(-1)},       {"sech(x)", point(0, 1.57)},
      {"sin(1/x)", point(0)},   {"1/x", point(0)},           {"bessel_j(1/3,x)", point(-2)}};
  for (const Case& each : cases) {
    CAPTURE(each.formula);
    CHECK_FALSE(proves_holomorphy(each.formula, each.singular));
    CHECK(proves_holomorphy(each.formula, each.singular + point(0.125, 0.125)));
  }
  CHECK_FALSE(proves_holomorphy("abs(x)", point(2)));
  CHECK_FALSE(proves_holomorphy("sign(x)", point(2)));
}

TEST_CASE("Bessel enclosures on narrow and wide boxes contain Arb's values") {
  const double order = GENERATE(0.0, 0.25, -0.5, -0.75, -3.5, 7.0);
  const double width = GENERATE(1.0 / 64, 1.0, 4.0);
  const ComplexBall nu = point(order);
  for (const ComplexBall& low : {point(0.125), point(3, 5), point(30, -1)}) {
    CAPTURE(order, width, low.real().to_double());
    const ComplexBall high = low + point(width, width);
    ComplexBall enclosure;
    find_record("bessel_entire")->on_box(enclosure.raw(), hull(low, high).raw(), {&nu, 1}, sample_bits);
    for (const ComplexBall& z : grid(low, high)) {
      ComplexBall bessel{0, sample_bits};
      acb_hypgeom_bessel_j(bessel.raw(), nu.raw(), z.raw(), sample_bits);
      REQUIRE(agree(enclosure, bessel * exp(-nu * call(acb_log, z / 2))));
    }
  }
}

TEST_CASE("Powers on a wide box in the right half-plane keep their argument") {
  const std::string text = GENERATE("1/x", "sqrt(x)", "x^(1/3)", "x^(-3/4+i)");
  CAPTURE(text);
  check_series(text, point(0.5, -0.375), point(2, 0.375));
  check_series(text, point(0.125), point(4));
}
