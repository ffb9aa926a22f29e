#include <cmath>
#include <numbers>
#include <set>

#include "support/claims.hpp"
#include "support/random.hpp"

namespace oscquad::testing {
namespace {

detail::Claim built_in(const std::string& id) { return detail::chosen_claims({id}, {}).front(); }

ClaimPoint point_of(const std::string& id, const VerifyOptions& options) {
  return verify({id}, options).front().series.at(0).points.at(0);
}

/// The norm of order k of y^a.
double power_norm(double a, int k) {
  double product = 1;
  for (int j = 0; j < k; ++j) product *= std::abs(a - j) / (j + 1);
  return product;
}

/// The samples find these norms, so the lower end is the bound itself. The upper end rests on Cauchy's estimate.
void require_bound(const Bracket& bound, double value, double looseness) {
  CAPTURE(bound.low.to_double(), bound.high.to_double(), value);
  CHECK(std::abs(bound.low.to_double() / value - 1) < 1e-9);
  CHECK(bound.high >= Ball{value * (1 - 1e-9)});
  CHECK(bound.high <= Ball{value * looseness});
}

/// The claim holds with the bound of the manual, and fails with a constant that is too small.
void require_explicit(const std::string& id, const VerifyOptions& options, double bound, const std::string& too_small) {
  detail::Claim claim = built_in(id);
  const ClaimResult result = check_claim(claim, options);
  CHECK(result.verdict == ClaimVerdict::proved);
  require_bound(result.series.at(0).points.at(0).bound, bound, 300);
  claim.definitions.front() = "c = " + too_small;
  CHECK(check_claim(claim, options).verdict == ClaimVerdict::refuted);
}

TEST_CASE("Theorem 3.5 has its constant", "[explicit]") {
  // Psi = exp(y/2)/2, whose greatest derivative is itself.
  const double bound =
      (6 + 6 / std::sqrt(2 * std::numbers::pi)) * 2 / std::sqrt(2.0) * std::pow(5, -5) * std::exp(1) / 2;
  require_explicit("theorem-3.5-explicit", own("exp(x)", "2*x", {{"kappa", "5"}, {"n", "4"}}), bound, "1e-7");
}

TEST_CASE("Theorem 4.5 has its constant", "[explicit]") {
  // p = 10 and sigma = 2, so lambda = 1/10 and W = exp(kappa*lambda^3/3).
  const double c = 1 + std::exp(3) * std::pow(10 * std::log(4), 5) / (5 * 36);
  const double bound = c * std::sqrt(0.1) * std::pow(8, -4) * std::exp(50e-3 / 3);
  require_explicit("theorem-4.5-explicit", own("x^(-1/2)", "x^2+x^3/3", {{"kappa", "50"}, {"s", "8"}, {"m", "2"}}),
                   bound, "1");
}

TEST_CASE("Theorem 4.8 has its constant", "[explicit]") {
  // Theta = y^(-1/2)/2 and K = 256, so beta = 1.
  const double shape = std::sqrt(2) * std::pow(2, -2.5) * 2 * std::pow(128, -2) * std::pow(256, 1.5) * std::log(256);
  require_explicit("theorem-4.8-explicit", own("x^(-1/2)", "2*x", {{"kappa", "128"}, {"n", "8"}, {"m", "2"}}),
                   27 / std::log(2) * shape * power_norm(-0.5, 3) / 2, "1e-5");
}

TEST_CASE("Theorem 4.10 has its constant", "[explicit]") {
  // Theta = y^(-1/2)/2.
  const double shape = 2 * std::pow(256, -0.5) * std::log(256) * (std::sqrt(2) - 1);
  require_explicit("theorem-4.10-explicit", own("1", "x^2", {{"kappa", "256"}, {"n", "8"}, {"m", "2"}}),
                   27 / (4 * std::log(2)) * shape * power_norm(-0.5, 3) / 2, "1e-7");
}

TEST_CASE("Theorem 5.6 has its constant", "[explicit]") {
  // q = 2/81.
  const double c = 0.5 + 2 * std::exp(1) * 0.5 * 0.75 * 2 / 79;
  const VerifyOptions options =
      own("x^(-1/2)", "x", {{"kappa", "100"}, {"s", "5"}, {"gamma", "1/4"}, {"epsilon", "2"}});
  require_explicit("theorem-5.6-explicit", options, c * 0.1 * 0.25, "1/100");
  // The correction: for gamma = 1/50 and mu = -1/2, epsilon must exceed 3.43.
  const auto at = [](const char* epsilon) {
    return point_of("theorem-5.6-explicit",
                    own("x^(-1/2)", "x", {{"kappa", "100"}, {"s", "9"}, {"gamma", "1/50"}, {"epsilon", epsilon}}));
  };
  CHECK(at("3.4").verdict == ClaimVerdict::outside_hypotheses);
  CHECK(at("3.5").verdict == ClaimVerdict::proved);
}

TEST_CASE("Theorem 5.10 has its constant", "[explicit]") {
  const double bound = 5 * 6 * 76 / 10.0 * std::pow(1 - std::pow(10, -0.2), 5) * power_norm(-0.5, 7);
  require_explicit("theorem-5.10-explicit", own("x^(-1/2)", "x", {{"kappa", "10"}, {"n", "5"}}), bound, "1e-9");
  CHECK(point_of("theorem-5.10-explicit", own("x^(-1/2)", "x", {{"kappa", "12"}, {"n", "5"}})).verdict ==
        ClaimVerdict::outside_hypotheses);
}

TEST_CASE("Theorem 5.12 has its constant", "[explicit]") {
  const double shape = 2 * std::pow(9, -1.5) * std::pow(1 - std::pow(3, -0.25), 4);
  require_explicit("theorem-5.12-explicit", own("1", "x^2", {{"kappa", "9"}, {"n", "4"}}),
                   2 * 4 * 5 * 63 * shape * power_norm(-0.5, 6) / 2, "1e-10");
}

TEST_CASE("the explicit theorems hold on random problems", "[explicit][property]") {
  const auto seed = GENERATE(range(0U, 6U));
  Random random{seed};
  const auto tenths = [&](long low, long high) { return "(" + std::to_string(random.integer(low, high)) + "/10)"; };
  const std::string f = "x^" + tenths(-9, 9) + "*exp(i*" + tenths(-30, 30) + "*x)/(x+" + tenths(1, 20) + ")";
  const std::string g = tenths(2, 30) + "*x^" + std::to_string(1 + seed % 3) + "*exp(" + tenths(0, 5) + "*x)";
  const std::string kappa = std::to_string(random.integer(20, 60));
  CAPTURE(f, g, kappa);
  const bool is_stationary = seed % 3 > 0;
  const std::vector<std::string> ids{"theorem-4.5-explicit", "theorem-5.6-explicit",
                                     is_stationary ? "theorem-4.10-explicit" : "theorem-4.8-explicit",
                                     is_stationary ? "theorem-5.12-explicit" : "theorem-5.10-explicit"};
  for (const ClaimResult& result :
       verify(ids, own(f.c_str(), g.c_str(), {{"kappa", kappa}, {"n", "13"}, {"s", "6"}, {"m", "3"}}))) {
    CAPTURE(result.claim.id, result.reason);
    CHECK(result.verdict == ClaimVerdict::proved);
    CHECK(result.series.at(0).points.at(0).bound.high.is_finite());
  }
}

Bracket type_norm_of(const char* value, const char* g, long r, const char* index, detail::Orders orders) {
  const detail::Deadline deadline{60};
  return detail::Subject{1, g, deadline}.type_norm({value, g, r, index}, orders, deadline);
}

TEST_CASE("the norms of powers and logarithms are bracketed down to 0", "[explicit]") {
  require_bound(type_norm_of("x^(-1/2)", "x", 0, "-1/2", {5, 5}), power_norm(-0.5, 5), 30);
  require_bound(type_norm_of("x^(-9/10)", "x", 0, "-9/10", {0, 60}), 1, 400);
  require_bound(type_norm_of("x^(1/2)", "x", 0, "1/2", {3, 9}), power_norm(0.5, 3), 30);
  require_bound(type_norm_of("log(x)", "x", 0, "0", {4, 4}), 0.25, 30);
  // The formula of g cancels near 0.
  require_bound(type_norm_of("(x-sin(x))^(-2/3)", "x-sin(x)", 2, "-2/3", {4, 4}), power_norm(-2.0 / 3, 4), 100);
}

TEST_CASE("what the samples miss stays below the upper end of a singular norm", "[explicit]") {
  const auto require_above = [](const Bracket& norm, double value) {
    CAPTURE(norm.low.to_double(), norm.high.to_double(), value);
    CHECK(norm.high.is_finite());
    CHECK(norm.high >= Ball{value});
  };
  // Poles at 0.3 ± 0.03i. At 0.3 the Taylor coefficient of order 6 is 0.03^-8.
  require_above(type_norm_of("1/((x-3/10)^2+9/10000)", "x", 0, "0", {6, 6}), std::pow(0.3, 6) * std::pow(0.03, -8));
  // It is 1 at x = 1e-3, and below 1e-3 at the samples.
  require_above(type_norm_of("2e-3*x/(x^2+1e-6)", "x", 0, "0", {0, 0}), 1);
  // A pole just below the wedge, and its conjugate, which has the same norm.
  require_above(type_norm_of("(x-0.07+0.6*i)^(-3)", "x", 0, "0", {8, 8}),
                type_norm_of("(x-0.07-0.6*i)^(-3)", "x", 0, "0", {8, 8}).high.to_double() / 2);
  // It tends to 21, but so slowly that it is far less wherever boxes reach.
  require_above(type_norm_of("21-20*x^(1/1000)", "x", 0, "0", {0, 0}), 21);
  // u = 1/(1 - y) is entire as a function of x, but has a pole just beyond g(1).
  require_above(type_norm_of("exp(3*x)", "1-exp(-3*x)", 0, "0", {9, 9}), std::exp(30) * std::pow(1 - std::exp(-3), 9));
}

TEST_CASE("each of the fourteen lemmas is a claim, and each that fails has a correction", "[explicit]") {
  std::set<std::string> ids;
  for (const ClaimSummary& claim : list_claims()) ids.insert(claim.id);
  for (const std::string number :
       {"3.3", "3.4", "4.2", "4.3", "4.4", "4.6", "4.7", "5.2", "5.3", "5.4", "5.5", "5.7", "5.8", "5.9"}) {
    const detail::Claim lemma = built_in("lemma-" + number);
    CHECK(ids.contains(lemma.id + "-corrected") == (lemma.expected != ClaimVerdict::proved));
  }
}

TEST_CASE("both sides of the lemmas agree with closed forms", "[explicit]") {
  const auto require_sides = [](const ClaimPoint& point, double left, double right) {
    require_brackets(point.measured, left, 1e-12, 0.051);
    require_bound(point.bound, right, 300);
  };
  // The degrees for n = 4 are 3, 4, 6 and 12.
  require_sides(point_of("lemma-3.3", {.grids = {{"n", {4}}}}), 1 / 2.0 + 1 / 3.0 + 1 / 5.0 + 1 / 11.0, 2);
  // For g = x^2, w = exp(i*x^2), whose second derivative has the modulus sqrt(4 + 16x^4).
  require_sides(point_of("lemma-4.2", own("1", "x^2", {{"kappa", "9"}, {"m", "1"}})), std::sqrt(20), 2 * 4);
  // phi = 10*t^(-1/2)*exp(i*t), at t = 1/2.
  require_sides(point_of("lemma-5.3-corrected", own("x^(-1/2)", "x", {{"kappa", "100"}, {"n", "1"}})), 20,
                std::exp(1) * 10 * std::pow(0.5, -1.5));
  // B_3 = 5, and the first series has nu = 3/2.
  require_sides(point_of("lemma-5.5", {.grids = {{"s", {2}}, {"epsilon", {1}}, {"mu", {0}}, {"nu", {"3/2"}}}}),
                std::log(5 * std::pow(1.5, 3) / 6), std::exp(2.25) - 1 - 3 * std::log(1.5));
  // One interval, [1/4, 1], with q = 1 and beta = 3.
  const ClaimPoint interval = point_of("lemma-4.6", own("x^(-1/2)", "x", {{"kappa", "4"}, {"n", "1"}, {"m", "2"}}));
  require_bound(interval.bound, 27 * 9 * 8 / 16.0 * power_norm(-0.5, 3), 30);
}

TEST_CASE("a claim for each j fails if it does for one", "[explicit]") {
  detail::Claim claim = built_in("lemma-4.6");
  const VerifyOptions options = own("x^(-1/2)", "x", {{"kappa", "20"}, {"n", "6"}, {"m", "4"}});
  REQUIRE(check_claim(claim, options).verdict == ClaimVerdict::proved);
  claim.bound += "*(abs(j-4)+1e-12)";
  CHECK_THAT(check_claim(claim, options).reason, mentions("fails at j=4"));
}

APrioriBound promised(const Problem& problem, const RuleOptions& options) {
  const RuleResult result = rule(problem, options);
  return a_priori_bound(result, audit(result));
}

TEST_CASE("a rule's a-priori bound is the sum of its theorems", "[explicit]") {
  const double bound = (6 + 6 / std::sqrt(2 * std::numbers::pi)) / std::sqrt(2.0) * std::pow(5, -5) * std::exp(1);
  // Neither the sign of kappa, nor that of g, nor the kernel changes it.
  for (const Problem& problem : {Problem{"exp(x)", "x", 5}, Problem{"exp(x)", "7-x", -5, 0, 1, Kernel::sin}}) {
    const APrioriBound smooth = promised(problem, {.n = 4});
    CHECK(smooth.source == "theorem-3.5-explicit");
    require_brackets({smooth.absolute, smooth.absolute}, bound * 1.03, 0.03, 0);
  }

  // Two pieces, each with a Gauss part and a Filon part.
  const RuleOptions options{.method = rules::Method::cmfp, .n = 8, .m = 3, .s = 5, .gauss_points = 2};
  const APrioriBound both = promised({"abs(x)^(-1/2)", "x^2", 100, -1, 1}, options);
  const Ball near =
      point_of("theorem-4.5-explicit", own("x^(-1/2)", "x^2", {{"kappa", "100"}, {"s", "5"}, {"m", "2"}})).bound.high;
  const Ball far =
      point_of("theorem-4.10-explicit", own("x^(-1/2)", "x^2", {{"kappa", "100"}, {"n", "8"}, {"m", "3"}})).bound.high;
  require_brackets({both.absolute, both.absolute}, 2 * (near + far).to_double(), 1e-6, 0);
}

TEST_CASE("a rule outside the hypotheses has no a-priori bound, and says why", "[explicit]") {
  const auto reason = [](const Problem& problem, const RuleOptions& options) {
    const APrioriBound bound = promised(problem, options);
    CHECK_FALSE(bound.absolute.is_finite());
    return bound.reason;
  };
  CHECK_THAT(reason({"exp(x)", "x", 6}, {.n = 4}), mentions("kappa <="));
  CHECK_THAT(reason({"log(x)", "x", 100}, {.method = rules::Method::cmfp}), mentions("O(x^mu)"));
  CHECK_THAT(reason({"exp(x)", "x", 100}, {.method = rules::Method::fcc}), mentions("cmfp and cmfe"));

  const RuleResult result = rule({"exp(x)", "x", 5}, {.n = 4});
  Audit proof = audit(result);
  proof.absolute_error.truncation = 1;
  CHECK_THAT(a_priori_bound(result, proof).reason, mentions("does not confirm"));
}

}  // namespace
}  // namespace oscquad::testing
