#include <cmath>
#include <complex>
#include <oscquad/rules/plan.hpp>

#include "support/claims.hpp"

namespace oscquad::testing {
namespace {

ClaimResult checked(const std::string& lines, VerifyOptions options = {}) {
  options.claims = "claim: mine\n" + lines;
  return verify({}, options).front();
}

ClaimVerdict verdict_on(const std::string& bound) { return checked("grid: n = 4\nbound: " + bound).verdict; }

// For kappa = 2*pi*j, one linear panel misses the integral of x^2 by exactly 2/kappa^2.
constexpr const char* one_panel =
    "rule: filon\nproblem: f = x^2\ngrid: kappa = 2*pi, 4*pi, 8*pi, 16*pi, 32*pi, 64*pi\ngrid: n = 1\ngrid: m = 1\n";

TEST_CASE("a claim from a text is proved, refuted or sampled", "[claim-file]") {
  const auto verdict = [](const std::string& more) { return checked(one_panel + more).verdict; };
  CHECK(verdict("bound: error <= 2.001/kappa^2") == ClaimVerdict::proved);
  CHECK(verdict("bound: 1.999/kappa^2 >= error") == ClaimVerdict::refuted);
  CHECK(verdict("bound: error <= -1") == ClaimVerdict::refuted);
  CHECK(verdict("bound: error <= 1+i") == ClaimVerdict::undecided);
  CHECK(verdict("bound: error <= Psi(m+1)*1.001/kappa**2") == ClaimVerdict::proved);
  CHECK(verdict("bound: error <= 0.9/kappa^2*Psi(2)") == ClaimVerdict::refuted);
  CHECK(verdict("bound: error <= Psi(2)/kappa^2/0.999") == ClaimVerdict::proved);
  CHECK(verdict("bound: error <= Psi(2)/kappa^2/1.1") == ClaimVerdict::refuted);
  CHECK(verdict("bound: error = O(kappa^-2)") == ClaimVerdict::consistent);
  CHECK(verdict("bound: error = o(kappa^-2)") == ClaimVerdict::inconsistent);
  CHECK(verdict("bound: error <= 1.001*evaluations/kappa^2") == ClaimVerdict::proved);
  CHECK(verdict("bound: relative_error < 2/kappa") == ClaimVerdict::proved);
  CHECK(verdict("bound: relative_error < 1.9/kappa") == ClaimVerdict::refuted);
  CHECK(verdict("bound: evaluations < 2") == ClaimVerdict::refuted);
  CHECK(verdict("let: h = 1/kappa\nif: 0 < h < 1/100\nbound: error <= 2e-4") == ClaimVerdict::proved);
  CHECK(verdict("if: kappa > 1e3\nbound: error <= 0") == ClaimVerdict::outside_hypotheses);
  CHECK(checked(one_panel + std::string{"expect: refuted\nbound: error <= 1/kappa^3"}).passed());
}

TEST_CASE("a trend follows its grid, and a wrong power is seen on a short one", "[claim-file]") {
  // The order in h = 1/n is 2.
  const auto verdict = [](const std::string& lines) {
    return checked("rule: filon\nproblem: f = exp(x)\ngrid: kappa = 1\nlet: m = 1\n" + lines).verdict;
  };
  const std::string steps = "grid: h = 1/4, 1/8, 1/16, 1/32\nlet: n = 1/h\nbound: error = ";
  CHECK(verdict(steps + "O(h)") == ClaimVerdict::consistent);
  CHECK(verdict(steps + "O(h^2)") == ClaimVerdict::consistent);
  CHECK(verdict(steps + "O(h^3)") == ClaimVerdict::inconsistent);
  CHECK(verdict("grid: n = linspace(10,100,10)\nbound: error = O(n^-2)") == ClaimVerdict::consistent);
  CHECK(verdict("grid: n = linspace(10,100,10)\nbound: error = O(n^-3)") == ClaimVerdict::inconsistent);
}

TEST_CASE("formulas are compared exactly", "[claim-file]") {
  for (const std::string identity :
       {"sum(j^2, j, 1, n) <= 30", "sum(sum(1, l, 1, j), j, 1, n) <= 10", "bell(n) <= 15", "binomial(n, 2) <= 6",
        "factorial(n) <= 24", "ceil(sqrt(n)) <= 2", "floor(-n/3) <= -2", "sqrt(n/2)*sqrt(3) <= sqrt(6)", "dg(1/n) <= 1",
        "binomial(n, 5) <= 0"}) {
    CAPTURE(identity);
    CHECK(verdict_on(identity) == ClaimVerdict::proved);
    const std::size_t sign = identity.find("<=");
    CHECK(verdict_on(identity.substr(0, sign + 1) + identity.substr(sign + 2)) == ClaimVerdict::refuted);
  }
}

TEST_CASE("a claim from a text may name any rule with fixed points, and a range", "[claim-file]") {
  // Stretched by 2, the error above is 16/kappa^2 for g = x/2.
  CHECK(checked("rule: fcc\nproblem: f = x^2, g = x/2, to = 2\ngrid: kappa = 2*pi\ngrid: m = 1\nbound: error <= "
                "16.01/kappa^2")
            .constant > Ball{0.999});
  const std::string singular = "problem: f = x^(-1/2), g = x^2\ngrid: kappa = 1e3\ngrid: n = 40\ngrid: m = 6\n";
  CHECK(checked(singular + "rule: cfcc\ngrid: grading = 29\nbound: error <= 1e-3").verdict == ClaimVerdict::proved);
  CHECK(checked(singular + "rule: cmfp\npart: whole\nbound: error <= 1e-6").verdict == ClaimVerdict::proved);
  CHECK(checked(singular + "rule: cmfp\nbound: error <= 1").verdict == ClaimVerdict::outside_hypotheses);
}

TEST_CASE("the rule reads definitions as it does grids, and a failure names its own point", "[claim-file]") {
  const std::string whole =
      "rule: cmfp\npart: whole\nproblem: f = x^(-1/2)\ngrid: kappa = 100\ngrid: n = 4\nlet: m = 2\n";
  CHECK(checked(whole + "let: s = 10*n\nbound: evaluations <= 87").constant.contains(1));
  CHECK(checked("problem: f = sign(x)\ngrid: n = 1\nbound: 0 < f(0)").verdict == ClaimVerdict::refuted);
  CHECK(checked("grid: a = 1.0000004\nbound: a <= 1").reason == "it fails at a=1.0000004");
}

TEST_CASE("a malformed claim gets its line and its cause", "[claim-file]") {
  const auto [line, cause] = GENERATE(table<std::string, std::string>({
      {"bond: error <= 1", "'bond' is not a key"},
      {"error <= 1", "key: value"},
      {"bound: error <= kapa", "unknown name 'kapa'"},
      {"bound: error <= (1", "never closed"},
      {"bound: error <= c/kappa", "O(...)"},
      {"bound: error*kappa <= 1", "stand alone"},
      {"bound: error <= x", "without x"},
      {"bound: error = 1", "a bound is left <= right"},
      {"bound: 0 <= error <= 1", "one comparison"},
      {"bound: error <= 1+Psi(2)", "must be a factor"},
      {"bound: error <= 1/Psi(2)", "must be a factor"},
      {"bound: error <= 2**Psi(2)", "must be a factor"},
      {"bound: error <= Psi(2) ** -1", "must be a factor"},
      {"bound: error <= Psi(2)* *2", "a factor of the bound is missing"},
      {"bound: error <= W(1, 2)", "one order"},
      {"bound: error <= sum(j, 1, n)", "sum(term, j, first, last)"},
      {"if: kappa => 1", "not a comparison"},
      {"let: a = a+1", "unknown name 'a'"},
      {"let: sigma = 2", "already has a meaning"},
      {"grid: n = 2", "given twice"},
      {"grid: s = 2.5", "integer"},
      {"problem: f = exp(y)", "unknown name 'y'"},
      {"problem: g = x", "needs f"},
      {"rule: cmfp", "already has 'rule:' on line 2"},
      {"part: near", "only the rules cmfp and cmfe"},
      {"assume: nice", "write one of smooth"},
      {"claim: other", "no bound"},
  }));
  const std::string text = "claim: mine\n" + (one_panel + line) + (line.starts_with("claim") ? "" : "\n");
  CHECK_THROWS_WITH(
      list_claims(line.starts_with("claim") ? "claim: a\ngrid: n = 1\nbound: n <= 1\n\n\n\n" + line : text),
      mentions("line 7: ") && mentions(cause));
}

TEST_CASE("a claim may leave its problem and its rule to the caller, who must give them", "[claim-file]") {
  const std::string lines = "grid: kappa = 10\nbound: error <= 1";
  CHECK_THROWS_WITH(checked(lines), mentions("states no problem"));
  CHECK_THROWS_WITH(checked(lines, {.amplitude = 1}), mentions("names no rule"));
  CHECK_THROWS_WITH(list_claims("# nothing\n"), mentions("no claim"));
}

TEST_CASE("verify judges the caller's callable by the value that it returns", "[claim-file]") {
  // One term of the asymptotic series leaves out 2*(exp(i*kappa) - 1)/kappa^3 and 2*exp(i*kappa)/kappa^2.
  const auto one_term = [](const rules::Problem<double>& p, const OwnParameters& /*none*/) {
    const std::complex<double> i{0, 1};
    return (p.amplitude(p.to).re * std::exp(i * p.kappa) - p.amplitude(p.from).re) / (i * p.kappa);
  };
  const auto verdict = [&](const std::string& bound) {
    return checked("problem: f = x^2\ngrid: kappa = logspace(2,5,7)\nbound: " + bound, {.rule = one_term}).verdict;
  };
  CHECK(verdict("error <= 2/kappa^2 + 4/kappa^3") == ClaimVerdict::proved);
  CHECK(verdict("error <= 2/kappa^2 - 4/kappa^3") == ClaimVerdict::refuted);
  CHECK(verdict("evaluations <= 2") == ClaimVerdict::proved);
  CHECK(verdict("evaluations <= 1") == ClaimVerdict::refuted);
  CHECK_THAT(checked("problem: f = 1\ngrid: kappa = 2*pi\nbound: error <= 0", {.rule = one_term}).reason,
             mentions("kappa rounded"));
  // g need not be of the paper's kind.
  CHECK(checked("problem: f = 1, g = cos(9*x)\ngrid: kappa = 50\nbound: error <= 2", {.rule = one_term}).verdict ==
        ClaimVerdict::proved);
  CHECK_THROWS_WITH(verify({}, {.rule = one_term}), mentions("name the claims"));
  CHECK_THROWS_WITH(verify({"lemma-3.3"}, {.rule = one_term}), mentions("about a rule"));
}

TEST_CASE("verify judges the caller's mesh without rounding, against the paper's bounds too", "[claim-file]") {
  const auto equal_panels = [](int fewer) {
    return [fewer](const rules::Problem<double>& p, const OwnParameters& given) {
      return rules::Plan<double>{.far = {{p.from, p.to, given.integer("n"), given.integer("m") - fewer}}};
    };
  };
  // The bound is below 1e-30, and so far below the rounding of double.
  VerifyOptions options = own("exp(x)", "x", {{"kappa", "1e9"}, {"n", "16"}, {"m", "8"}});
  options.rule = equal_panels(0);
  CHECK(verify({"theorem-2.1"}, options).front().verdict == ClaimVerdict::proved);
  options.rule = equal_panels(4);
  CHECK(verify({"theorem-2.1"}, options).front().verdict == ClaimVerdict::refuted);
}

}  // namespace
}  // namespace oscquad::testing
