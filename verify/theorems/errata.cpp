// Statements of the paper that fail, each on its counterexample, and each followed by a statement that does not.

#include <oscquad/integrate.hpp>
#include <oscquad/rules/detail/gauss.hpp>
#include <oscquad/scalar/ball.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "theorems/claim.hpp"

namespace oscquad::detail {
namespace {

using Claims = std::vector<Claim>;

constexpr long errata_bits = 256;  // Radii then stay far below the tolerance.
/// Balls can refute an identity, but prove it only to a tolerance.
constexpr const char* tolerance = "10^(-25)";

void add_fixed_n(Claims& claims, const Claim& theorem) {
  Claim printed = variant(theorem, "fixed-n-order", "Theorem 3.5 read as an order at fixed n, as the examples do",
                          ClaimVerdict::inconsistent);
  printed.flaw =
      "The theorem ties n to κ. At a fixed n the last interval keeps its degree and grows towards the whole range.";
  printed.conditions = {"1 < kappa", "2 < n"};
  printed.trials = {{"exp(x)", "x", {{"kappa", "logspace(2,30,15)", "logspace(2,60,59)"}, {"n", "4,5"}}}};
  Claim corrected = correction(printed, "At fixed n the order is 2", ClaimVerdict::consistent);
  corrected.bound = "kappa^(-2)";
  claims.insert(claims.end(), {printed, corrected});
}

void add_example_decay(Claims& claims, const Claim& proposition) {
  Claim printed = variant(proposition, "example-6.1-decay", "Example 6.1: CMFP decays faster than kappa^(-2)",
                          ClaimVerdict::inconsistent);
  printed.trials = {{"exp(x)", "x", {{"kappa", "logspace(2,6,17)", "logspace(2,12,81)"}, {"n", "8"}, {"m", "4"}}}};
  printed.flaw = "The error times κ² does not fall: the last interval grows with κ.";
  printed.definitions = {};
  Claim corrected = correction(printed, "It decays like kappa^(-2)", ClaimVerdict::proved);
  corrected.bound = "3*(m+1)/(gamma(m+1)*kappa^2)*sigma";
  printed.relation = Relation::little_o;
  printed.bound = "kappa^(-2)";
  printed.norms = {};
  claims.insert(claims.end(), {printed, corrected});
}

/// The distance from the integral to what the paper makes of it, or to the product that is right.
Ball shift_gap(const Instance& instance, bool as_printed) {
  const Subject& subject = *instance.subject;
  const auto integral = [&](const Expression& phase, const Expression& kappa) {
    const Problem problem{.amplitude = subject.amplitude(), .phase = phase, .kappa = kappa};
    return integrate(problem, {.digits = 60, .abs_tol = "1e-60", .time_limit = instance.time_left()}).value;
  };
  const Expression kappa = instance["kappa"];
  const Expression start = substitute(subject.phase(), 0);
  const ComplexBall turn = enclose_accurately(exp(Expression::i() * kappa * start), errata_bits);
  const ComplexBall shifted = integral(subject.phase() - start, kappa);
  const ComplexBall claimed = as_printed ? shifted + turn * integral(subject.phase(), 0) : turn * shifted;
  return abs(integral(subject.phase(), kappa) - claimed);
}

void add_phase_shift(Claims& claims) {
  const Claim printed{.id = "phase-shift",
                      .title = "Removing g(0) adds a term",
                      .expected = ClaimVerdict::refuted,
                      .quantity = {"|I[f,g] - I[f,g-g(0)] - exp(i*kappa*g(0))*I[f,0]|",
                                   [](const Instance& instance) { return shift_gap(instance, true); }, true,
                                   "abs(I(f,g) - I(f,g-g(0)) - exp(i*kappa*g(0))*I(f,0))"},
                      .bound = tolerance,
                      .flaw = "A constant in the phase multiplies the integral; it adds nothing to it.",
                      .trials = {{"1", "x+1", {{"kappa", "logspace(1,4,4)"}}}}};
  Claim corrected = correction(printed, "Removing g(0) leaves a factor", ClaimVerdict::proved);
  corrected.quantity = {"|I[f,g] - exp(i*kappa*g(0))*I[f,g-g(0)]|",
                        [](const Instance& instance) { return shift_gap(instance, false); }, true,
                        "abs(I(f,g) - exp(i*kappa*g(0))*I(f,g-g(0)))"};
  claims.insert(claims.end(), {printed, corrected});
}

/// The derivative of order 2m of x^(2m)/(2m)! is 1, so its Gauss remainder on [0, 1] is the constant itself.
Quantity gauss_gap(const std::string& constant) {
  const auto measure = [constant](const Instance& instance) {
    const int m = instance.integer("m");
    require_between("the number of Gauss points", m, 1, max_gauss_points);
    constexpr long bits_per_point = 8;  // The remainder is about 16^-m of the terms that cancel in it.
    const long working = errata_bits + bits_per_point * m;
    const auto gauss = gauss_legendre<Ball>(m, working, [&] { instance.deadline->check(); });
    Ball remainder = Ball{1, working} / (2 * m + 1);
    for (std::size_t k = 0; k < gauss.nodes.size(); ++k) {
      remainder -= ldexp(gauss.weights[k], -1) * pow(ldexp(gauss.nodes[k] + 1, -1), 2 * m);
    }
    const Expression claimed = instance[constant + "*gamma(2*m+1)"];
    return abs(remainder / enclose_accurately(claimed, errata_bits).real() - 1);
  };
  return {"|R/(" + constant + ") - 1|, for the m-point Gauss remainder R of x^(2m)/(2m)! on [0,1],", measure, false,
          "abs(R/(" + constant + ") - 1)"};
}

void add_gauss_remainder(Claims& claims) {
  const Claim printed{.id = "gauss-remainder",
                      .title = "The constant of the Gauss-Legendre remainder",
                      .expected = ClaimVerdict::refuted,
                      .quantity = gauss_gap("1/(4^m*gamma(2*m+2))"),
                      .bound = tolerance,
                      .flaw =
                          "R is the remainder of the m-point rule on [0, 1] for a polynomial whose derivative of order "
                          "2m is 1. The printed constant is too large, so the bounds that use it survive.",
                      .trials = {{"1", "x", {{"m", "linspace(2,8,7)", "linspace(2,40,39)"}}}}};
  Claim corrected = correction(printed, "The classical constant", ClaimVerdict::proved);
  corrected.quantity = gauss_gap("gamma(m+1)^4/((2*m+1)*gamma(2*m+1)^3)");
  claims.insert(claims.end(), {printed, corrected});
}

void add_top_derivative(Claims& claims, const Claim& theorem) {
  const auto trials = [](const std::string& mu) {
    return std::vector<Trial>{
        {"1+sqrt(x)", "x", {{"kappa", "100"}, {"s", "8,16,32,64,128,256"}, {"m", "4"}, {"mu", mu}}},
        {"1+sqrt(x)", "x", {{"kappa", "logspace(2,12,6)"}, {"s", "16"}, {"m", "4"}, {"mu", mu}}}};
  };
  Claim printed = variant(theorem, "top-derivative", "Theorem 4.5 with mu taken from the top derivative of f alone",
                          ClaimVerdict::inconsistent);
  printed.flaw = "The proof uses every derivative of f up to that order. For 1 + √x, the lowest is not of index ½.";
  printed.trials = trials("1/2");
  Claim corrected = correction(printed, "mu must bound f itself too", ClaimVerdict::consistent);
  corrected.trials = trials("");
  claims.insert(claims.end(), {printed, corrected});
}

void add_small_epsilon(Claims& claims, const Claim& theorem) {
  const auto trials = [](const std::string& epsilon) {
    const Grid levels{"s", "linspace(5,30,6)", "linspace(5,60,12)"};
    return std::vector<Trial>{
        {"x^(-1/2)", "x", {{"kappa", "100"}, levels, {"gamma", "1/50"}, {"epsilon", epsilon}, {"mu"}}}};
  };
  Claim printed = variant(theorem, "small-epsilon", "Theorem 5.6 for every epsilon >= 1", ClaimVerdict::inconsistent);
  printed.flaw = "For a small ε the error of the Gauss pieces falls more slowly than the dropped piece does.";
  printed.trials = trials("1,2,3");
  Claim corrected = correction(printed, "The Gauss degrees must keep pace with the mesh", ClaimVerdict::consistent);
  corrected.conditions.emplace_back("-(1+mu)*log(gam)/(4*atanh(sqrt(gam))) < epsilon");
  corrected.trials = trials("4");
  claims.insert(claims.end(), {printed, corrected});
}

void add_uniform_constant(Claims& claims, const Claim& theorem) {
  Claim printed =
      variant(theorem, "uniform-constant", "Theorem 5.10 with one c for all kappa", ClaimVerdict::inconsistent);
  printed.flaw =
      "The proof has no room for the factorial in the derivatives of a power. The constant grows only beyond κ = 10²⁴, "
      "and stays tiny.";
  printed.trials = {{"x^(-1/2)", "x", {{"kappa", "1e24,1e28,1e32,1e48", "logspace(24,72,7)"}, {"n"}, {"mu"}}}};
  Claim corrected = correction(printed, "A finer mesh, and a factor n^3", ClaimVerdict::consistent);
  corrected.conditions.back() = "K^(1/n)*(K^(1/n)-1) <= 1";
  corrected.bound = "n^3*kappa^(-2)*K*rho^n";
  corrected.trials = {{"x^(-1/2)", "x", {{"kappa", "logspace(1,6,6)", "logspace(1,14,14)"}, {"n"}, {"mu"}}}};
  claims.insert(claims.end(), {printed, corrected});
}

}  // namespace

std::vector<Claim> errata_claims() {
  const Claims& paper = paper_claims();
  Claims claims;
  add_fixed_n(claims, find_claim(paper, "theorem-3.5"));
  add_example_decay(claims, find_claim(paper, "proposition-3.1"));
  add_phase_shift(claims);
  add_gauss_remainder(claims);
  add_top_derivative(claims, find_claim(paper, "theorem-4.5"));
  add_small_epsilon(claims, find_claim(paper, "theorem-5.6"));
  add_uniform_constant(claims, find_claim(paper, "theorem-5.10"));
  return claims;
}

}  // namespace oscquad::detail
