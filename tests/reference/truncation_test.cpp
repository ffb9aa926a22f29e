// Each term of the radius, in a stretch of path where no other term can stand in for it.
// The tolerances are loose and the precision is high, so that rounding cannot either.

#include <string>

#include "expression/constant.hpp"
#include "reference/leg_series.hpp"
#include "reference/path.hpp"
#include "reference/segment.hpp"
#include "reference/stages.hpp"
#include "reference/tail.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/samples.hpp"

namespace oscquad::detail {
namespace {

using testing::agree;
using testing::point;

/// Each stretch may err by 2^-depth.
Aim loose_aim(double depth) { return {.scale = 0, .depth = depth, .extra_bits = 128}; }

/// One wave, and an attempt to which stretches of it are added.
struct Trial {
  Trial(const Expression& amplitude, const Expression& phase, double depth, const Deadline& limit = Deadline{600})
      : deadline{limit},
        attempt{{.scale = 0, .scale_is_fixed = true, .depth = depth, .extra_bits = 128}, deadline, false},
        formula{amplitude * exp(Expression::i() * phase)},
        wave{{amplitude, phase}, -2, 2, {}, attempt} {}

  /// Along the straight line, by Arb.
  [[nodiscard]] ComplexBall integral(const ComplexBall& from, const ComplexBall& to) const {
    const Program program{{formula}};
    Evaluator evaluator{program, 128};
    const auto value = [&](const ComplexBall& z, bool /*analytic*/) {
      return evaluator.run(z, Holomorphy::required) ? evaluator.output() : ComplexBall::indeterminate();
    };
    return testing::arb_integral(value, from, to, 90);
  }

