#include <algorithm>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/process.hpp"

namespace oscquad::testing {
namespace {

bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

TEST_CASE("study finds the order -2 of a smooth rule, and plots it", "[study]") {
  const ScratchDirectory scratch;
  const Outcome outcome = run_oscquad({"study", "cmfp", "-f", "exp(x)", "-k", "1e30,1e60,1e400", "-n", "2", "-m", "2",
                                       "--precision", "450", "--plot", scratch.file("plot.svg")});
  REQUIRE(outcome.status == 0);
  CHECK(has(outcome.out, "(kappa)^-2.00"));
  CHECK(has(outcome.out, "(Proposition 3.1): rate -2.00"));
  std::ifstream file{scratch.file("plot.svg")};
  CHECK(has({std::istreambuf_iterator<char>{file}, {}}, "stated bound"));
}

TEST_CASE("study ties parameters, and gives each rule its own", "[study]") {
  const Outcome outcome =
      run_oscquad({"study", "cmfp,cfcc", "-f", "log(x)", "-k", "1e4", "--vary", "cmfp:n,s=5,10", "--vary",
                   "cfcc:n=7,14", "--set", "cmfp:m,gauss-points=4", "--set", "cfcc:m=6", "--csv"});
  REQUIRE(outcome.status == 0);
  CHECK(std::ranges::count(outcome.out, '\n') == 5);
  // The counts of the paper's Table 3.
  for (const char* part : {"\"n,s\",5,37,", "\"n,s\",10,77,", "n,7,37,", "n,14,79,"}) CHECK(has(outcome.out, part));
}

TEST_CASE("study refuses a design that makes no sense", "[study]") {
  for (const char* variation : {"n", "zeta=1,2", "cfcc:n=4,5", "n=2.5,3", "n=linspace(2,3,1000000)", "kappa=5"}) {
    const Outcome outcome = run_oscquad({"study", "cmfp", "-f", "1", "-k", "10", "--vary", variation});
    CAPTURE(variation);
    CHECK(outcome.status == 2);
    CHECK_FALSE(outcome.err.empty());
  }
}

}  // namespace
}  // namespace oscquad::testing
