// Infinite ranges, judged by tables of Fourier transforms and by closed forms.

#include "ball/arb_special.hpp"
#include "reference/tail.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/random.hpp"
#include "support/written.hpp"

namespace oscquad::testing {
namespace {

constexpr long exact_bits = 2048;

TEST_CASE("integrals from tables of Fourier transforms") {
  constexpr long digits = 30;
  for (const Row& row : read_cases("transforms.csv")) {
    const Enclosure result = integrate(problem_of(row), {.digits = digits});
    CAPTURE(row.at("id"), to_string(result), result.reason);
    CHECK(agree(result.value, reference_of(row)));
    CHECK(meets_goal(result, digits));
  }
}

TEST_CASE("an exponential that takes over only far out") {
  // By parts, this is a transform of sech² over the whole line, less a part over x < 0 that is below exp(-200).
  const Ball pi = Ball::pi(exact_bits);
  Ball exact = 2 * pi * sin(Ball{200, exact_bits}) / (exp(pi) - exp(-pi));
  exact.add_error(exp(Ball{-200}));
  const Enclosure result = integrate({.amplitude = "cos(x)/(1+exp(x-200))", .to = Expression::infinity()});
  CAPTURE(to_string(result), result.reason);
  CHECK(agree(result.value, exact));
  CHECK(meets_goal(result, 30));
}

constexpr auto fraction = written_fraction<exact_bits>;

/// The integral of y^(s-1) exp(-z y) from `start` to infinity.
ComplexBall laplace(const ComplexBall& s, const ComplexBall& z, long start) {
  constexpr long wanted_bits = 220;
  ComplexBall value = ComplexBall::indeterminate();
  // At a low precision Arb takes the asymptotic series, which does not cancel.
  for (long bits = 256; bits <= exact_bits && acb_rel_accuracy_bits(value.raw()) < wanted_bits; bits *= 2) {
    acb_hypgeom_gamma_upper(value.raw(), s.raw(), (z * start).raw(), 0, bits);
  }
  return value * exp(-s * call(acb_log, z));
}

/// A term y^mu exp(-c y) times a wave in y, as text, with its integral from `start`.
Written random_term(Random& random, const std::string& y, long start) {
  const bool is_damped = random.integer(0, 1) == 1;
  const long least_power = start == 0 ? -6 : -30;
  const Written mu = fraction(random.integer(least_power, is_damped ? 25 : -1), 7);
  const Written c = fraction(is_damped ? random.integer(1, 30) : 0, random.pick({10L, 1000L}));
  const Written omega = fraction(random.integer(1, 99) * random.pick({1L, 1000L, 100'000'000L}), 100);
  const Written lag = fraction(random.integer(-9, 9), 4);
  const auto wave = [&](long side) {
    return exp(times_i(lag.value) * side) * laplace(mu.value + 1, c.value - times_i(omega.value) * side, start);
  };
  const std::string envelope = y + "^" + mu.text + "*exp(-" + c.text + "*" + y + ")*";
  const std::string angle = "(" + omega.text + "*" + y + "+" + lag.text + ")";
  return random.pick<Written>({{envelope + "exp(i*" + angle + ")", wave(1)},
                               {envelope + "exp(-i*" + angle + ")", wave(-1)},
                               {envelope + "cos" + angle, (wave(1) + wave(-1)) / 2},
                               {envelope + "sin" + angle, times_i(wave(-1) - wave(1)) / 2}});
}

TEST_CASE("random sums of damped powers times waves, on either half-line") {
  const unsigned seed = GENERATE(range(0U, 60U));
  Random random{seed};
  const long side = random.sign();
  const long start = random.pick({0L, 1L, 5L});
  const long digits = random.pick({10L, 25L, 40L});
  std::string text = "0";
  ComplexBall exact;
  for (long count = random.integer(1, 3); count > 0; --count) {
    const Written weight = fraction(random.sign() * random.integer(1, 9), 3);
    const Written term = random_term(random, side > 0 ? "x" : "(-x)", start);
    text += "+" + weight.text + "*" + term.text;
    exact += weight.value * term.value;
  }
  const Enclosure result =
      integrate({.amplitude = text, .from = side * start, .to = side * Expression::infinity()}, {.digits = digits});
  CAPTURE(seed, text, side, start, digits, to_string(result), result.reason);
  REQUIRE(exact.rad() < abs(exact) * power_of_ten(-55));
  CHECK(agree(result.value, exact * side));
  CHECK(meets_goal(result, digits));
}

/// F = size · t^(-1-growth) · exp(i · rate · log(1/t)² / 2), for which every step of the proof is nearly an equality.
struct LogarithmicChirp {
  long size;
  long growth;
  long rate;

