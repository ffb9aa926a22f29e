// Every function on wide boxes, on its cuts and at full precision, against Arb's values at points.

#include <string>
#include <vector>

#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/series_evaluator.hpp"
#include "expression/stated.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/random.hpp"
#include "support/samples.hpp"

namespace oscquad::testing {
namespace {

struct NamedFunction {
  std::string name;
  void (*at_point)(acb_ptr, acb_srcptr, slong);
};

void arb_airy(acb_ptr result, acb_srcptr z, slong bits) {
  acb_hypgeom_airy(result, nullptr, nullptr, nullptr, z, bits);
}

const std::vector<NamedFunction>& inverse_functions() {
  static const std::vector<NamedFunction> list{{"asin", acb_asin},   {"acos", acb_acos},   {"atan", acb_atan},
                                               {"asinh", acb_asinh}, {"acosh", acb_acosh}, {"atanh", acb_atanh}};
  return list;
}

std::vector<NamedFunction> every_function() {
  std::vector<NamedFunction> list{
      {"exp", acb_exp},     {"log", acb_log},        {"sqrt", acb_sqrt},         {"sin", acb_sin},
      {"cos", acb_cos},     {"tan", acb_tan},        {"sinh", acb_sinh},         {"cosh", acb_cosh},
      {"tanh", acb_tanh},   {"sech", acb_sech},      {"sinc", acb_sinc},         {"erf", acb_hypgeom_erf},
      {"gamma", acb_gamma}, {"1/gamma", acb_rgamma}, {"erfc", acb_hypgeom_erfc}, {"airy_ai", arb_airy}};
  list.insert(list.end(), inverse_functions().begin(), inverse_functions().end());
  return list;
}

ComplexBall on_box(const std::string& name, const ComplexBall& low, const ComplexBall& high) {
  return detail::evaluate(name + "(x)", hull(low, high).with_bits(64), detail::Holomorphy::required);
}

TEST_CASE("each function on a wide box contains its values") {
  Random random{11};
  for (const NamedFunction& function : every_function()) {
    int finite = 0;
    for (int trial = 0; trial < 40; ++trial) {
      const double scale = random.pick({0.125, 1.0, 4.0});
      const auto coordinate = [&](long least, long most) {
        return scale * static_cast<double>(random.integer(least, most)) / 2;
      };
      const ComplexBall low = point(coordinate(-12, 10), trial % 4 == 0 ? 0 : coordinate(-6, 4));
      const ComplexBall high = low + point(coordinate(1, 4), trial % 4 == 0 ? 0 : coordinate(1, 4));
      const ComplexBall range = on_box(function.name, low, high);
      if (!range.is_finite()) continue;
      ++finite;
      CAPTURE(function.name, trial);
      std::vector<ComplexBall> points = grid(low, high);
      // An extreme may lie on an axis.
      if (hull(low, high).real().contains(0)) points.emplace_back(point(0).real(), low.imag());
      if (hull(low, high).imag().contains(0)) points.emplace_back(low.real());
      for (const ComplexBall& z : points) REQUIRE(agree(range, call(function.at_point, z.with_bits(128))));
    }
    CAPTURE(function.name);
    CHECK(finite >= 10);
  }
}

TEST_CASE("functions that vary slowly far from their singularities stay narrow there") {
  for (const std::string name : {"log", "atan", "asinh", "acosh", "tanh", "sech"}) {
    CAPTURE(name);
    CHECK(on_box(name, point(1e6, -1e5), point(3e6, 1e5)).rad() < 2);
  }
  for (const std::string name : {"asin", "acos", "atanh", "tan"}) {
    CAPTURE(name);
    CHECK(on_box(name, point(-1e5, 1e6), point(1e5, 3e6)).rad() < 2);
  }
  CHECK(on_box("airy_ai", point(-1e6), point(1e6)).rad() < 2);
  CHECK(on_box("1/gamma", point(100, -3), point(106, 3)).rad() < power_of_ten(-150));
}

TEST_CASE("the definitions of the inverse functions agree with Arb, on the cuts too") {
  for (const NamedFunction& function : inverse_functions()) {
    const Expression defined = detail::by_definition(function.name + "(x)").value_or(0);
    for (const ComplexBall& z : grid(point(-1.5, -1.5), point(1.5, 1.5))) {
      CAPTURE(function.name, z.real().to_double(), z.imag().to_double());
      const ComplexBall value = detail::evaluate(defined, z);
      CHECK(agree(value, call(function.at_point, z)));
      CHECK(value.rad() < power_of_ten(-100));
    }
  }
}

TEST_CASE("the series of each function has the precision that was asked for") {
  for (const NamedFunction& function : every_function()) {
    const detail::Program program{{function.name + "(x+x^2/8)"}};
    detail::SeriesEvaluator series{program, 256};
    for (const ComplexBall& z : {point(0.375, 0.25), point(-2.25, 0.25)}) {
      CAPTURE(function.name, z.real().to_double());
      REQUIRE(series.run(z, 6));
      for (long k = 0; k < 6; ++k) CHECK(series.coefficient(0, k).rad() < ldexp(Ball{1}, -200));
    }
  }
}

}  // namespace
}  // namespace oscquad::testing
