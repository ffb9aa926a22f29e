// Every function of the table as a part of g. tests/python/test_phases.py has other kinds of g, against mpmath.

#include <oscquad/audit.hpp>
#include <vector>

#include "expression/evaluator.hpp"
#include "expression/node.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

/// The function of x, with 1 for each other argument.
Expression call_of_x(const detail::Function& record) {
  std::vector<Expression> arguments(record.arguments.size(), 1);
  arguments.back() = Expression::x();
  return detail::call_of(record, arguments);
}

TEST_CASE("each rule takes each function of the table in g", "[rules]") {
  using rules::Method;
  for (const detail::Function& record : detail::function_table()) {
    if (!record.part_of.empty()) continue;
    // A function with a mirror image, as hankel_1, is complex on the real axis.
    const Expression call = record.mirror.empty() ? call_of_x(record) : re(call_of_x(record));
    // Some, such as acosh, are real only above 1.
    const bool is_real_below_one = detail::evaluate(call, Ball{0.5}).is_real();
    const Expression from = is_real_below_one ? "3/8" : "11/8";
    const Problem problem{
        .amplitude = 1, .phase = 16 * Expression::x() + call, .kappa = 100, .from = from, .to = from + "1/32"};
    for (const Method method :
         {Method::filon, Method::cmfp, Method::cmfe, Method::fcc, Method::cfcc, Method::automatic}) {
      CAPTURE(record.name, method);
      CHECK(audit(rule(problem, {.method = method})).error.total < Ball{1e-8});
    }
  }
}

}  // namespace
}  // namespace oscquad::testing
