// Special functions as oscillators and as amplitudes.

#include <string>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

void check_value(const Problem& problem, const Expression& exact, long digits = 30) {
  const Enclosure result = integrate(problem, {.digits = digits, .time_limit = 600});
  CAPTURE(problem.amplitude.to_string(), to_string(result), result.reason);
  CHECK(meets_goal(result, digits));
  CHECK(agree(result.value, detail::enclose_accurately(exact, 4 * digits + 64)));
}

TEST_CASE("the cases with special functions") {
  for (const Row& row : read_cases("special.csv")) {
    const bool is_zero = !row.at("options").empty();
    const Enclosure result = integrate(problem_of(row), {.abs_tol = is_zero ? "1e-30" : "0"});
    CAPTURE(row.at("id"), to_string(result), result.reason);
    if (row.at("exit") == "3") {
      CHECK(result.diverges);
    } else {
      CHECK(agree(result.value, reference_of(row)));
      CHECK((is_zero ? result.status == Status::certified : meets_goal(result, 30)));
    }
  }
}

TEST_CASE("special functions at 300 digits") {
  using Case = std::pair<const char*, const char*>;
  const auto [integrand, exact] =
      GENERATE(Case{"exp(-x)*bessel_j(0,1e6*x)", "1/sqrt(1+1e12)"}, Case{"bessel_j(0,x)*bessel_j(1,x)", "1/2"},
               Case{"airy_ai(-x)", "2/3"}, Case{"si(x)-pi/2", "-1"}, Case{"struve_h(0,x)/x", "pi/2"},
               Case{"hankel_1(1/3,x)", "1-i/sqrt(3)"});
  check_value({.amplitude = integrand, .to = "inf"}, exact, 300);
}

TEST_CASE("high and complex orders, with the turning point in the range") {
  check_value({.amplitude = "bessel_j(1000,x)/sqrt(x)", .to = "inf"}, "gamma(500+1/4)/gamma(500+3/4)/sqrt(2)");
  check_value({.amplitude = "bessel_y(1000,x)/x^999", .from = 900, .to = "inf"}, "bessel_y(999,900)/900^999");
  check_value({.amplitude = "bessel_j(2+3*i,x)", .to = "inf"}, 1);
  check_value({.amplitude = "bessel_k(10*i,x)", .to = "inf"}, "pi/(2*cosh(5*pi))");
  check_value({.amplitude = "legendre_p(200,x)^2", .from = -1}, "2/401");
  check_value({.amplitude = "laguerre_l(100,x)^2*exp(-x)", .to = "inf"}, 1);
}

TEST_CASE("special functions in divisors, and waves that cancel") {
  check_value({.amplitude = "bessel_i(1,x)/bessel_i(0,x)^2", .to = "inf"}, 1);
  check_value({.amplitude = "x*(bessel_j(1,x)*bessel_y(0,x)-bessel_j(0,x)*bessel_y(1,x))/(1+x^2)", .to = "inf"}, 1);
  check_value({.amplitude = "gamma(x+1/3)/gamma(x+7/3)", .to = "inf"}, "log(4)");
  check_value({.amplitude = "gamma(1e6*x+1/3)/gamma(1e6*x+7/3)", .to = "inf"}, "log(4)/1e6", 60);
  check_value({.amplitude = "erfc(sqrt(i*x))/sqrt(x)", .to = "inf"}, "2/sqrt(pi*i)");
  check_value({.amplitude = "polylog(2,-x)/x^(3/2)", .to = "inf"}, "-4*pi");
  check_value({.amplitude = "abs(gamma(1+i*x))^2", .to = "inf"}, "pi/4");
  check_value({.amplitude = "bessel_k(1,x)-exp(-x)/x", .to = "inf"}, "log(2)");
}

TEST_CASE("the work for a Bessel kernel does not grow with its frequency") {
  for (const char* integrand :
       {"exp(-x)*bessel_j(0,k*x)", "x*bessel_j(0,k*x)", "x*bessel_j(0,k*x)*bessel_j(1,2*k*x)"}) {
    const auto work = [&](const char* k) {
      const Enclosure result =
          integrate({.amplitude = Expression::parse(integrand, {{"k", k}}), .to = integrand[0] == 'e' ? "inf" : "1"});
      CHECK(meets_goal(result, 30));
      return result.evaluations;
    };
    CAPTURE(integrand);
    CHECK(work("1e12") <= 2 * work("1e3"));
  }
}

