#include "request/requests.hpp"

#include "expression/node.hpp"
#include "support/catch.hpp"

namespace oscquad::testing::requests {
namespace {

using request::Arguments;

const request::FrontEnd& shouting() {
  static const request::FrontEnd front_end{
      .spelt = [](const std::string& option) { return option + "!"; }, .phrases = {{"`kappa`", "K"}}, .digits = {}};
  return front_end;
}

Arguments nothing_given(const request::Options& options) {
  return {request::concatenated({options, request::common_options()}), shouting()};
}

TEST_CASE("the defaults that front ends show are the library's", "[request]") {
  Arguments stated = nothing_given(request::problem_options());
  stated.set("amplitude", {"1"});
  const Problem problem = request::read_problem(stated);
  CHECK(detail::same(problem.phase, Problem{}.phase));
  CHECK(detail::same(problem.from, Problem{}.from));
  CHECK(detail::same(problem.to, Problem{}.to));
  CHECK(problem.kernel == Problem{}.kernel);

  const IntegrateOptions goal = request::read_integrate(nothing_given(request::integrate_options())).goal;
  CHECK(goal.digits == IntegrateOptions{}.digits);
  CHECK(detail::same(goal.abs_tol, IntegrateOptions{}.abs_tol));
  CHECK(goal.time_limit == IntegrateOptions{}.time_limit);

  const RuleOptions rule = request::read_rule(nothing_given(request::rule_options()));
  CHECK(to_string(rule.precision) == to_string(RuleOptions{}.precision));
  CHECK(rule.nodes == RuleOptions{}.nodes);
  CHECK(rule.time_limit == RuleOptions{}.time_limit);

  const CheckOptions check = request::read_check(nothing_given(request::check_options()));
  CHECK(detail::same(check.tol, CheckOptions{}.tol));
  CHECK(detail::same(check.abs_tol, CheckOptions{}.abs_tol));
  CHECK(check.time_limit == CheckOptions{}.time_limit);
  CHECK(request::read_verify(nothing_given(request::verify_options())).time_limit == VerifyOptions{}.time_limit);
}

TEST_CASE("a front end words the options in a message, and leaves the user's text", "[request]") {
  CHECK(shouting().worded("give `abs_tol` or `kappa`, not `this`") == "give abs_tol! or K, not `this`");
  CHECK(shouting().worded("'`n`' is not `n`\n  1+`n`\n    ^") == "'`n`' is not n!\n  1+`n`\n    ^");
}

}  // namespace
}  // namespace oscquad::testing::requests
