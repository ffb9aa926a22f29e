#include <cmath>
#include <limits>
#include <oscquad/check.hpp>
#include <oscquad/rounding.hpp>

#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace oscquad::testing {
namespace {

constexpr long closed_form_bits = 512;

/// The integral of exp(x + i kappa x) over [0, 1], in closed form.
ComplexBall exponential_wave(const Ball& kappa) {
  const ComplexBall rate{Ball{1, closed_form_bits}, kappa.with_bits(closed_form_bits)};
  return (exp(rate) - 1) / rate;
}

std::complex<double> as_double(const ComplexBall& z) { return {z.real().to_double(), z.imag().to_double()}; }

bool holds(const Bracket& bracket, const Ball& value) { return bracket.low <= value && value <= bracket.high; }

bool is_near(const std::optional<double>& estimate, double truth) {
  return estimate && std::abs(*estimate - truth) <= 0.01 * truth;
}

TEST_CASE("the bounds of a judgement hold the true error tightly, and the verdict follows from it", "[property]") {
  const auto seed = GENERATE(range(0U, 60U));
  Random random{seed};
  const double kappa =
      std::ldexp(static_cast<double>(random.integer(-999, 999)), static_cast<int>(random.integer(-8, 40)));
  const ComplexBall truth = exponential_wave(Ball{kappa});
  const double noise = std::pow(10.0, static_cast<double>(-random.integer(0, 18)));
  const std::complex<double> value =
      as_double(truth) * std::polar(1 + noise, noise * static_cast<double>(random.sign()));
  const double tol = std::pow(10.0, static_cast<double>(-random.integer(1, 17)));
  const double claimed = std::abs(value) * std::pow(10.0, static_cast<double>(-random.integer(1, 17)));
  const Judgement judgement = check({.amplitude = "exp(x)", .kappa = kappa}, value, {.tol = tol, .error = claimed});

  const Ball error = abs(ComplexBall{Ball{value.real()}, Ball{value.imag()}} - truth);
  const Ball relative = error / abs(truth);
  CAPTURE(seed, kappa, value, tol, judgement);
  CHECK(holds(judgement.absolute_error, error));
  CHECK(holds(judgement.relative_error, relative));
  CHECK(judgement.relative_error.high * 100 <= judgement.relative_error.low * 102);
  CHECK(judgement.verdict == (relative <= Ball{tol} ? Verdict::pass : Verdict::fail));
  CHECK(judgement.honest == (error <= Ball{claimed}));
  const double digits = std::max(0.0, -std::log10(relative.to_double()));
  CHECK(judgement.correct_digits <= digits);
  CHECK(judgement.correct_digits >= digits - 0.11);
  CHECK(read_ball(decimal_lower_bound(judgement.relative_error.low)) <= relative);
  CHECK(read_ball(decimal_lower_bound(judgement.relative_error.low)) * 100 >= relative * 88);
}

TEST_CASE("the precision rises until a close verdict is decided") {
  const Problem third{.amplitude = "x^2"};
  CHECK(check(third, "(1 + 1e-10 - 1e-90)/3").verdict == Verdict::pass);
  CHECK(check(third, "(1 + 1e-10 + 1e-90)/3").verdict == Verdict::fail);
  CHECK(check(third, "1/3 + 1e-5", {.error = "1e-5 + 1e-90"}).honest == true);
  CHECK(check(third, "1/3 + 1e-5", {.error = "1e-5 - 1e-90"}).honest == false);
  const Judgement tie = check(third, "(1 + 1e-10)/3");
  CHECK(tie.verdict == Verdict::undecided);
  CHECK_THAT(tie.reason, mentions("cannot be told from the tolerance"));
  CHECK(check(third, "1/3 + 1e-70/3", {.tol = "1e-60"}).correct_digits >= 69.9);
}

TEST_CASE("an integral that is zero is judged by an absolute tolerance") {
  const Problem zero{.amplitude = "sin(x)", .to = "2*pi"};
  CHECK(check(zero, 1e-17).verdict == Verdict::fail);
  CHECK_THAT(check(zero, 1e-17).reason, mentions("`abs_tol`"));
  CHECK(check(zero, 1e-17, {.abs_tol = 1e-16}));
  CHECK(check(zero, 0.0, {.abs_tol = 1e-16}));
  CHECK(check(zero, 0.0).verdict == Verdict::undecided);
  CHECK(check({.amplitude = 0}, 0.0));
  CHECK(check({.amplitude = "1e-400"}, 0.0).verdict == Verdict::fail);
}

TEST_CASE("a failure is given its likely cause") {
  const Problem problem{.amplitude = "exp(x)", .kappa = 1000};
  const std::complex<double> value = as_double(exponential_wave(1000));
  CHECK(check(problem, value).cause == Cause::none);
  CHECK(check(problem, std::conj(value)).cause == Cause::conjugate);
  CHECK(check(problem, value.imag()).cause == Cause::one_part);
  CHECK(check(problem, value * 1.001).cause == Cause::method);
  Computed rounded_off{value + 3e-7};
  rounded_off.printing = "5e-7";
  CHECK(check(problem, rounded_off).cause == Cause::printing);
  for (const double bad : {std::nan(""), HUGE_VAL}) {
    const Judgement judgement = check(problem, std::complex<double>{0, bad});
    CHECK(judgement.verdict == Verdict::fail);
    CHECK(judgement.cause == Cause::not_finite);
  }
  CHECK_THAT(to_string(check({.amplitude = "1/x"}, 41.7)), mentions("undecided") && mentions("diverges"));
  CHECK(check({.amplitude = "sin(x)/(x*(2+cos(x)))", .to = "inf"}, 1.0).verdict == Verdict::undecided);

  // The best that a program can do with the double nearest to kappa.
  const Expression kappa = "1e12 + 0.1";
  const std::complex<double> best = as_double(exponential_wave(Ball{1e12 + 0.1}));
  CHECK(check({.amplitude = "exp(x)", .kappa = kappa}, best).cause == Cause::conditioning);
  CHECK(check({.amplitude = "exp(x)", .kappa = nearest_double(kappa)}, best, {.tol = 2e-16}));
}

TEST_CASE("the condition agrees with closed forms") {
  for (const char* text : {"3", "-1e6", "1e25"}) {
    // For f = 1 on [2, 3], kappa I' + I = 3 exp(3i kappa) - 2 exp(2i kappa).
    const ComplexBall rate{0, read_ball(text)};
    const ComplexBall integral = (exp(3 * rate) - exp(2 * rate)) / rate;
    const Condition condition = check({.amplitude = 1, .kappa = text, .from = 2, .to = 3}, 0.0).condition;
    CAPTURE(text);
    CHECK(is_near(condition.kappa, abs((3 * exp(3 * rate) - 2 * exp(2 * rate)) / integral - 1).to_double()));
    CHECK(is_near(condition.from, (2 / abs(integral)).to_double()));
    CHECK(is_near(condition.to, (3 / abs(integral)).to_double()));
  }
  const auto condition_of = [](const Problem& problem) { return check(problem, 1.0).condition; };
  // sin(k)/k and (1 - cos(k))/k.
  CHECK(is_near(condition_of({.amplitude = 1, .kappa = 3, .kernel = Kernel::cos}).kappa, 1 - (3 / std::tan(3.0))));
  CHECK(is_near(condition_of({.amplitude = 1, .kappa = 3, .kernel = Kernel::sin}).kappa, 1 - (3 / std::tan(1.5))));
  // A multiple of kappa^(-1/2), whose differentiated integral diverges.
  const Condition tail = condition_of({.amplitude = "x^(-1/2)", .kappa = 1e6, .to = "inf"});
  CHECK(is_near(tail.kappa, 0.5));
  CHECK(tail.to == 0);
  // Moving a singular end by u loses sqrt(u) of the integral.
  CHECK(is_near(condition_of({.amplitude = "1/sqrt(1-x)"}).to, std::sqrt(0x1p53)));
}

TEST_CASE("a malformed check names its cause") {
  const Problem problem{.amplitude = 1};
  CHECK_THROWS_WITH(check(problem, 1.0, {.tol = -1}), mentions("tolerance"));
  CHECK_THROWS_WITH(check(problem, 1.0, {.error = "i"}), mentions("claimed error"));
  CHECK_THROWS_WITH(check(problem, "x"), mentions("constant"));
  CHECK_THROWS_WITH(check(problem, 1.0, {.time_limit = 0}), mentions("time limit"));
}

}  // namespace
}  // namespace oscquad::testing