// At kappa = 2000, a path that was moved across a cut 1/1000 away would lose a term of relative size exp(-2).
TEST_CASE("no special function's cut is crossed, whether it points at the range or runs beside it") {
  // Each has its branch point at x = 0, and its cut to the left.
  const Expression function = GENERATE(
      "bessel_j(1/3,x)", "bessel_i(1/3,x)", "bessel_y(1,x)", "bessel_k(0,x)", "hankel_1(1/3,x)", "hankel_2(0,x)",
      "spherical_j(1/3,x)", "spherical_y(1/3,x)", "struve_h(1/3,x)", "ci(x)", "ei(x)", "expint(2,x)",
      "gamma_upper(1/3,x)", "gamma_lower(1/3,x)", "hyperu(1/2,4/3,x)", "lgamma(x/2)", "lambert_w(x/4-1/e)",
      "polylog(2,1-x/2)", "hyp2f1(1/3,2/3,1,1-x)", "legendre_p(1/3,x-1)", "chebyshev_t(1/3,x-1)", "log1p(x-1)");
  const bool is_polylog = function->function != nullptr && function->function->name == "polylog";
  const Expression slope = is_polylog ? "log(x/2)/(2-x)" : detail::derivative(function);
  for (const int side : {1, -1}) {
    for (const Expression& argument : {"1/1000" + side * Expression{"i*x"}, "x" - side * Expression{"i/1000"}}) {
      // The integrand is the derivative of this, which Arb's values give at the ends.
      const Expression wave = exp(side * Expression{"2000*i*x"});
      const Expression primitive = detail::substitute(function, argument) * wave;
      const Expression integrand = detail::substitute(slope, argument) * detail::derivative(argument) * wave +
                                   side * Expression{"2000*i"} * primitive;
      check_value({.amplitude = integrand, .from = -1},
                  detail::substitute(primitive, 1) - detail::substitute(primitive, -1), 12);
    }
  }
}

TEST_CASE("a conjugate takes the side of the cut that its argument is on") {
  check_value({.amplitude = "im(log(x*(x-1/2)*i-1))*exp(i*x)+atan2(x*(1/2-x),-1)*exp(i*x)+1", .from = -1}, 2);
  check_value({.amplitude = "re(atan(2*i+x))-sign(x)*abs(re(atan(2*i+x)))+1", .from = -1, .to = 2}, 3);
  check_value({.amplitude = "im(sqrt(x))", .from = -1}, "2/3");
}

TEST_CASE("a parameter at a pole in disguise leaves the formula without a value") {
  const Enclosure result = integrate({.amplitude = Expression::parse("hyp1f1(c,c,x)", {{"c", "log(4)/log(2)-3"}})});
  CHECK(result.status == Status::refused);
  CHECK(integrate({.amplitude = "x*bessel_k(i,0)"}).status == Status::refused);
}

TEST_CASE("special functions in a phase, up to their singular points") {
  // Each integrand is the derivative of sin(kappa·g)/g².
  using Case = std::pair<const char*, const char*>;
  const auto [phase, end] =
      GENERATE(Case{"bessel_y(1,x)", "1"}, Case{"bessel_k(1/3,x)", "2"}, Case{"gamma_upper(-1,x)", "1"});
  const Expression primitive = sin(1000 * Expression{phase}) / pow(Expression{phase}, 2);
  check_value({.amplitude = detail::derivative(primitive), .to = end}, detail::substitute(primitive, end), 15);
}

TEST_CASE("a refusal names the function that caused it") {
  using Case = std::pair<const char*, const char*>;
  const auto [integrand, name] =
      GENERATE(Case{"zeta(1/2+i*x)/(1+x^2)", "zeta"}, Case{"lambert_w(-x)/(1+x^2)", "lambert_w"},
               Case{"floor(sqrt(x-2))*exp(-x)", "floor"}, Case{"struve_h(0,i*x)*exp(-2*x)", "struve_h"},
               Case{"sin(x)/(x*(2+x^(1/2)*bessel_j(0,x)))", "bessel_j"});
  const Enclosure result = integrate({.amplitude = integrand, .from = 1, .to = "inf"});
  CHECK(result.status == Status::refused);
  CHECK_THAT(result.reason, mentions(name));
}

}  // namespace
}  // namespace oscquad::testing