  /// The integral of |F| along the ray, where |t F| = size · exp((growth - rate · tilt) u).
  [[nodiscard]] Ball mass(const Ball& tilt, long depth) const {
    const Ball decay = tilt * rate - growth;
    return size * exp(-decay * log(Ball{2}) * depth) / decay;
  }
};

TEST_CASE("the bound on a ray holds, and is nearly attained") {
  const long depth = GENERATE(2L, 5L, 40L);
  const LogarithmicChirp chirp{.size = GENERATE(1L, 1000L), .growth = GENERATE(0L, 3L), .rate = GENERATE(80L, 400L)};
  const Ball tilt{GENERATE(0.25, 0.5)};
  const detail::Descent descent{
      .amplitude = chirp.size, .amplitude_order = {-chirp.growth}, .steepness = chirp.rate, .slope_order = {0, 1}};
  const Ball ratio = descent.ray_bound({depth, 0.5}, tilt) / chirp.mass(tilt, depth);
  CAPTURE(depth, chirp.size, chirp.growth, chirp.rate, tilt.to_double(), ratio.to_double());
  CHECK(ratio.upper() >= 1);
  CHECK(ratio < Ball{1.25});
}

TEST_CASE("the bound on a ray covers the tail of a wave whose phase is a power") {
  // With p = 1/root and P = root · rate / t^p, F = exp(iP) / t^(1+p) has the integral i · exp(iP) / rate.
  const long depth = GENERATE(2L, 4L, 9L);
  const long rate = GENERATE(60L, 300L);
  const long root = GENERATE(1L, 10L);
  const Ball tilt{GENERATE(0.25, 0.5)};
  const detail::Order order{detail::Rational{-1} / root};
  const detail::Descent descent{
      .amplitude = 1, .amplitude_order = order, .steepness = rate * cos(Ball{0.5} / root), .slope_order = order};
  const Ball bound = descent.ray_bound({depth, 0.5}, tilt);
  const Ball height = root * rate * pow(Ball{2}, Ball{depth} / root) * sin(tilt / root);
  CAPTURE(depth, rate, root, tilt.to_double());
  CHECK(bound.is_finite());
  CHECK(bound >= exp(-height) / rate);
}

TEST_CASE("frequencies resonate if they are equal by the laws of logarithms") {
  const Expression infinity = Expression::infinity();
  const Enclosure result = integrate({.amplitude = "sin(log(6)*x)-sin((log(2)+log(3))*x)+exp(-x)", .to = infinity});
  CHECK(result.value.contains(1));
  CHECK(meets_goal(result, 30));
  CHECK(integrate({.amplitude = "sin(log(2/3)*x)*sin(log(4/9)*x/2)/x", .from = 1, .to = infinity}).diverges);
}

TEST_CASE("a ray outside the sector, or too flat to beat the amplitude, has no bound") {
  const detail::Descent descent{.amplitude = 1, .amplitude_order = {-3}, .steepness = 40, .slope_order = {0, 1}};
  CHECK(descent.ray_bound({4, 0.5}, Ball{0.5}).is_finite());
  CHECK_FALSE(descent.ray_bound({4, 0.5}, Ball{0.75}).is_finite());
  CHECK_FALSE(descent.ray_bound({4, 0.5}, Ball{0.0625}).is_finite());
}

}  // namespace
}  // namespace oscquad::testing