  Deadline deadline;
  Attempt attempt;
  Expression formula;
  WaveFunction wave;
};

/// The total holds the truth, and its radius is less than `slack` times its error.
void check_total(const Attempt& attempt, const ComplexBall& truth, long slack) {
  const ComplexBall total = attempt.total();
  CAPTURE(to_string(total, 20), to_string(truth, 20));
  CHECK(total.contains(truth));
  CHECK(total.rad() < abs(total.mid() - truth) * slack);
}

/// What is true of exp(i · kappa · x) up to any height.
Lift plane_lift(long kappa, double height, const Ball& amplitude = 1) {
  return {.side = 1, .height = Ball{height}, .amplitude = amplitude, .floor = 0, .slope = kappa};
}

TEST_CASE("the radius holds the error of a Gauss rule") {
  // A long stretch, so that its length counts.
  Trial trial{GENERATE("1/(x+3e9)", "i/(x+3e9)"), 0, GENERATE(12.0, 30.0)};
  integrate_segment(trial.wave, point(-1e9), point(1e9));
  check_total(trial.attempt, trial.integral(point(-1e9), point(1e9)), 100'000);
}

TEST_CASE("no Gauss rule reaches over a cut of the amplitude or of the phase") {
  const auto [amplitude, phase] =
      GENERATE(table<std::string, std::string>({{"sqrt(i*x+1/100)", "x"}, {"1", "sqrt(i*x+1/100)/100"}}));
  Trial trial{amplitude, phase, 30};
  integrate_segment(trial.wave, point(-1), point(0.75));
  CHECK(agree(trial.attempt.total(), trial.integral(point(-1), point(0.75))));
}

TEST_CASE("the radius holds a negligible stretch") {
  Trial trial{"1e-9", "i*(x/100-1)", 20};
  REQUIRE(drop_if_negligible(trial.wave, point(0), point(4), 0));
  check_total(trial.attempt, trial.integral(point(0), point(4)), 2);
}

TEST_CASE("the radius holds a stretch that the time limit leaves unfinished") {
  Trial trial{"3+x/100", 0, 20, Deadline{-1, 600}};
  integrate_segment(trial.wave, point(0), point(4));
  check_total(trial.attempt, trial.integral(point(0), point(4)), 2);
}

TEST_CASE("the radius holds the top edge of a lifted panel") {
  Trial trial{1, "4*x", 60};
  const ComplexBall end = point(1.0 / 64);
  Path path{trial.wave};
  path.add_lifted(point(0).real(), end.real(), plane_lift(4, 1));
  path.touch_axis(end.real());
  check_total(trial.attempt, trial.integral(point(0), end), 2);
}

TEST_CASE("the radius holds the step from a corner to the top edge") {
  Trial trial{1, "4*x", GENERATE(6.0, 8.0, 10.0)};
  Path{trial.wave}.add_lifted(point(0).real(), point(0).real(), plane_lift(4, 8));
  check_total(trial.attempt, trial.integral(point(0), point(0, 8)), 2);
}

TEST_CASE("the radius holds the step between two heights") {
  const Deadline deadline{600};
  Attempt attempt{loose_aim(60), deadline, false};
  WaveFunction wave{{1, "4*x"}, -2, 2, {}, attempt};
  const double first = GENERATE(1.0, 4.0);
  const double second = 5 - first;
  const Ball foot = point(0).real();
  Path path{wave};
  path.add_lifted(foot, foot, plane_lift(4, first));
  // The leg is accurate, and only now does the step become tolerable.
  attempt.offer_scale(60);
  path.add_lifted(foot, foot, plane_lift(4, second));
  check_total(attempt, times_i(1 - exp(point(-4 * second))) / 4, 2);
}

TEST_CASE("the radius holds the error of Watson's sum") {
  Trial trial{"1/(x+1)", "400*x", GENERATE(20.0, 40.0)};
  // With so coarse a bound on the amplitude, the leg goes all the way up and leaves no step.
  Path{trial.wave}.add_lifted(point(0).real(), point(0).real(), plane_lift(400, 0.125, ldexp(Ball{1}, 200)));
  check_total(trial.attempt, trial.integral(point(0), point(0, 0.125)), 1000);
}

TEST_CASE("Watson's disc keeps clear of cuts, and allows for the rest of the phase") {
  const auto [amplitude, phase, is_summed] = GENERATE(table<std::string, std::string, bool>({
      {"sqrt(x+1/100)", "400*x", false},
      {"1", "400*x+sqrt(x+1/100)/1e6", false},
      {"1", "400*x+4*x^2", true},
      {"1", "400*x+4*x^3", true},
  }));
  const double depth = GENERATE(20.0, 30.0, 40.0);
  CAPTURE(amplitude, phase, depth);
  Trial trial{amplitude, phase, depth};
  const auto sum = integrate_leg_by_series(trial.wave, point(0).real(), 1, point(0, 0.125));
  REQUIRE(sum.has_value() == is_summed);
  if (sum) CHECK(abs(sum->value - trial.integral(point(0), point(0, 0.125))) < sum->truncation);
}

TEST_CASE("the error of Watson's sum grows with the kernel at its foot") {
  Trial trial{"1/(x+1)", "400*x-20*i", 20};
  const auto sum = integrate_leg_by_series(trial.wave, point(0).real(), 1, point(0, 0.125)).value_or(SeriesSum{});
  CHECK(abs(sum.value - trial.integral(point(0), point(0, 0.125))) < sum.truncation);
}

TEST_CASE("the path does not cut across a corner that holds a cut") {
  // The cut runs from the middle of the rectangle to its side above the stationary point, across the diagonal.
  const bool is_ascent = GENERATE(true, false);
  const Expression root{is_ascent ? "sqrt(x-3/4-i/4)" : "sqrt(-x-3/4+i/4)"};
  const bool is_in_phase = GENERATE(false, true);
  CAPTURE(is_ascent, is_in_phase);
  Trial trial{is_in_phase ? 1 : root, is_in_phase ? 4 * Expression::x() + root / 8 : 4 * Expression::x(), 16};
  const Lift lift{.side = 1, .height = Ball{0.5}, .amplitude = 2, .floor = -1, .slope = 3};
  const Ball centre = point(0).real();
  const Ball edge = point(is_ascent ? 1 : -1).real();
  Path path{trial.wave};
  if (is_ascent) path.add_ascent({centre});
  path.add_lifted(edge, edge, lift);
  if (!is_ascent) path.add_descent(edge, {centre});
  path.touch_axis(is_ascent ? edge : centre);
  CHECK(agree(trial.attempt.total(), trial.integral(centre, edge) * (is_ascent ? 1 : -1)));
}

TEST_CASE("no lift reaches over a cut of the phase") {
  Trial trial{1, "200*x+sqrt(i*(x-1/2)+1/100)/100", 24};
  CHECK_FALSE(try_lift(trial.wave, {trial.wave, point(-1), point(1), 0}, nullptr, 20).has_value());
}

TEST_CASE("a lift holds up to its height, where that is more than was first tried") {
  Trial trial{"exp(-20*i*x)", "200*x", 24};
  const Lift lift = try_lift(trial.wave, {trial.wave, point(1), point(1.5), 0}, nullptr, 8).value_or(Lift{});
  REQUIRE(lift.side == 1);
  CHECK_FALSE(exp(lift.height.with_bits(testing::sample_bits) * 20) > lift.amplitude);
}

TEST_CASE("the radius holds the ray") {
  const Deadline deadline{600};
  Attempt rough{loose_aim(2), deadline, false};
  const OscillatingTail tail{{{"2*x-i", "1/x"}}, 2, 0.5, rough};
  // No tilt within the sector meets this tolerance, so only the chord does.
  Attempt fine{loose_aim(80), deadline, false};
  tail.integrate(tail.depth(), fine);
  const ComplexBall end = ldexp(point(1), -tail.depth());
  check_total(fine, end * end * exp(times_i(1 / end)), 100);
}

TEST_CASE("the bound on a ray allows for the phase turning across a wide sector") {
  const Deadline deadline{600};
  Attempt rough{loose_aim(2), deadline, false};
  const OscillatingTail tail{{{"2*x-i", "1/x"}}, 6, 1.5, rough};
  Attempt fine{loose_aim(140), deadline, false};
  tail.integrate(tail.depth(), fine);
  const ComplexBall end = ldexp(point(1), -tail.depth());
  CHECK(agree(fine.total(), end * end * exp(times_i(1 / end))));
}

TEST_CASE("waves on a sector without an angle are not said to diverge") {
  // There, an expansion would pass an amplitude that oscillates, and so may cancel the phase.
  const Deadline deadline{600};
  Attempt attempt{loose_aim(2), deadline, false};
  const std::vector<Wave> waves{{"1/x^2", "1/x"}};
  CHECK_THROWS_WITH(OscillatingTail(waves, 2, 0, attempt), testing::mentions("leave the axis"));
}

TEST_CASE("a formula with real constants is not taken for real on its cut") {
  const Enclosure result = integrate({.amplitude = "sqrt(x)", .from = -2, .to = -1}, {.digits = 5});
  CHECK(agree(result.value, times_i((sqrt(Ball{8}) - 1) * 2 / 3)));
}

TEST_CASE("the radius holds the remainder of an end series") {
  const Deadline deadline{600};
  Attempt attempt{loose_aim(10), deadline, false};
  const Expression cut = integrate_end("1/(sqrt(x)*(1+x))", {0, 1}, 1, attempt);
  const ComplexBall root = testing::call(acb_sqrt, enclose(cut, testing::sample_bits));
  check_total(attempt, 2 * testing::call(acb_atan, root), 100);
}

TEST_CASE("the radius holds a sliver") {
  // The double zero at log(3) cannot be decided. A sliver is 2^-bits() long, which here is far above the tolerance.
  const Deadline deadline{600};
  Attempt attempt{{.scale = -40, .scale_is_fixed = true, .depth = 0}, deadline, false};
  integrate_range("1+abs(exp(2*x)-6*exp(x)+9)", {0, 2}, attempt);
  const ComplexBall top = exp(point(2));
  check_total(attempt, 20 + (top * top - 1) / 2 - 6 * (top - 1), 2);
}

TEST_CASE("the radius holds the errors of a stretch that was integrated in another variable") {
  Trial outer{"1/(x+3)", 0, 12};
  Attempt branch = outer.attempt.branch();
  WaveFunction wave{{outer.formula, 0}, -1, 1, {}, branch};
  integrate_segment(wave, point(-1), point(1));
  outer.attempt.add_branch("in-log", -1, 1, branch);
  check_total(outer.attempt, log(Ball{2, testing::sample_bits}), 100'000);
}

TEST_CASE("the substitution of an exponential keeps the direction of a lower end") {
  const Enclosure result = integrate({.amplitude = "1/(x*log(x)*log(-log(x))^2)", .to = "1/16"}, {.digits = 5});
  CHECK(agree(result.value, -1 / log(log(Ball{16}))));
}

TEST_CASE("waves are folded onto their conjugates only where the real part stays") {
  const std::vector<Wave> waves = GENERATE(std::vector<Wave>{{"x+i", "9*x+1"}, {"2-i*x", "2-9*x"}},
                                           std::vector<Wave>{{1, "9*x+i*x^2"}, {1, "-9*x-i*x^2"}});
  const auto real_part = [](const std::vector<Wave>& terms) {
    ComplexBall total;
    for (const Wave& wave : terms) total += evaluate(wave.amplitude * exp(Expression::i() * wave.phase), point(0.75));
    return total.real();
  };
  CHECK(agree(real_part(without_conjugates(waves)), real_part(waves)));
}

TEST_CASE("opposite waves of a complex integrand are both kept") {
  const Enclosure result = integrate({.amplitude = "exp(100*i*x)+2*exp(-100*i*x)"}, {.digits = 5});
  const ComplexBall turn = exp(point(0, 100));
  CHECK(agree(result.value, (turn - 1 - 2 * (1 / turn - 1)) / point(0, 100)));
}

}  // namespace
}  // namespace oscquad::detail
