#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/csv.hpp"
#include "support/json.hpp"
#include "support/process.hpp"

namespace oscquad::testing {
namespace {

TEST_CASE("rule prints a cell of the paper's first table with its proved error", "[rule]") {
  const Outcome outcome = run_oscquad(
      {"rule", "cmfp", "-f", "exp(x)", "-k", "100", "-n", "5", "-m", "4", "--nodes", "equispaced", "--json"});
  REQUIRE(outcome.status == 0);
  const Json result = Json::parse(outcome.out);
  CHECK(std::abs(number_in(result["re"]) + 1.36286824557396463e-2) < 1e-16);
  CHECK(result["evaluations"] == 21);
  CHECK(result["parameters"]["form"] == "smooth");
  CHECK(result["parameters"]["n"] == 5);
  CHECK(result["error"]["total"] == "4.7e-7");
  CHECK(result["error"]["truncation"] == "4.7e-7");
  CHECK(number_in(result["error"]["rounding"]) < 1e-14);
}

TEST_CASE("rule shows the parameters it found, and can leave out the proof", "[rule]") {
  const Outcome outcome = run_oscquad(
      {"rule", "cmfe", "-f", "x^(-1/2)", "-g", "x^2", "-k", "10,100", "--precision", "quad", "--no-check", "--csv"});
  REQUIRE(outcome.status == 0);
  const std::vector<Row> rows = parse_csv(outcome.out);
  REQUIRE(rows.size() == 2);
  CHECK(rows[1].at("parameters_mu") == "-0.5");
  CHECK(rows[1].at("parameters_stationary_order") == "1");
  CHECK_FALSE(rows[1].contains("error_total"));
}

TEST_CASE("rule names the cause of bad usage", "[rule]") {
  const auto complaint = [](const std::vector<std::string>& words) {
    const Outcome outcome = run_oscquad(words);
    CHECK(outcome.status == 2);
    return outcome.err;
  };
  CHECK_THAT(complaint({"rule", "simpson", "-f", "1", "-k", "9"}), mentions("cmfe"));
  CHECK_THAT(complaint({"rule", "cmfe", "-f", "1/x", "-k", "9"}), mentions("mu > -1"));
  CHECK_THAT(complaint({"rule", "cmfe", "-f", "1", "-k", "9", "--precision", "half"}), mentions("--precision"));
  CHECK_THAT(complaint({"rule", "cmfp", "-f", "1", "-k", "9", "-n", "2000000000"}), mentions("n must be between"));
}

TEST_CASE("verify tables accounts for every cell", "[tables]") {
  const Outcome outcome = run_oscquad({"verify", "tables"});
  CHECK(outcome.status == 0);
  CHECK(outcome.out.ends_with("204 cells: 181 reproduced; 1 raised-ceiling; 21 rounding; 1 differs\n"));
}

TEST_CASE("rule auto prints its estimate beside the proved error", "[rule]") {
  const Outcome outcome =
      run_oscquad({"rule", "auto", "-f", "x^(-1/2)", "-g", "x^2", "-k", "1e7", "--tol", "1e-12", "--json"});
  REQUIRE(outcome.status == 0);
  const Json result = Json::parse(outcome.out);
  CHECK(std::abs(number_in(result["re"]) - 0.029782882761256546) < 3e-14);
  CHECK(result["status"] == "converged");
  CHECK(result["evaluations"] <= 500);
  CHECK(number_in(result["error_estimate"]) <= 1e-12);
  CHECK(number_in(result["error"]["total"]) <= 1e-12);
}

TEST_CASE("rule auto fails aloud when it misses the tolerance", "[rule]") {
  const Outcome coarse = run_oscquad({"rule", "auto", "-f", "exp(x)", "-k", "10", "--tol", "1e-20", "--no-check"});
  CHECK(coarse.status == 1);
  CHECK_THAT(coarse.err, mentions("--precision"));
  const Outcome spike = run_oscquad({"rule", "auto", "-f", "1+exp(-1e8*(x-0.61)^2)", "-k", "1e3"});
  CHECK(spike.status == 1);
  CHECK_THAT(spike.err, mentions("proved error exceeds"));
  CHECK(run_oscquad({"rule", "auto", "-f", "1", "-k", "10", "-n", "4"}).status == 2);
  CHECK(run_oscquad({"rule", "cmfe", "-f", "1", "-k", "10", "--tol", "1e-6"}).status == 2);
}

}  // namespace
}  // namespace oscquad::testing
