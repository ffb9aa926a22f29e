// Every function of the language, with a singularity 1/1000 from the path. At kappa = 2000 a path that was moved
// across it would lose a term of relative size exp(-2).

#include "ball/arb_special.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"

namespace oscquad::testing {
namespace {

using Z = const ComplexBall&;

/// A function of u = 1/1000 + i x. Its cuts lie where x is imaginary and at least 1/1000 in size.
struct Case {
  std::string text;
  ComplexBall (*at)(Z u);
};

ComplexBall half_pi(Z like) { return Ball::pi(like.bits()) / 2; }
ComplexBall spike(Z u) { return 1 / (1000 * u); }
/// x^2 + 1e-6, which is positive on the path.
ComplexBall near_zero(Z u) { return u * (ComplexBall{2, u.bits()} / 1000 - u); }

ComplexBall airy(ComplexBall z) {
  acb_hypgeom_airy(z.raw(), nullptr, nullptr, nullptr, ComplexBall{z}.raw(), z.bits());
  return z;
}

ComplexBall bessel_third(Z z) {
  ComplexBall value{0, z.bits()};
  acb_hypgeom_bessel_j(value.raw(), (ComplexBall{1, z.bits()} / 3).raw(), z.raw(), z.bits());
  return value;
}

std::vector<Case> cases() {
  return {
      {"log(u)", [](Z u) { return call(acb_log, u); }},
      {"ln(u)^2", [](Z u) { return call(acb_log, u) * call(acb_log, u); }},
      {"sqrt(u)", [](Z u) { return call(acb_sqrt, u); }},
      {"u^(-1/3)", [](Z u) { return exp(-call(acb_log, u) / 3); }},
      {"u^u", [](Z u) { return exp(u * call(acb_log, u)); }},
      {"asin(1-u)", [](Z u) { return call(acb_asin, 1 - u); }},
      {"asin(u-1)", [](Z u) { return call(acb_asin, u - 1); }},
      {"acos(1-u)", [](Z u) { return call(acb_acos, 1 - u); }},
      {"acos(u-1)", [](Z u) { return call(acb_acos, u - 1); }},
      {"atanh(1-u)", [](Z u) { return call(acb_atanh, 1 - u); }},
      {"atanh(u-1)", [](Z u) { return call(acb_atanh, u - 1); }},
      {"atan(i*(1-u))", [](Z u) { return call(acb_atan, times_i(1 - u)); }},
      {"atan(i*(u-1))", [](Z u) { return call(acb_atan, times_i(u - 1)); }},
      {"asinh(i*(1-u))", [](Z u) { return call(acb_asinh, times_i(1 - u)); }},
      {"asinh(i*(u-1))", [](Z u) { return call(acb_asinh, times_i(u - 1)); }},
      {"acosh(1+u)", [](Z u) { return call(acb_acosh, 1 + u); }},
      {"bessel_j(1/3,u)", bessel_third},
      // Poles.
      {"1/u", [](Z u) { return 1 / u; }},
      {"gamma(u)", [](Z u) { return call(acb_gamma, u); }},
      {"tan(pi/2-u)", [](Z u) { return call(acb_tan, half_pi(u) - u); }},
      {"tanh(i*(pi/2-u))", [](Z u) { return call(acb_tanh, times_i(half_pi(u) - u)); }},
      {"sech(i*(pi/2-u))", [](Z u) { return call(acb_sech, times_i(half_pi(u) - u)); }},
      {"digamma(u)", [](Z u) { return call(acb_digamma, u); }},
      {"cot(u)", [](Z u) { return call(acb_cot, u); }},
      {"csch(u)", [](Z u) { return call(acb_csch, u); }},
      // Entire functions get an essential singularity from their argument.
      {"exp(0.001/u)", [](Z u) { return exp(spike(u)); }},
      {"sin(0.001/u)", [](Z u) { return call(acb_sin, spike(u)); }},
      {"cos(0.001/u)", [](Z u) { return call(acb_cos, spike(u)); }},
      {"sinh(0.001/u)", [](Z u) { return call(acb_sinh, spike(u)); }},
      {"cosh(0.001/u)", [](Z u) { return call(acb_cosh, spike(u)); }},
      {"sinc(0.001/u)", [](Z u) { return call(acb_sinc, spike(u)); }},
      {"erf(0.001/u)", [](Z u) { return call(acb_hypgeom_erf, spike(u)); }},
      {"erfc(0.001/u)", [](Z u) { return call(acb_hypgeom_erfc, spike(u)); }},
      {"airy_ai(0.001/u)", [](Z u) { return airy(spike(u)); }},
      // Piecewise functions whose switch just misses the path.
      {"abs(-x^2-1e-6)", near_zero},
      {"sign(-x^2-1e-6)*u", [](Z u) { return -u; }},
      {"max(x^2+1e-6,0)", near_zero},
      {"min(-x^2-1e-6,0)", [](Z u) { return -near_zero(u); }},
  };
}

ComplexBall truth_of(const Case& sample) {
  constexpr long bits = 100;
  const Ball distance = Ball{1, bits} / 1000;
  const auto integrand = [&](Z x, bool analytic) {
    if (analytic && !x.real().is_nonzero() && !(abs(x.imag()) < distance)) return ComplexBall::indeterminate();
    return sample.at(distance + times_i(x)) * exp(times_i(2000 * x));
  };
  return arb_integral(integrand, -1, 1, bits);
}

Expression with_u(const std::string& text, const std::string& u) {
  std::string result;
  for (const char c : text) result += c == 'u' ? u : std::string{c};
  return result;
}

TEST_CASE("no function's cut or pole is crossed") {
  constexpr long digits = 12;
  for (const Case& sample : cases()) {
    const ComplexBall truth = truth_of(sample);
    CAPTURE(sample.text, to_string(truth));
    REQUIRE(truth.rad() < abs(truth) * power_of_ten(-digits));
    // The second is the first with x reversed, so the singularity lies below the path.
    for (const Problem& problem : {Problem{with_u(sample.text, "(0.001+i*x)"), "x", 2000, -1, 1},
                                   Problem{with_u(sample.text, "(0.001-i*x)"), "x", -2000, -1, 1}}) {
      const Enclosure result = integrate(problem, {.digits = digits});
      CAPTURE(problem.kappa.to_string(), to_string(result), result.reason);
      CHECK(agree(result.value, truth));
      CHECK(meets_goal(result, digits));
    }
  }
}

TEST_CASE("the modulus of a complex function is not taken for a holomorphic one") {
  const ComplexBall truth = truth_of({"", [](Z u) { return call(acb_sqrt, near_zero(u)); }});
  const Enclosure result = integrate({"abs(0.001+i*x)", "x", 2000, -1, 1}, {.digits = 12, .time_limit = 2});
  CAPTURE(to_string(result), to_string(truth));
  CHECK((result.status == Status::refused || agree(result.value, truth)));
}

}  // namespace
}  // namespace oscquad::testing
