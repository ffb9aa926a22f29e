#include <algorithm>
#include <map>
#include <oscquad/audit.hpp>
#include <sstream>
#include <string>

#include "closed_forms.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/csv.hpp"

namespace oscquad::testing {
namespace {

RuleOptions options_of(const Row& row) {
  std::string text = row.at("options");
  std::ranges::replace(text, '=', ' ');
  std::istringstream words{text};
  std::map<std::string, std::string> given;
  for (std::string name, value; words >> name >> value;) given[name] = value;
  const auto count = [&](const char* name) {
    return given.contains(name) ? std::optional{std::stoi(given[name])} : std::nullopt;
  };
  const auto constant = [&](const char* name) {
    return given.contains(name) ? std::optional{Expression::parse(given[name])} : std::nullopt;
  };
  return {.method = row.at("rule") == "cmfp" ? rules::Method::cmfp : rules::Method::cmfe,
          .arithmetic = Arithmetic::mpfr,
          .digits = 60,
          .nodes = given.at("--nodes") == "equispaced" ? rules::Nodes::equispaced : rules::Nodes::lobatto,
          .form = given.at("--form") == "smooth" ? rules::Form::smooth : rules::Form::singular,
          .n = count("-n"),
          .m = count("-m"),
          .s = count("-s"),
          .gauss_points = count("--gauss-points"),
          .stationary_order = count("--stationary-order"),
          .mu = constant("--mu"),
          .gamma = constant("--gamma"),
          .epsilon = constant("--epsilon")};
}

TEST_CASE("every CMFP and CMFE cell of the paper's tables", "[rules][tables]") {
  int cells = 0;
  for (const Row& row : read_cases("paper-tables.csv")) {
    if (!row.at("rule").starts_with("cmf")) continue;
    ++cells;
    CAPTURE(row.at("table"), row.at("kappa"), row.at("options"));
    const Problem problem{.amplitude = row.at("f"), .phase = row.at("g"), .kappa = row.at("kappa")};
    const ComplexBall expected{read_ball(row.at("re")), read_ball(row.at("im"))};
    RuleOptions options = options_of(row);
    const RuleResult result = run_rule(problem, options);
    CHECK(relative_error(as_ball(result.value), expected) < 1e-28);
    CHECK(result.evaluations == std::stol(row.at("evaluations")));

    // In double the counts must not slip, and the audit must find the table's rule and its error again.
    options.arithmetic = Arithmetic::binary64;
    const RuleResult rounded = run_rule(problem, options);
    const Audit proof = audit(rounded);
    CHECK(rounded.evaluations == result.evaluations);
    CHECK(relative_error(proof.exact_rule, expected) < 1e-26);
    CHECK(std::abs(proof.relative.truncation.to_double() / std::stod(row.at("relative_error")) - 1) < 0.01);
  }
  CHECK(cells == 120);
}

}  // namespace
}  // namespace oscquad::testing
