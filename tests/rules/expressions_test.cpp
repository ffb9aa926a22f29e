#include <array>
#include <oscquad/audit.hpp>
#include <oscquad/integrate.hpp>
#include <thread>
#include <vector>

#include "closed_forms.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

using rules::Form;
using rules::Method;

double error_of(const Problem& problem, const RuleOptions& options = {}) {
  return relative_error(as_ball(rule(problem, options).value), integrate(problem, {.digits = 40}).value);
}

TEST_CASE("the defaults handle every orientation, kernel and kind of end", "[rules]") {
  const auto problem = GENERATE(values<Problem>({
      {"exp(x)", "3-2*x", "-700", "2", "-1"},
      {"exp(i*x)/(2+x)", "x+x^2", "300", "0", "1", Kernel::cos},
      {"(1+i*x)/sqrt(1-x)", "x", "1000", "0", "1", Kernel::sin},
      {"1/sqrt(1-x^2)", "x", "1000", "-1", "1"},
      {"log(sin(x))", "x", "101", "0", "pi"},
      {"abs(x-1/3)^(-1/2)", "x", "100"},
      {"sqrt(x-2)", "abs(x-1/4)", "100"},
      {"sin(x)/x", "x", "1000"},
      {"x^(3/2)", "x", "100"},
      {"1", "5-(1-x)^3", "1000"},
      {"cos(x)/(1+x^2)", "x^2", "1000", "-1", "1"},
      {"1/(1+x)", "cos(x)", "100", "0", "10"},
      {"1", "x^3-x", "200", "-1", "2"},
      {"1", "x^2+exp(x)", "100", "-1", "1"},
      {"erf(x)", "x+sin(x)/2", "100", "-1", "2"},
      {"exp(x)", "1e9*x", "1e-7"},
      {"x^(-1/3)", "x", "0"},
  }));
  CAPTURE(problem.amplitude.to_string(), problem.phase.to_string());
  CHECK(error_of(problem) < 1e-11);
  CHECK(error_of(problem, {.method = Method::cmfp}) < 1e-6);
}

TEST_CASE("mu, r and sigma are found, and the range is split as the paper prescribes", "[rules]") {
  const RuleResult end = rule({"(1-x)^(-1/4)", "7*(1-x)^3", 100});
  REQUIRE(end.pieces.size() == 1);
  CHECK(end.pieces[0].parameters.end == rules::End::to);
  CHECK(end.pieces[0].parameters.mu == -0.25);
  CHECK(end.pieces[0].parameters.stationary_order == 2);
  CHECK(end.pieces[0].parameters.sigma == 7);

  // Stationary at -1 and 1, with an inflection at 0.
  const RuleResult split = rule({1, "x^3-3*x", 100, -2, 2});
  std::vector<std::string> cuts;
  cuts.reserve(split.pieces.size());
  for (const RulePiece& piece : split.pieces) cuts.push_back(piece.to);
  CHECK(cuts == std::vector<std::string>{"-1", "0", "1", "2"});
}

TEST_CASE("a phase that cancels at its stationary point is sampled accurately", "[rules]") {
  CHECK(error_of({1, "1-cos(x)", "1e20"}) < 1e-9);
  CHECK(error_of({1, "x-sin(x)", "1e12"}, {.precision = "quad"}) < 1e-26);
}

TEST_CASE("the audit's bounds hold and are sharp", "[rules][audit]") {
  const Precision precision = GENERATE(as<const char*>{}, "double", "quad", "50");
  const auto n = GENERATE(4, 16);
  const RuleResult result = rule({"x^(-1/2)", "x^2", "1e4"}, {.precision = precision, .n = n});
  const Audit proof = audit(result);
  const ComplexBall truth = power_integral(-0.5, 2, 1e4);
  const double binary = relative_error(as_ball(result.value), truth);
  const double printed = relative_error({read_ball(result.text.re), read_ball(result.text.im)}, truth);
  CHECK(proof.reason.empty());
  CHECK(proof.error.total.to_double() >= std::max(binary, printed));
  CHECK(proof.error.total.to_double() < 1.5 * std::max(binary, printed));
  CHECK(proof.error.rounding < ldexp(Ball{1}, 8 - result.value.re.bits()));
  CHECK(proof.error.total <= (proof.error.truncation + proof.error.rounding) * Ball{1.001});
}

TEST_CASE("an integral that is zero gets absolute bounds only", "[rules][audit]") {
  const Problem problem = GENERATE(Problem{"x", "x^2", 50, -1, 1}, Problem{"x", "x", 50, 1, 1});
  const Audit proof = audit(rule(problem));
  CHECK(proof.absolute_error.total < Ball{1e-15});
  CHECK_FALSE(proof.error.total.is_finite());
  CHECK_THAT(proof.reason, mentions("may be zero"));
}

TEST_CASE("rules for expressions in threads at different precisions", "[rules][threads]") {
  const Problem problem{"log(x)", "x+x^2", 1000};
  const auto text_at = [&](long digits) { return rule(problem, {.precision = digits, .n = 8, .s = 10}).text.re; };
  constexpr std::array<long, 3> digits{20, 60, 150};
  std::array<std::string, digits.size()> together;
  std::vector<std::thread> threads;
  threads.reserve(digits.size());
  for (std::size_t k = 0; k < digits.size(); ++k) {
    threads.emplace_back([&, k] {
      together.at(k) = text_at(digits.at(k));
      flint_cleanup();
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (std::size_t k = 0; k < digits.size(); ++k) CHECK(together.at(k) == text_at(digits.at(k)));
}

TEST_CASE("a problem outside the hypotheses gets an error that names the cause", "[rules]") {
  CHECK_THROWS_WITH(rule({"1/x", "x", 100}), mentions("mu > -1"));
  CHECK_THROWS_WITH(rule({"1/(x-1/3)", "x", 100}), mentions("mu > -1") && mentions("1/3"));
  CHECK_THROWS_WITH(rule({"1", "sqrt(x)", 100}), mentions("g smooth"));
  CHECK_THROWS_WITH(rule({"1", "i*x", 100}), mentions("real phase"));
  CHECK_THROWS_WITH(rule({"1", "2", 100}), mentions("not constant"));
  CHECK_THROWS_WITH(rule({"exp(-x)", "x", 100, 0, Expression::infinity()}), mentions("finite range"));
  CHECK_THROWS_WITH(rule({"1", "x^2", 100}, {.form = Form::smooth}), mentions("stationary point at x = 0"));
  CHECK_THROWS_WITH(rule({"log(x)", "x", 100}, {.form = Form::smooth}), mentions("smooth f"));
  CHECK_THROWS_WITH(rule({"1", "x^3", 100}, {.stationary_order = 1}), mentions("which is 2"));
  CHECK_THROWS_WITH(rule({"1", "x", 100}, {.m = 4}), mentions("belong to cmfp"));
  CHECK_THROWS_WITH(rule({"1", "x", 100}, {.mu = "x"}), mentions("mu must be a real constant"));
  CHECK_THROWS_WITH(rule({"1", "x", "1e400"}), mentions("not finite in this precision"));
  CHECK_THROWS_WITH(rule({"1", "x", 100}, {.method = Method::cmfp, .precision = 100'000, .n = 2, .m = 1000}),
                    mentions("memory"));
  CHECK_THROWS_WITH(rule({"1", "x", 100}, {.time_limit = 1e-9}), mentions("time limit"));
}

}  // namespace
}  // namespace oscquad::testing
