#include "support/cases.hpp"

#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

void check_values(const std::string& file) {
  constexpr long digits = 50;
  for (const Row& row : read_cases(file)) {
    const Enclosure result = integrate(problem_of(row), {.digits = digits});
    CAPTURE(row.at("id"), to_string(result), result.reason);
    CHECK(agree(result.value, reference_of(row)));
    CHECK(meets_goal(result, digits));
  }
}

TEST_CASE("integrands that are analytic on the range") { check_values("regular.csv"); }

TEST_CASE("integrands that are singular at an end") { check_values("singular.csv"); }

TEST_CASE("integrands typed whole, on infinite ranges, or with special points inside") { check_values("whole.csv"); }

TEST_CASE("a divergent integral gets no value") {
  for (const Row& row : read_cases("refusals.csv")) {
    if (row.at("exit") != "3") continue;
    const Enclosure result = integrate(problem_of(row));
    CAPTURE(row.at("id"), to_string(result));
    CHECK(result.status == Status::refused);
    CHECK(result.diverges);
    CHECK_THAT(result.reason, mentions("diverges at x = "));
  }
}

}  // namespace
}  // namespace oscquad::testing
