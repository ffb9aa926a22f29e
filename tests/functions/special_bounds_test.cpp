// The bounds behind the special functions, on examples that nearly attain them.

#include "functions/cauchy.hpp"
#include "functions/solution.hpp"
#include "support/balls.hpp"
#include "support/records.hpp"

namespace oscquad::detail::facts {
namespace {

using testing::agree;
using testing::grid;
using testing::point;

ComplexBall growing(const ComplexBall& z) { return exp(3 * z); }
ComplexBall growing_slope(const ComplexBall& z) { return 3 * exp(3 * z); }
ComplexBall square(const ComplexBall& z) { return z * z; }
ComplexBall square_slope(const ComplexBall& z) { return 2 * z; }

TEST_CASE("a solution stays within what each term of its equation allows") {
  static constexpr std::array solutions{
      Solution{on_ball<growing>, on_ball<growing_slope>, [](Parameters) { return Equation{.first = {-3}}; }},
      Solution{on_ball<growing>, on_ball<growing_slope>, [](Parameters) { return Equation{.zeroth = {-9}}; }},
      Solution{on_ball<square>, on_ball<square_slope>, [](Parameters) { return Equation{.forcing = {2}}; }}};
  for (const Solution& solution : solutions) {
    for (const double radius : {0x1p-100, 0x1p-30, 0.01, 0.3, 2.0}) {
      for (const double centre : {0.0, 1.375}) {
        CAPTURE(centre, radius);
        const ComplexBall box = hull(point(centre) - point(radius), point(centre) + point(radius)).with_bits(128);
        const ComplexBall range = enclose_solution(solution, box, {});
        const Series series = solution_coefficients(solution, box, {}, 3);
        for (const ComplexBall& z : grid(point(centre) - point(radius), point(centre) + point(radius))) {
          REQUIRE(agree(range, value_of(solution.value, z)));
          REQUIRE(agree(series.coefficient(1, 128), value_of(solution.slope, z)));
        }
        CHECK(range.rad() <= Ball{1000 * radius} * exp(Ball{3 * (centre + radius)}));
      }
    }
  }
}

TEST_CASE("a cell gives all the bits that are asked, on the right side of the cut") {
  const std::string name = GENERATE("bessel_y", "bessel_k", "expint", "struve_entire", "bessel_entire");
  const Subject f{find_record(name), {"100/3"}};
  for (const ComplexBall& z : {point(20.3, 1.7), point(-20.3, 0.001), point(-20.3, -0.001), point(77.7)}) {
    CAPTURE(name, z.real().to_double(), z.imag().to_double());
    const ComplexBall value = evaluate(f.of(Expression::x()), z.with_bits(128));
    CHECK(agree(value, f.truth(z)));
    CHECK(acb_rel_accuracy_bits(value.raw()) > 110);
  }
}

/// Compares the enclosure on a box with the values at a grid of its points.
void check_on_box(const Expression& formula, const ComplexBall& low, const ComplexBall& high) {
  CAPTURE(formula.to_string(), low.real().to_double(), low.imag().to_double());
  const ComplexBall range = evaluate(formula, hull(low, high).with_bits(Ball::default_bits));
  const Subject f{formula->function, {formula->operands.begin() + 1, formula->operands.end()}};
  for (const ComplexBall& z : grid(low, high)) REQUIRE(agree(range, f.truth(z.with_bits(128))));
}

TEST_CASE("a Laplace transform is largest at the left edge of a box") {
  check_on_box(GENERATE("bessel_k(2+i,x)", "expint(-3/2+i,x)", "gamma_upper(5/2,x)"), point(0.5, -1), point(2000, 1));
}

TEST_CASE("log gamma and its derivative on a box allow for the gap from the logarithm") {
  for (const char* formula : {"lgamma(x)", "digamma(x)"}) {
    for (const double left : {0.125, 1.03125}) check_on_box(formula, point(left), point(left + 0.0625));
  }
}

TEST_CASE("zeta stays within its bounds near the pole and far to the right") {
  check_on_box("zeta(x)", point(1.015625, -0.5), point(1.5, 0.5));
  check_on_box("zeta(x)", point(2.0625), point(40));
  check_on_box("zeta(x)", point(0.25, 5), point(0.75, 30));
}

TEST_CASE("the polylogarithm stays within its bound near 1, far out and across its cut") {
  for (const char* formula : {"polylog(-2,x)", "polylog(1/2+4*i,x)", "polylog(3,x)"}) {
    check_on_box(formula, point(0.25), point(0.984375));
    check_on_box(formula, point(-1e6, -1), point(-1, 1));
    check_on_box(formula, point(2, 0.015625), point(30, 2));
  }
  for (const char* order : {"-2", "1/2+4*i", "1/2-4*i"}) {
    const Expression turned = call_of(*find_record("polylog_turned"), {order, Expression::i(), Expression::x()});
    check_on_box(turned, point(1.015625, -0.5), point(30, 0.5));
    check_on_box(turned, point(-3, 0.25), point(3, 2));
  }
}

Series geometric_at(const ComplexBall& z, Parameters /*parameters*/, long length) {
  Series series;
  for (long k = 0; k < length; ++k) series.set_coefficient(k, raised(1 - z, -k - 1));
  return series;
}

TEST_CASE("Cauchy's estimate covers the coefficients of a pole") {
  constexpr long length = 12;
  constexpr Majorized pole{geometric_at, [](const ComplexBall& box, Parameters) { return 1 / least_size(1 - box); }};
  const auto taylor = [](long count) { return geometric_at(point(0), {}, count); };
  const auto check_at = [](const Series& series, const ComplexBall& z) {
    for (long k = 0; k < length; ++k) CHECK(agree(series.coefficient(k, sample_bits), raised(1 - z, -k - 1)));
  };
  for (const double radius : {0x1p-20, 0.001, 0.2}) {
    for (const ComplexBall& z : {point(0.2), point(0.95)})
      check_at(majorized_coefficients(pole, hull(z - point(radius), z), {}, length), z);
    check_at(coefficients_near_zero(taylor, 10, Ball{0.9}, hull(point(0.2 - radius), point(0.2)).with_bits(64), length),
             point(0.2));
  }
}

TEST_CASE("the bound on the ratio of hypergeometric terms holds from its index on") {
  for (const Hypergeometric& series :
       {Hypergeometric{{12, point(-3, 5)}, {point(-2.5)}}, Hypergeometric{{}, {point(0.5, 1)}}}) {
    for (long k = 3; k < 20; ++k) CHECK_FALSE(abs(series.ratio(k, sample_bits)) > series.ratio_bound(3));
  }
}

TEST_CASE("a ratio of gamma functions on a wide box is near a power") {
  for (const char* gap : {"5/2", "-5/2", "1/100", "3*i"}) {
    const Expression ratio = call_of(*find_record("gamma_ratio"), {gap, Expression::x()});
    check_on_box(ratio, point(6), point(6.015625));
    check_on_box(ratio, point(12, -3), point(1e6, 3));
  }
}

/// Checks the stated remainder of a series in 1/x at points of these sizes, in each direction that it covers.
void check_remainder(const Subject& f, std::initializer_list<double> sizes) {
  constexpr long most_terms = 7;
  const PowerSeries& series = f->power_series;
  const std::vector<Expression> coefficients = series_coefficients(f.call(), most_terms);
  const std::vector<ComplexBall> parameters = enclose_parameters(f.call(), Ball::default_bits);
  int checked = 0;
  for (const double size : sizes) {
    for (const double angle : {0.0, 1.2, -1.4, 1.9, -2.9}) {
      const ComplexBall x = point(size * std::cos(angle), size * std::sin(angle));
      ComplexBall rest = f.truth(x) / evaluate(f.formula(series.lead), x);
      for (long n = 0; n < most_terms; ++n) {
        CAPTURE(f.call().to_string(), size, angle, n);
        const Ball bound = series.remainder(n, parameters, least_size(x), argument_of(x));
        if (!bound.is_finite()) break;
        const ComplexBall power = raised(x, series.power * n);
        CHECK(abs(rest / power) <= bound);
        rest -= enclose(coefficients[static_cast<std::size_t>(n)], sample_bits) * power;
        ++checked;
      }
    }
  }
  CHECK(checked > 0);
}

TEST_CASE("the remainder of the confluent amplitude holds for any angle and parameters") {
  using Pair = std::pair<const char*, const char*>;
  for (const auto& [a, b] : {Pair{"1", "1"}, Pair{"5/6", "5/3"}, Pair{"21/4", "21/2"}, Pair{"1/2+4*i", "1+8*i"},
                             Pair{"1-6*i", "1-6*i"}, Pair{"-7/3", "3"}, Pair{"6", "35/2"}}) {
    for (const char* turn : {"0", "i", "-i/2"}) check_remainder({find_record("u_star"), {a, b, turn}}, {0.5, 4, 50});
  }
}

TEST_CASE("the remainders of the other asymptotic series hold") {
  for (const char* order : {"0", "10/3", "-5/2+3*i"}) {
    check_remainder({find_record("struve_tail"), {order}}, {1, 4, 12});
    check_remainder({find_record("hurwitz_tail"), {Expression{order} + "1/7"}}, {0.25, 1, 4});
  }
  for (const char* name : {"log_gamma_tail", "digamma_tail"}) check_remainder({find_record(name), {}}, {1, 4, 12});
}

TEST_CASE("a truncated asymptotic series carries its remainder") {
  const Subject f{find_record("u_star"), {1, 1, 0}};
  const auto truth = [](const ComplexBall& z) { return z * exp(z) * by_arb(acb_hypgeom_expint, 1, z); };
  for (long bits = 50; bits < 66; ++bits) {
    CHECK(agree(evaluate(f.call(), point(41.5625).with_bits(bits)), truth(point(41.5625))));
    const ComplexBall z = point(3 * static_cast<double>(bits) - 30);
    Series series;
    REQUIRE(series_function(series, *f.record, shifted_identity(z.with_bits(256)), enclose_parameters(f.call(), 192), 2,
                            192));
    CHECK(agree(series.coefficient(1, 192), truth(z) * (1 + 1 / z) - 1));
  }
}

TEST_CASE("Lambert's W is holomorphic in p only as far as is stated") {
  const Subject f{find_record("lambert_regular"), {}};
  for (const double p : {-0.09, 0.09, 0.3}) {
    const ComplexBall box = hull(point(p), point(p * 1.001)).with_bits(Ball::default_bits);
    Series series;
    constexpr long length = 12;
    const bool is_known = series_function(series, *f.record, shifted_identity(box), {}, length, Ball::default_bits);
    CHECK(is_known == (p < 0.1));
    if (!is_known) continue;
    const ComplexBall v = evaluate(f.call(), point(p).with_bits(128));
    CHECK(is_close(1 - (1 - v) * exp(v), point(p) * point(p) / 2));
    CHECK(agree(series.coefficient(0, 64), v));
  }
}

}  // namespace
}  // namespace oscquad::detail::facts
