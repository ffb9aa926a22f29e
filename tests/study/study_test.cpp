#include <cmath>
#include <oscquad/study.hpp>
#include <set>
#include <thread>

#include "expression/constant_list.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

std::vector<Expression> listed(const char* text) { return detail::ConstantList{text}.values(); }

/// For a periodic integrand.
const auto rectangles = []<class T>(const rules::Problem<T>& problem, const OwnParameters& given) {
  const T h = (problem.to - problem.from) / given.real<T>("n");
  Complex<T> sum;
  T x = problem.from;
  for (int j = 0; j < given.integer("n"); ++j, x += h) {
    sum += problem.amplitude(x) * cis<T>(problem.kappa * problem.phase(x).value);
  }
  return sum * h;
};

TEST_CASE("the trapezoid rule on a period converges as the nearest pole says, down to its precision", "[study]") {
  const Problem problem{.amplitude = "1/(2+cos(x))", .kappa = 1, .to = "2*pi"};
  const StudyOptions options{.vary = "n", .values = listed("linspace(5,60,12)")};
  const Study coarse = study(problem, rectangles, options);
  const Study fine = study(problem, {rectangles, 50}, options);
  for (const Study* result : {&coarse, &fine})
    CHECK(std::abs(result->law.base.value_or(0) - (2 - std::sqrt(3.0))) < 0.003);
  CHECK(coarse.points.back().use == PointUse::rounding_floor);
  CHECK(fine.points.back().use == PointUse::fitted);
  CHECK(fine.points.back().evaluations == 60);
}

TEST_CASE("the rounding of kappa is not counted against an own rule", "[study]") {
  std::set<std::thread::id> threads;
  const OwnRule exact = [&](const rules::Problem<double>& problem, const OwnParameters&) {
    threads.insert(std::this_thread::get_id());
    return std::sin(problem.kappa) / problem.kappa;
  };
  const Study result =
      study({.amplitude = 1, .kernel = Kernel::cos}, exact, {.values = listed("logspace(8,12,7)"), .threads = 2});
  for (const StudyPoint& point : result.points) CHECK(point.errors.error.total < Ball{1e-15});
  CHECK(result.law.kind == Law::Kind::undetermined);
  CHECK(threads == std::set{std::this_thread::get_id()});
}

TEST_CASE("a mesh of Filon panels has the order -2 in kappa, far below its rounding", "[study]") {
  const OwnRule mesh = [](const rules::Problem<double>& problem, const OwnParameters& given) {
    return rules::Plan<double>{.far = {{problem.from, problem.to, 1, given.integer("m")}}};
  };
  const Study result =
      study({.amplitude = "exp(x)"}, mesh, {.values = listed("logspace(4,24,11)"), .parameters = {{"m", 3}}});
  REQUIRE(result.knows_truncation);
  CHECK(std::abs(result.law.exponent.value_or(0) + 2) < 0.05);
  CHECK(result.points.back().use == PointUse::fitted);
  CHECK(result.points.back().errors.error.truncation < Ball{1e-24});
}

TEST_CASE("a built-in rule is studied against its own parameter, or the problem's", "[study]") {
  const RuleOptions filon{.method = rules::Method::filon, .m = 1};
  const Study by_n = study({.amplitude = "exp(x)", .kappa = 3}, filon, {.vary = "n", .values = {0, 8, 16, 32, 64}});
  CHECK(std::abs(by_n.law.exponent.value_or(0) + 2) < 0.01);
  CHECK_FALSE(by_n.points.front().refusal.empty());
  // One linear panel misses a·x² by a multiple of a.
  const auto scaled = [](const Expression& a) { return Problem{.amplitude = 1 + a * Expression{"x^2"}, .kappa = 3}; };
  const Study by_a = study({}, {.method = rules::Method::filon, .n = 1, .m = 1},
                           {.vary = "a", .values = {1, 10, 100}, .problem_at = scaled});
  CHECK(std::abs(by_a.law.exponent.value_or(0) - 1) < 1e-9);
  for (const StudyOptions& bad : {StudyOptions{}, {"a", {1}}, {"n", {"1/2"}}, {"kappa", {"i"}}, {"mu", {"x"}}}) {
    CHECK_THROWS_AS(study({.amplitude = 1}, filon, bad), InputError);
  }
}

}  // namespace
}  // namespace oscquad::testing
