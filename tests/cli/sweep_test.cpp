#include <cmath>
#include <complex>
#include <sstream>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/json.hpp"
#include "support/process.hpp"

namespace oscquad::testing {
namespace {

Outcome run_auto(const std::string& f, const std::string& kappas, std::vector<std::string> options) {
  options.insert(options.begin(), {"rule", "auto", "-f", f, "-k", kappas});
  return run_oscquad(options);
}

std::vector<std::string> lines_of(const Outcome& outcome) {
  std::vector<std::string> lines;
  std::istringstream stream{outcome.out};
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

TEST_CASE("a sweep prints every value in order, whatever the number of threads", "[sweep]") {
  const auto run = [](const char* threads) {
    const Outcome outcome =
        run_auto("exp(x)", "linspace(-1000,1500,2501)", {"--no-check", "--json", "--threads", threads});
    REQUIRE(outcome.status == 0);
    return lines_of(outcome);
  };
  const std::vector<std::string> one = run("1");
  const std::vector<std::string> three = run("3");
  REQUIRE(one.size() == 2501);
  REQUIRE(three.size() == one.size());
  for (std::size_t k = 0; k < one.size(); k += 7) {
    const Json result = Json::parse(one[k]);
    Json other = Json::parse(three[k]);
    other["seconds"] = result["seconds"];
    REQUIRE(result == other);
    const long kappa = static_cast<long>(k) - 1000;
    REQUIRE(result["kappa"] == std::to_string(kappa));
    const std::complex<double> rate{1, static_cast<double>(kappa)};
    const std::complex<double> value{number_in(result["re"]), number_in(result["im"])};
    REQUIRE(std::abs(value * rate / (std::exp(rate) - 1.0) - 1.0) <= number_in(result["error_estimate"]));
  }
}

TEST_CASE("a sweep has the fields of a single value", "[sweep]") {
  const auto first_line = [](const char* kappas, const char* format) {
    return lines_of(run_auto("log(x)", kappas, {"--no-check", format})).at(0);
  };
  CHECK(first_line("linspace(1,2,50)", "--csv") == first_line("1", "--csv"));
  const Json swept = Json::parse(first_line("linspace(1,2,50)", "--json")).flatten();
  const Json single = Json::parse(first_line("1", "--json")).flatten();
  CHECK(swept.size() == single.size());
  for (const auto& field : single.items()) CHECK(swept.at(field.key()).type() == field.value().type());
}

TEST_CASE("the values of a sweep are proved unless that is turned off", "[sweep]") {
  const Outcome outcome = run_auto("x^(-1/2)", "logspace(1,9,40)", {"--json"});
  CHECK(outcome.status == 0);
  const std::vector<std::string> lines = lines_of(outcome);
  REQUIRE(lines.size() == 40);
  for (const std::string& line : lines) {
    const Json result = Json::parse(line);
    CHECK(result["evaluations"] == Json::parse(lines[0])["evaluations"]);
    CHECK(number_in(result["error"]["total"]) <= number_in(result["error_estimate"]));
  }
}

TEST_CASE("a sweep reports a missed tolerance and a bad integrand", "[sweep]") {
  const Outcome zeros = run_auto("1", "linspace(0,4*pi,41)", {"--no-check"});
  CHECK(zeros.status == 1);
  CHECK_THAT(zeros.err, mentions("at 2 of 41 values, the first kappa = 2*pi"));
  CHECK_THAT(lines_of(zeros).at(20), mentions("tolerance missed"));
  CHECK(run_auto("1/x", "linspace(1,2,50)", {"--no-check"}).status == 2);
}

}  // namespace
}  // namespace oscquad::testing
