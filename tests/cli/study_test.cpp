#include <algorithm>
#include <cmath>
#include <complex>
#include <filesystem>
#include <fstream>
#include <iomanip>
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
  CHECK(has(outcome.out, "algebraic, absolute truncation ~ kappa^-2.00"));
  CHECK(has(outcome.out, "(Proposition 3.1) ~ kappa^-2.00"));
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

TEST_CASE("study calls exponential convergence that, and plots it against a linear axis", "[study]") {
  const Outcome outcome = run_oscquad({"study", "cmfe", "-f", "exp(x)", "-k", "100", "--vary", "n=4,6,8,10",
                                       "--precision", "60", "--plot", "/dev/stdout"});
  REQUIRE(outcome.status == 0);
  CHECK(has(outcome.out, "exponential, absolute truncation ~ 0.00016"));
  CHECK_FALSE(has(outcome.out, "n^-"));
  CHECK(has(outcome.out, ">7</text>"));
}

TEST_CASE("study sets auto against its tolerance, and counts a miss", "[study]") {
  const Outcome outcome = run_oscquad({"study", "auto", "-f", "log(x)", "-k", "1e5", "--vary", "tol=1e-4,1e-8,1e-20"});
  CHECK(outcome.status == 1);
  CHECK(has(outcome.out, "misses the tolerance at 1 of 3 points"));
  CHECK(has(outcome.err, "tol = 1e-20: the proved error exceeds"));
}

TEST_CASE("a file's name may not promise another format", "[study]") {
  const ScratchDirectory scratch;
  std::ofstream{scratch.file("values.csv")} << "value\n0.5\n";
  const std::vector<std::vector<std::string>> commands{
      {"study", "cmfe", "-f", "x", "-k", "1,2", "--plot"},
      {"check", scratch.file("values.csv"), "-f", "x", "--plot"},
      {"verify", "single-panel", "-f", "x^3", "-k", "10", "-m", "2", "--report"}};
  for (std::vector<std::string> words : commands) {
    CAPTURE(words.front());
    words.push_back(scratch.file("a.PNG"));
    const Outcome refused = run_oscquad(words);
    CHECK(refused.status == 2);
    CHECK(refused.out.empty());
    CHECK(has(refused.err, "says .png"));
    CHECK_FALSE(std::filesystem::exists(words.back()));
    words.back() = scratch.file(words.front() + "-k=1.5");
    CHECK(run_oscquad(words).status == 0);
    CHECK(std::filesystem::exists(words.back()));
  }
}

/// The trapezoid and Simpson's rule for exp(x) at two values of κ, with ten decimals.
void write_newton_cotes(const std::string& path) {
  const auto trapezoid = [](double kappa, int n) {
    std::complex<double> sum;
    for (int j = 0; j <= n; ++j) sum += std::exp(std::complex{1.0, kappa} * (1.0 * j / n)) * (j % n == 0 ? 0.5 : 1.0);
    return sum / (1.0 * n);
  };
  std::ofstream file{path};
  file << std::fixed << std::setprecision(10) << "method,seconds,omega,n,h,re,im\n";
  for (int n = 16; n <= 1024; n *= 2) {
    for (const int kappa : {0, 5}) {
      const auto row = [&](const char* method, std::complex<double> value) {
        file << method << ',' << 1e-3 * n + kappa << ',' << kappa << ',' << n << ',' << 1.0 / n << ',' << value.real()
             << ',';
        (kappa == 0 ? file << "0.0" : file << value.imag()) << '\n';
      };
      row("trapezoid", trapezoid(kappa, n));
      row("simpson", (4.0 * trapezoid(kappa, n) - trapezoid(kappa, n / 2)) / 3.0);
    }
  }
}

TEST_CASE("study finds the curves of a file and their orders, above the printed digits", "[study]") {
  const ScratchDirectory scratch;
  const std::string path = scratch.file("values.csv");
  write_newton_cotes(path);
  const Outcome by_n = run_oscquad({"study", "--input", path, "-f", "exp(x)"});
  REQUIRE(by_n.status == 0);
  const auto curve = [&](const std::string& label) {
    const std::string rest = by_n.out.substr(by_n.out.find(label + ": proved"));
    return rest.substr(0, rest.find("\n\n"));
  };
  CHECK(has(curve("method = trapezoid, omega = 0"), "n^-2.00, from 7 of 7"));
  CHECK(has(curve("method = trapezoid, omega = 5"), "n^-2.00, from 7 of 7"));
  const std::string simpson = curve("method = simpson, omega = 5");
  CHECK(std::abs(std::stod(simpson.substr(simpson.find("n^") + 2)) + 4) < 0.05);
  CHECK(has(simpson, "on the rounding floor"));
  CHECK(has(run_oscquad({"study", "--input", path, "-f", "exp(x)", "--vary", "h"}).out, "h^2.00"));
  const Outcome merged = run_oscquad({"study", "--input", path, "-f", "exp(x)", "--group", "kappa"});
  CHECK(has(merged.out, "of 14 points"));
}

TEST_CASE("study names a file's bad rows, and options that do not go with it", "[study]") {
  const ScratchDirectory scratch;
  const std::string path = scratch.file("values.csv");
  std::ofstream{path} << "n,value\n1,0.25\n2,oops\nthree,0.4\n4,nan\n";
  const auto run = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"study", "--input", path, "-f", "x"});
    const Outcome outcome = run_oscquad(words);
    CHECK(outcome.status == 2);
    return outcome.err;
  };
  for (const char* part : {"line 3: column 'value'", "line 4: column 'n'", "n = 4: the value is not finite"}) {
    CHECK(has(run({}), part));
  }
  CHECK(has(run({"--vary", "m"}), "(n, value), not 'm'"));
  CHECK(has(run({"-n", "4"}), "does not go with --input"));
  CHECK(has(run({"--output", path}), "would replace"));
}

}  // namespace
}  // namespace oscquad::testing
