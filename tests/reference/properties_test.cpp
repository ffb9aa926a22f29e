// Random problems, judged by Arb's integrator, by closed forms and by each other.

#include "ball/arb_special.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/random.hpp"
#include "support/written.hpp"

namespace oscquad::testing {
namespace {

constexpr long exact_bits = 1500;

/// One function, written twice: for the parser, and in calls of Arb. All are meromorphic, so none needs a cut test.
struct Sample {
  std::string text;
  std::function<ComplexBall(const ComplexBall&)> at;
};

constexpr auto fraction = written_fraction<exact_bits>;

Written random_kappa(Random& random, long least_exponent, long greatest_exponent) {
  const std::string text = std::to_string(random.sign() * random.integer(100, 999)) + "e" +
                           std::to_string(random.integer(least_exponent, greatest_exponent) - 2);
  return {text, read_ball(text, exact_bits)};
}

Sample random_term(Random& random) {
  const Written constant = fraction(random.sign() * random.integer(1, 20), 7);
  const std::string& a = constant.text;
  const ComplexBall c = constant.value;
  using X = const ComplexBall&;
  return random.pick<Sample>({
      {a + "*x", [c](X x) { return x * c; }},
      {"(x-" + a + ")^2/4", [c](X x) { return (x - c) * (x - c) / 4; }},
      {"x^3/3-" + a + "*x", [c](X x) { return x * x * x / 3 - c * x; }},
      {"sin(" + a + "*x)", [c](X x) { return call(acb_sin, (c * x).with_bits(x.bits())); }},
      {"cos(x+" + a + ")", [c](X x) { return call(acb_cos, (c + x).with_bits(x.bits())); }},
      {"exp(" + a + "*x/3)", [c](X x) { return exp((c * x / 3).with_bits(x.bits())); }},
      {"1/(1+(x-" + a + ")^2)", [c](X x) { return 1 / (1 + (x - c) * (x - c)); }},
      {"tanh(x-" + a + ")", [c](X x) { return call(acb_tanh, (x - c).with_bits(x.bits())); }},
  });
}

Sample random_function(Random& random) {
  const Sample a = random_term(random);
  const Sample b = random_term(random);
  using X = const ComplexBall&;
  return random.pick<Sample>({a,
                              {a.text + "+" + b.text, [=](X x) { return a.at(x) + b.at(x); }},
                              {"(" + a.text + ")*(" + b.text + ")", [=](X x) { return a.at(x) * b.at(x); }}});
}

Kernel random_kernel(Random& random) { return random.pick({Kernel::exp, Kernel::cos, Kernel::sin}); }

ComplexBall oscillator(Kernel kernel, const ComplexBall& t) {
  if (kernel == Kernel::exp) return exp(times_i(t));
  return call(kernel == Kernel::cos ? acb_cos : acb_sin, t);
}

/// An integral under `kernel`, from its values under exp at kappa and at -kappa.
ComplexBall under(Kernel kernel, const std::function<ComplexBall(const ComplexBall&)>& at, const ComplexBall& kappa) {
  if (kernel == Kernel::exp) return at(kappa);
  return kernel == Kernel::cos ? (at(kappa) + at(-kappa)) / 2 : times_i(at(-kappa) - at(kappa)) / 2;
}

void check_against(const Problem& problem, long digits, const ComplexBall& truth) {
  const Enclosure result = integrate(problem, {.digits = digits});
  CAPTURE(problem.amplitude.to_string(), problem.phase.to_string(), problem.kappa.to_string(), problem.from.to_string(),
          problem.to.to_string(), problem.kernel, digits, to_string(result), result.reason, to_string(truth, digits));
  REQUIRE(truth.rad() < abs(truth) * power_of_ten(-digits));
  CHECK(agree(result.value, truth));
  CHECK(meets_goal(result, digits));
}

TEST_CASE("random integrals agree with acb_calc_integrate") {
  const unsigned seed = GENERATE(range(0U, 100U));
  CAPTURE(seed);
  Random random{seed};
  const Sample f = random_function(random);
  const Sample imaginary = random.integer(0, 2) == 0 ? random_term(random) : Sample{"0", [](auto&) { return 0; }};
  const Sample g = random_function(random);
  const Written kappa = random_kappa(random, -1, 2);
  // Denominators that differ keep the range from being empty or symmetric.
  const Written from = fraction((3 * random.integer(-2, 1)) + 1, 3);
  const Written to = fraction(random.integer(-8, 8), 4);
  const Kernel kernel = random_kernel(random);
  const long digits = random.integer(3, 40);
  const auto integrand = [&](const ComplexBall& x, bool /*analytic*/) {
    return (f.at(x) + times_i(imaginary.at(x))) * oscillator(kernel, (kappa.value * g.at(x)).with_bits(x.bits()));
  };
  check_against({f.text + "+i*(" + imaginary.text + ")", g.text, kappa.text, from.text, to.text, kernel}, digits,
                arb_integral(integrand, from.value, to.value, (4 * digits) + 80));
}

TEST_CASE("an amplitude g' exp(g) has a closed form at any kappa") {
  const unsigned seed = GENERATE(range(0U, 40U));
  CAPTURE(seed);
  Random random{seed};
  // Two stationary points as close as 1e-12, real or complex, or a single one of higher order.
  const Written gap = random.pick({random_kappa(random, -24, -1), fraction(0, 1)});
  const long order = random.integer(1, 4);
  const Expression x = Expression::x();
  const Expression phase = sin(pow(x, (2 * order) + 1) / ((2 * order) + 1) - gap.text * x);
  const Expression slope =
      cos(pow(x, (2 * order) + 1) / ((2 * order) + 1) - gap.text * x) * (pow(x, 2 * order) - gap.text);
  const auto g = [&](const ComplexBall& t) {
    ComplexBall power = t;
    acb_pow_si(power.raw(), t.raw(), (2 * order) + 1, exact_bits);
    return call(acb_sin, power / ((2 * order) + 1) - gap.value * t);
  };
  const Written kappa = random_kappa(random, 0, 40);
  const Written from = fraction(random.integer(-9, 0), 7);
  const Written to = fraction(random.integer(1, 6), 5);
  const auto closed_form = [&](const ComplexBall& k) {
    const ComplexBall rate = 1 + times_i(k);
    return (exp(rate * g(to.value)) - exp(rate * g(from.value))) / rate;
  };
  const Kernel kernel = random_kernel(random);
  check_against({slope * exp(phase), phase, kappa.text, from.text, to.text, kernel}, random.integer(3, 60),
                under(kernel, closed_form, kappa.value));
}

TEST_CASE("a power at either end gives an incomplete gamma function") {
  const unsigned seed = GENERATE(range(0U, 60U));
  CAPTURE(seed);
  Random random{seed};
  const Written mu = fraction(random.integer(-11, 24), 12);
  const Written order = fraction(random.integer(1, 10), 2);
  const Written kappa = random_kappa(random, -2, 40);
  const auto closed_form = [&](const ComplexBall& k) {
    const ComplexBall s = (mu.value + 1) / order.value;
    const ComplexBall z = -times_i(k);
    ComplexBall value{0, exact_bits};
    acb_hypgeom_gamma_lower(value.raw(), s.raw(), z.raw(), 0, exact_bits);
    return value * exp(-s * call(acb_log, z)) / order.value;
  };
  const Expression start = fraction(random.integer(-3, 3), 3).text;
  const Expression t = random.pick({Expression::x() - start, start + 1 - Expression::x()});
  const Kernel kernel = random_kernel(random);
  check_against({pow(t, mu.text), pow(t, order.text), kappa.text, start, start + 1, kernel}, random.integer(3, 60),
                under(kernel, closed_form, kappa.value));
}

TEST_CASE("the parts of a range add up to the whole") {
  const unsigned seed = GENERATE(range(0U, 40U));
  Random random{seed};
  const std::string f = random.pick({"", "", "log(x)*", "x^(-2/3)*"}) + ("(" + random_function(random).text + ")");
  const std::string g = random_function(random).text;
  const std::string kappa = random_kappa(random, 2, 30).text;
  const std::string split = fraction(random.integer(1, 30), 11).text;
  const Kernel kernel = random_kernel(random);
  const long digits = random.integer(5, 40);
  CAPTURE(seed, f, g, kappa, split, kernel, digits);
  const auto part = [&](const Expression& from, const Expression& to) {
    const Enclosure result = integrate({f, g, kappa, from, to, kernel}, {.digits = digits});
    CAPTURE(result.reason);
    REQUIRE(meets_goal(result, digits));
    return result.value.with_bits(exact_bits);
  };
  CHECK(agree(part(0, split) + part(split, 2), part(0, 2)));
}

}  // namespace
}  // namespace oscquad::testing
