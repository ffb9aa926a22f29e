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
  const std::map<std::string, rules::Method> methods{{"cmfp", rules::Method::cmfp},
                                                     {"cmfe", rules::Method::cmfe},
                                                     {"fcc", rules::Method::fcc},
                                                     {"cfcc", rules::Method::cfcc}};
  const auto form = given["--form"] == "smooth" ? rules::Form::smooth : rules::Form::singular;
  return {.method = methods.at(row.at("rule")),
          .precision = 60,
          .nodes = given["--nodes"] == "equispaced" ? rules::Nodes::equispaced : rules::Nodes::lobatto,
          .form = given["--form"].empty() ? std::nullopt : std::optional{form},
          .n = count("-n"),
          .m = count("-m"),
          .s = count("-s"),
          .gauss_points = count("--gauss-points"),
          .stationary_order = count("--stationary-order"),
          .mu = constant("--mu"),
          .gamma = constant("--gamma"),
          .epsilon = constant("--epsilon"),
          .grading = constant("--grading"),
          .first_panel = given["--first-panel"] == "zero" ? std::optional{rules::FirstPanel::zero} : std::nullopt,
          .plain_below = constant("--plain-below")};
}

TEST_CASE("every cell of the paper's tables", "[rules][tables]") {
  int cells = 0;
  for (const Row& row : read_cases("paper-tables.csv")) {
    ++cells;
    CAPTURE(row.at("table"), row.at("kappa"), row.at("options"));
    const Problem problem{.amplitude = row.at("f"), .phase = row.at("g"), .kappa = row.at("kappa")};
    const ComplexBall expected{read_ball(row.at("re")), read_ball(row.at("im"))};
    RuleOptions options = options_of(row);
    const RuleResult result = rule(problem, options);
    CHECK(relative_error(as_ball(result.value), expected) < 1e-28);
    CHECK(result.evaluations == std::stol(row.at("evaluations")));

    // In double the counts must not slip, and the audit must find the table's rule and its error again.
    options.precision = "double";
    const RuleResult rounded = rule(problem, options);
    const Audit proof = audit(rounded);
    CHECK(rounded.evaluations == result.evaluations);
    CHECK(relative_error(proof.exact_rule, expected) < 1e-26);
    CHECK(std::abs(proof.error.truncation.to_double() / std::stod(row.at("relative_error")) - 1) < 0.01);
  }
  CHECK(cells == 204);
}

}  // namespace
}  // namespace oscquad::testing
