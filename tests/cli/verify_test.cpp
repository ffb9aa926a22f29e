#include <algorithm>
#include <fstream>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/process.hpp"

namespace oscquad::testing {
namespace {

using Json = nlohmann::json;

std::vector<Json> objects(const std::string& text) {
  std::vector<Json> result;
  std::istringstream lines{text};
  for (std::string line; std::getline(lines, line);) result.push_back(Json::parse(line));
  return result;
}

TEST_CASE("every listed claim gets its expected verdict", "[verify]") {
  const Outcome outcome = run_oscquad({"verify", "--json"});
  CAPTURE(outcome.err);
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  const std::vector<Json> results = objects(outcome.out);
  const std::vector<Json> listed = objects(run_oscquad({"verify", "--list", "--json"}).out);
  REQUIRE(results.size() >= 40);
  REQUIRE(results.size() == listed.size());
  for (std::size_t k = 0; k < results.size(); ++k) {
    CAPTURE(listed[k].at("claim"));
    CHECK(results[k].at("claim") == listed[k].at("claim"));
    CHECK(results[k].at("verdict") == listed[k].at("expected"));
  }
}

TEST_CASE("verify tables gives every cell of the paper", "[verify]") {
  const Outcome outcome = run_oscquad({"verify", "tables", "--json"});
  CHECK(outcome.status == 0);
  CHECK(objects(outcome.out).size() == 204);
}

TEST_CASE("a user's problem has no expected verdict, and a failure sets the status", "[verify]") {
  const Outcome sound = run_oscquad({"verify", "proposition-3.1", "-f", "1/(a+x^2)", "--param", "a=2", "-g", "exp(x)",
                                     "--from", "-1", "-k", "1e2,1e5", "-n", "4", "-m", "3", "--json"});
  REQUIRE(sound.status == 0);
  const Json result = Json::parse(sound.out);
  CHECK(result.at("verdict") == "proved");
  CHECK(result.at("points") == 2);
  CHECK_FALSE(result.contains("expected"));

  const Outcome failing = run_oscquad({"verify", "theorem-5.6", "-f", "x^(-1/2)", "-k", "100", "-s", "5,10,15,20",
                                       "--gamma", "0.02", "--epsilon", "1", "--json"});
  CHECK(failing.status == 1);
  CHECK(Json::parse(failing.out).at("verdict") == "inconsistent");
}

TEST_CASE("a count is the paper's even where the phase cancels", "[verify]") {
  // For n = 1, q = e*l/(exp(l) - 1) lies in (2, 3), and three panels of degree 3 take 10 points.
  const Outcome outcome = run_oscquad({"verify", "theorem-5.10-count", "-f", "x^(-1/2)", "-g", "exp(x)-1", "-k",
                                       GENERATE("1e50", "3e56", "1e80"), "-n", "1", "--each-point", "--json"});
  const Json point = Json::parse(outcome.out);
  CAPTURE(outcome.out);
  CHECK(point.at("verdict") == "proved");
  CHECK(std::stod(point.at("measured").at("high").get<std::string>()) == 10);
}

TEST_CASE("the points come as CSV, the same on any number of threads", "[verify]") {
  const auto csv = [](const char* threads) {
    return run_oscquad({"verify", "single-panel", "--each-point", "--csv", "--threads", threads}).out;
  };
  const std::string text = csv("1");
  CHECK(text.starts_with("claim,problem,variable,parameters,position,verdict,measured_low,"));
  CHECK(std::ranges::count(text, '\n') == 43);
  CHECK(text == csv("3"));
}

TEST_CASE("the report is one page, with the verdicts first and text escaped", "[verify]") {
  const ScratchDirectory scratch;
  const std::string path = scratch.file("claims.html");
  REQUIRE(run_oscquad({"verify", "single-panel", "theorem-4.10", "-f", "exp(x)", "--report", path}).status == 0);
  std::ifstream file{path};
  const std::string page{std::istreambuf_iterator<char>{file}, {}};
  REQUIRE_THAT(page, mentions("<svg"));
  CHECK(page.find("<table") < page.find("<svg"));
  CHECK_THAT(page, mentions("0 &lt; r fails"));
  CHECK_THAT(page, !mentions("src=") && !mentions("<script") && !mentions("<link") && !mentions("nan"));
}

std::string report_on(const std::vector<std::string>& claims) {
  const ScratchDirectory scratch;
  std::vector<std::string> words{"verify", "--report", scratch.file("claims.html")};
  words.insert(words.end(), claims.begin(), claims.end());
  CHECK(run_oscquad(words).status == 0);
  std::ifstream file{scratch.file("claims.html")};
  return {std::istreambuf_iterator<char>{file}, {}};
}

TEST_CASE("the report opens with the findings and the errata, and sets every formula", "[verify]") {
  const std::string page = report_on({"lemma-3.3", "lemma-4.4", "lemma-5.4", "lemma-5.4-corrected", "gauss-remainder"});
  CHECK(page.find("Findings") < page.find("Errata"));
  CHECK(page.find("Corrected:") < page.find("<table"));
  CHECK_THAT(page, !mentions("<code>") && !mentions("ClaimVerdict"));
  // The bound of Lemma 3.3.
  CHECK_THAT(
      page,
      mentions(R"(<mfrac><mi>n</mi><mrow><mrow><mi>n</mi><mo form="infix">−</mo><mn>2</mn></mrow></mrow></mfrac>)"));
}

TEST_CASE("a file of claims is checked, and a malformed one is named with its line", "[verify]") {
  const ScratchDirectory scratch;
  const std::string path = scratch.file("my.claims");
  const std::string start = "claim: a\ntitle: <b> & co\ngrid: n = 1,2\n";
  std::ofstream{path} << start << "bound: n^2 <= 2*n\n";
  CHECK_THAT(report_on({"--claims", path}), mentions("&lt;b&gt; &amp; co"));
  std::ofstream{path} << start << "bound: n^2 < 2*n\n";
  CHECK(run_oscquad({"verify", "--claims", path}).status == 1);
  CHECK_THAT(run_oscquad({"verify", "--claims", path, "--report", path}).err, mentions("would replace"));
  std::ofstream{path} << start << "bound: n^2 < 2*m\n";
  const Outcome outcome = run_oscquad({"verify", "--claims", path});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("my.claims, line 4: unknown name 'm'"));
}

TEST_CASE("verify names the cause of bad usage", "[verify]") {
  const auto complaint = [](std::vector<std::string> words) {
    words.insert(words.begin(), "verify");
    const Outcome outcome = run_oscquad(words);
    CHECK(outcome.status == 2);
    return outcome.err;
  };
  CHECK_THAT(complaint({"theorem-9"}), mentions("no claim"));
  CHECK_THAT(complaint({"theorem-2.1", "-s", "4"}), mentions("reads s"));
  CHECK_THAT(complaint({"theorem-2.1", "-n", "2.5"}), mentions("integer"));
  CHECK_THAT(complaint({"theorem-2.1", "-k", "i"}), mentions("real"));
  CHECK_THAT(complaint({"theorem-2.1", "-k", "linspace(2,3,1000000)"}), mentions("limit"));
  CHECK_THAT(complaint({"theorem-2.1", "-g", "x^2"}), mentions("needs an amplitude"));
  CHECK_THAT(complaint({"-f", "1", "--to", "inf"}), mentions("finite"));
  CHECK_THAT(complaint({"gauss-remainder", "-f", "1"}), mentions("takes no f"));
  CHECK_THAT(complaint({"--list", "--large"}), mentions("--large"));
  CHECK_THAT(complaint({"tables", "-f", "1"}), mentions("--amplitude"));
}

}  // namespace
}  // namespace oscquad::testing
