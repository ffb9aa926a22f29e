#include <cmath>
#include <oscquad/rules/plan.hpp>
#include <oscquad/verify.hpp>
#include <string>

#include "support/claims.hpp"

namespace oscquad::testing {
namespace {

using detail::Claim;
using Plan = rules::Plan<Ball>;

Claim paper(const std::string& id) { return detail::find_claim(detail::paper_claims(), id); }

ClaimPoint only_point(const std::string& id, const VerifyOptions& options) {
  return check_claim(paper(id), options).series.at(0).points.at(0);
}

TEST_CASE("the norm of a derivative of Psi is bracketed", "[claims]") {
  const detail::Deadline deadline{60};
  const auto norm = [&](const char* f, const char* slope, long lowest, long highest) {
    return detail::derivative_norm(Expression{f} / slope, slope, {lowest, highest}, deadline);
  };
  // With g = exp(x) and f = 1, Psi(y) = 1/y on [1, e].
  require_brackets(norm("1", "exp(x)", 5, 5), 120, 0, 0.051);
  // With g = x + x^2 and f = 1, Psi(y) = (1 + 4y)^(-1/2).
  require_brackets(norm("1", "1+2*x", 3, 3), 120, 0, 0.051);
  // The maximum lies inside the range, and is no dyadic point.
  require_brackets(norm("sin(3*x)", "1", 4, 4), 81, 0, 0.051);
  // The lowest order is the greatest.
  require_brackets(norm("exp(x/2)", "1", 0, 9), std::exp(0.5), 1e-15, 0.051);
}

TEST_CASE("a narrow peak that the samples miss stays below the upper end of the norm", "[claims]") {
  const Bracket norm = detail::derivative_norm("exp(-(1e9*(x-1/3))^2)", "1", {0, 0}, detail::Deadline{60});
  CHECK(norm.low <= 1);
  CHECK_FALSE(norm.high < 1);
}

TEST_CASE("both sides at a point agree with a closed form", "[claims]") {
  // The line through the ends of x^2 leaves x^2 - x, whose integral has modulus |2k cos(k/2) - 4 sin(k/2)| / k^3.
  const ClaimPoint point = only_point("single-panel", own("x^2", "x", {{"kappa", "10"}, {"m", "1"}}));
  require_brackets(point.measured, std::abs(20 * std::cos(5.0) - 4 * std::sin(5.0)) / 1000, 1e-14, 1e-3);
  require_brackets(point.bound, 0.12, 1e-15, 1e-9);
  CHECK(point.verdict == ClaimVerdict::proved);
}

TEST_CASE("an error far below 1e-200 has correct digits", "[claims]") {
  const ClaimPoint point = only_point("single-panel", own("x^2", "x", {{"kappa", "2*pi*1e110"}, {"m", "1"}}));
  require_brackets(point.measured, 2 / std::pow(2 * std::acos(-1.0) * 1e110, 2), 1e-14, 1e-3);
}

TEST_CASE("a degree too low refutes an explicit bound", "[claims]") {
  Claim claim = paper("proposition-3.1");
  const VerifyOptions options = own("exp(x)", "x", {{"kappa", "1e2,1e4"}, {"n", "8"}, {"m", "6"}});
  REQUIRE(check_claim(claim, options).verdict == ClaimVerdict::proved);
  claim.scheme.value().damage = [](Plan& plan) { plan.far.back().degree = 2; };
  const ClaimResult result = check_claim(claim, options);
  CHECK(result.verdict == ClaimVerdict::refuted);
  CHECK_FALSE(result.passed());
}

TEST_CASE("one evaluation too many refutes a count", "[claims]") {
  Claim claim = paper("corollary-3.2-count");
  REQUIRE(check_claim(claim, {}).verdict == ClaimVerdict::proved);
  claim.scheme.value().damage = [](Plan& plan) { ++plan.far.back().degree; };
  CHECK(check_claim(claim, {}).verdict == ClaimVerdict::refuted);
}

TEST_CASE("a wrong mesh exponent, or too few Gauss points, is inconsistent", "[claims]") {
  Claim claim = paper("theorem-4.5");
  const VerifyOptions options = own("x^(-1/2)", "x", {{"kappa", "100"}, {"s", "8,16,32,64,128,256"}, {"m", "2"}});
  const ClaimResult sound = check_claim(claim, options);
  REQUIRE(sound.verdict == ClaimVerdict::consistent);
  CHECK(std::abs(sound.series.at(0).rates.value_or(Rates{}).observed + 4) < 0.2);
  SECTION("the exponent") {
    claim.scheme.value().damage = [](Plan& plan) {
      const Ball lambda = plan.near.back().to;
      for (auto& piece : plan.near) piece = {sqrt(piece.from * lambda), sqrt(piece.to * lambda), piece.points};
    };
  }
  SECTION("the points") {
    claim.scheme.value().damage = [](Plan& plan) {
      for (auto& piece : plan.near) --piece.points;
    };
  }
  CHECK(check_claim(claim, options).verdict == ClaimVerdict::inconsistent);
}

TEST_CASE("an overstated rate or constant is caught", "[claims]") {
  Claim rate = paper("theorem-4.8");
  const VerifyOptions options = own("x^(-1/2)", "x", {{"kappa", "logspace(2,12,6)"}});
  REQUIRE(check_claim(rate, options).verdict == ClaimVerdict::consistent);
  rate.bound += "*kappa^(-1/4)";
  CHECK(check_claim(rate, options).verdict == ClaimVerdict::inconsistent);

  Claim constant = paper("single-panel");
  constant.bound += "/10";
  CHECK(check_claim(constant, own("x^2", "x", {{"kappa", "20*pi"}, {"m", "1"}})).verdict == ClaimVerdict::refuted);
}

TEST_CASE("what balls cannot settle is undecided", "[claims]") {
  // The rule is exact, so both sides are zero.
  CHECK(check_claim(paper("single-panel"), own("x", "x", {{"kappa", "10"}, {"m", "2"}})).verdict ==
        ClaimVerdict::undecided);
  // This bound is attained exactly.
  Claim sharp = paper("single-panel");
  sharp.bound = "1/kappa^2";
  CHECK(check_claim(sharp, own("x^2", "x", {{"kappa", "2*pi"}, {"m", "1"}})).verdict == ClaimVerdict::undecided);
  CHECK(check_claim(paper("theorem-3.5"), own("exp(x)", "x", {{"kappa", "10,20,30"}})).verdict ==
        ClaimVerdict::undecided);
}

TEST_CASE("a failed hypothesis or side condition is named", "[claims]") {
  const auto outside = [](const std::string& id, const VerifyOptions& options) {
    const ClaimResult result = check_claim(paper(id), options);
    CAPTURE(id, result.reason);
    CHECK(result.verdict == ClaimVerdict::outside_hypotheses);
    return result.reason;
  };
  CHECK_THAT(outside("theorem-2.1", own("sqrt(x)", "x", {})), mentions("not analytic"));
  CHECK_THAT(outside("theorem-2.1", own("1", "x^2", {})), mentions("stationary"));
  CHECK_THAT(outside("theorem-2.1", own("abs(x-1/3)", "x", {})), mentions("kink"));
  CHECK_THAT(outside("proposition-3.1", own("1", "2*x+(x-1/2)^3", {})), mentions("g''"));
  CHECK_THAT(outside("proposition-3.1", own("1", "-x", {})), mentions("decreases"));
  CHECK_THAT(outside("corollary-3.2", own("exp(x)", "2*x", {})), mentions("g is not x"));
  CHECK_THAT(outside("theorem-3.5", own("exp(x)", "x", {{"kappa", "93"}, {"n", "6"}})), mentions("kappa <="));
  CHECK_THAT(outside("theorem-4.5", own("x^(-1/2)", "x", {{"mu", "0"}})), mentions("index"));
  CHECK_THAT(outside("theorem-4.5", own("1", "x+1", {})), mentions("not 0"));
  CHECK_THAT(outside("theorem-4.8", own("1", "x^2", {})), mentions("r <= 0"));
  CHECK_THAT(outside("theorem-4.10", own("log(x)", "x^2", {})), mentions("Psi"));
  CHECK_THAT(outside("theorem-4.10", own("1", "x^2", {{"m", "1"}})), mentions("1 < m"));
}

TEST_CASE("n defaults to the least that the theorem admits", "[claims]") {
  CHECK(only_point("theorem-3.5", own("exp(x)", "x", {{"kappa", "92"}})).parameters == "kappa=92, n=6");
  CHECK(only_point("theorem-3.5", own("exp(x)", "x", {{"kappa", "93"}})).parameters == "kappa=93, n=7");
}

TEST_CASE("sigma is found inside the range", "[claims]") {
  // g' = 2 - (x - 1/3)^2 peaks at 2, and Psi = y^2 for this f.
  const VerifyOptions options =
      own("(2-(x-1/3)^2)*(2*x-(x-1/3)^3/3)^2", "2*x-(x-1/3)^3/3", {{"kappa", "10"}, {"m", "1"}});
  require_brackets(only_point("single-panel", options).bound, 0.24, 1e-15, 0.051);
}

}  // namespace
}  // namespace oscquad::testing
