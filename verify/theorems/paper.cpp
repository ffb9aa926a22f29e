// The claims of Ma & Xu, as printed.

#include "theorems/claim.hpp"

namespace oscquad::detail {
namespace {

using enum Hypothesis;
using rules::Method;
using Claims = std::vector<Claim>;
using Texts = std::vector<std::string>;

constexpr const char* panel_constant = "3*(m+1)/gamma(m+1)";
constexpr const char* exponential_condition = "K^(1/n)*(K^(1/n)-1) <= (n-1)/e";

Grid kappas() { return {"kappa", "logspace(1,7,7)", "logspace(1,16,46)"}; }
Grid high_kappas() { return {"kappa", "logspace(2,12,6)", "logspace(2,20,19)"}; }

/// The case g = x of a claim, with the bound that the paper gives for it.
Claim corollary(Claim claim, const std::string& id, const std::string& bound) {
  claim.id = id;
  claim.title += ", for g = x";
  claim.hypotheses.push_back(linear_phase);
  claim.bound = bound;
  std::erase_if(claim.trials, [](const Trial& trial) { return trial.phase != "x"; });
  return claim;
}

/// Adds a claim and its count of evaluations. A count with conditions of its own is stated for every n.
void add(Claims& claims, Claim claim, const std::string& count, const Texts& definitions = {},
         const Texts& conditions = {}) {
  claims.push_back(claim);
  claim.id += "-count";
  claim.title += ": the cost";
  claim.expected = ClaimVerdict::proved;
  claim.quantity = quantity_named("evaluations");
  claim.relation = Relation::at_most;
  claim.bound = count;
  claim.norms = {};
  claim.definitions = definitions;
  if (!conditions.empty()) {
    claim.conditions = conditions;
    for (Trial& trial : claim.trials) {
      for (Grid& grid : trial.grids) {
        if (grid.variable == "n" && grid.values.empty()) grid = {"n", "3,8,21", "3,4,5,8,13,21,31"};
      }
    }
  }
  claims.push_back(std::move(claim));
}

// Proof: docs/proofs.md, `panel-error`.
void add_section_2(Claims& claims) {
  const auto trials = [](const Grid& panels) {
    return on({{"exp(x)", "x"}, {"1", bent_phase}, {"cos(3*x)/(1+x)", "x+x^2"}},
              {kappas(), {"m", "1,4", "1,2,3,4,6,8"}, panels});
  };
  const Claim panel{.id = "single-panel",
                    .title = "One Filon panel",
                    .hypotheses = {smooth},
                    .conditions = {"n <= 1"},
                    .bound = "3*(m+1)/(gamma(m+1)*kappa^2)*sigma^m",
                    .constant = panel_constant,
                    .norms = {{"Psi", "m+1"}},
                    .trials = trials({"n"})};
  add(claims, panel, "m+1");

  Claim composite = panel;
  composite.id = "theorem-2.1";
  composite.title = "n equal panels";
  composite.conditions = {};
  composite.bound = "3*(m+1)/(gamma(m+1)*kappa^2*n^(m-1))*sigma^m";
  composite.trials = trials({"n", "2,16", "1,2,5,16,64"});
  add(claims, composite, "n*m+1");

  composite.id = "theorem-2.1-sigma";
  composite.title = "As many equal panels as the slope of g";
  composite.conditions = {"sigma <= n", "n < sigma+1"};
  composite.bound = "3*(m+1)/(gamma(m+1)*kappa^2)*sigma";
  composite.trials = trials({"n"});
  claims.push_back(composite);
}

void add_section_3(Claims& claims) {
  const Claim polynomial{.id = "proposition-3.1",
                         .title = "CMFP, smooth form",
                         .scheme = Scheme{Part::smooth, Method::cmfp},
                         .hypotheses = {smooth, convex_or_concave},
                         .conditions = {"1 < kappa", "1 < n"},
                         .bound = "3*(m+1)/(gamma(m+1)*kappa^2)*sigma*eta^(m-1)",
                         .constant = panel_constant,
                         .norms = {{"Psi", "m+1"}},
                         .definitions = {"eta = max(1/kappa, 1-kappa^(-1/(n-1)))"},
                         .trials = on({{"exp(x)", "x"}, {"1", bent_phase}, {"cos(3*x)/(1+x)", "x+x^2"}},
                                      {kappas(), {"m", "1,4", "1,2,4,8"}, {"n", "2,8", "2,5,8,20,40"}})};
  add(claims, polynomial, "N*n*m+1", {"N = ceil(sigma)"});
  add(claims, corollary(polynomial, "corollary-3.2", "3*(m+1)/(gamma(m+1)*kappa^2)*eta^(m-1)"), "n*m+1");

  const Claim exponential{.id = "theorem-3.5",
                          .title = "CMFE, smooth form",
                          .expected = ClaimVerdict::consistent,
                          .scheme = Scheme{Part::smooth, Method::cmfe},
                          .hypotheses = {smooth, convex_or_concave},
                          .conditions = {"1 < kappa", "2 < n", "kappa <= ((n-2+e)/e)^(n-1)"},
                          .relation = Relation::big_o,
                          .bound = "sigma*(n-2)^(-1/2)*kappa^(-n-1)",
                          .norms = {{"Psi", "0", "n*(n-1)+1"}},
                          .trials = on({{"1", bent_phase}}, {{"kappa", "5,19,92,524,3491", "logspace(1,6,11)"}, {"n"}},
                                       on({{"exp(x)", "x"}, {"cos(3*x)", "x"}},
                                          {{"kappa", "logspace(1,7,7)", "logspace(1,12,23)"}, {"n"}}))};
  const Texts any_n{"1 < kappa", "2 < n"};
  add(claims, exponential, "N*(n*(n-1)*log(n)+n^2)+1", {"N = ceil(sigma)"}, any_n);
  add(claims, corollary(exponential, "corollary-3.6", "(n-2)^(-1/2)*kappa^(-n-1)"), "n*(n-1)*log(n)+n^2+1", {}, any_n);
}

/// What sections 4 and 5 have in common. Their σ ≪ κ is read as σ < κ.
Claim singular(const std::string& id, const std::string& title, const Scheme& scheme, const Texts& conditions,
               const std::string& bound) {
  Claim claim{.id = id,
              .title = title,
              .expected = ClaimVerdict::consistent,
              .scheme = scheme,
              .hypotheses = {convex_or_concave, power_phase},
              .conditions = {"1 < kappa", "sigma < kappa", "-1 < mu", "mu < 1"},
              .relation = Relation::big_o,
              .bound = bound};
  claim.conditions.insert(claim.conditions.end(), conditions.begin(), conditions.end());
  if (scheme.part != Part::far) claim.hypotheses.push_back(amplitude_type);
  if (scheme.part != Part::near) claim.hypotheses.push_back(psi_type);
  if (scheme.part != Part::far && scheme.method == Method::cmfe) claim.hypotheses.push_back(bounded_derivatives);
  return claim;
}

void add_section_4(Claims& claims) {
  Claim near = singular("theorem-4.5", "CMFP near the singular end", {Part::near, Method::cmfp}, {"1 < s"},
                        "K^(-(1+mu)/(r+1))*s^(-2*m)");
  const Grid pieces{"s", "8,16,32,64,128,256", "8,16,32,64,128,256,512,1024,2048"};
  near.trials = on({{"x^(-1/2)", "x^2"}, {"x^(1/2)", "x"}}, {high_kappas(), {"s", "16"}, {"m", "4"}, {"mu"}},
                   on({{"x^(-1/2)", "x"}, {"x^(1/2)", "x"}, {"1", "x^3"}},
                      {{"kappa", "100"}, pieces, {"m", "2,4", "1,2,3,4,6"}, {"mu"}}));
  add(claims, near, "(s-1)*m");

  const std::vector<Grid> in_kappa{high_kappas(), {"n"}, {"m", "4", "2,4,6"}, {"mu"}};
  const std::vector<Grid> in_n{{"kappa", "1000"}, {"n", "12,24,48,96", "12,24,48,96,192,384"}, {"m", "4"}, {"mu"}};
  Claim far =
      singular("theorem-4.8", "CMFP away from the singular end", {Part::far, Method::cmfp}, {"r <= 0", "K <= 2^n"},
               "g1^(-alpha)*delta^(alpha-2)*sigma*kappa^(-2)*K^(1-alpha)*log(K)*beta^(m-1)");
  far.definitions = {"beta = lambda^(-1/n)-1"};
  far.trials =
      on({{"x^(-1/2)", "x"}}, in_n, on({{"x^(-1/2)", "x"}, {"x^(1/2)", "x"}, {"log(x)", bent_phase}}, in_kappa));
  add(claims, far, "N*n*m+1", {"N = ceil(sigma/delta)"});
  add(claims, corollary(far, "corollary-4.9", "kappa^(-alpha-1)*log(kappa)*beta^(m-1)"), "n*m+1", {}, {"1 < kappa"});

  Claim stationary = singular("theorem-4.10", "CMFP away from a stationary point", {Part::far, Method::cmfp},
                              {"0 < r", "1 < m", "K <= 2^n"},
                              "(r+1)*g1^(-alpha)*delta^(alpha-1)*kappa^(-2)*K^(1-alpha)*log(K)*beta^(m-1)");
  stationary.constant = "r+1";
  stationary.definitions = far.definitions;
  stationary.trials =
      on({{"x^(-1/2)", "x^2"}}, in_n, on({{"x^(-1/2)", "x^2"}, {"1", "x^3"}, {"1", "x^2+x^3/6"}}, in_kappa));
  add(claims, stationary, "N*n*m+1", {"N = ceil((2*(r+1)*sigma/delta)^(m/(m-1)))"});
}

void add_section_5(Claims& claims) {
  const Texts graded{"0 < gam", "gam < 1", "1 <= epsilon"};
  Claim near = singular("theorem-5.6", "CMFE near the singular end", {Part::near, Method::cmfe}, graded,
                        "K^(-(1+mu)/(r+1))*gam^((1+mu)*(s-1)-1)");
  near.conditions.emplace_back("1 < s");
  const Grid levels{"s", "linspace(4,24,6)", "linspace(4,60,15)"};
  near.trials = on({{"x^(-1/2)", "x^2"}}, {high_kappas(), {"s", "12"}, {"gamma", "1/5"}, {"epsilon", "2"}, {"mu"}},
                   on({{"x^(-1/2)", "x"}, {"x^(1/2)", "x"}, {"1", "x^3"}},
                      {{"kappa", "100"}, levels, {"gamma", "1/5"}, {"epsilon", "2"}, {"mu"}}));
  add(claims, near, "E*(s^2-s)", {"E = ceil(epsilon)"});

  const std::vector<Grid> in_kappa{{"kappa", "logspace(2,7,6)", "logspace(2,16,15)"}, {"n"}, {"mu"}};
  const std::vector<Grid> in_n{{"kappa", "100"}, {"n", "linspace(8,20,4)", "linspace(8,40,9)"}, {"mu"}};
  const std::string count = "N*(2*n^2+A*(n^2+n))/2+1";
  const std::string degrees = "A = ceil(1-alpha)";
  Claim far =
      singular("theorem-5.10", "CMFE away from the singular end", {Part::far, Method::cmfe},
               {"r <= 0", exponential_condition}, "g1^(-alpha)*sigma*delta^(alpha-2)*(n-1)^(-1/2)*kappa^(-2)*K*rho^n");
  far.definitions = {"rho = 1-lambda^(1/n)"};
  far.trials =
      on({{"x^(-1/2)", "x"}}, in_n, on({{"x^(-1/2)", "x"}, {"x^(1/2)", "x"}, {"log(x)", bent_phase}}, in_kappa));
  add(claims, far, count, {"N = ceil(sigma/delta)", degrees}, {"1 < kappa", "r <= 0"});
  add(claims, corollary(far, "corollary-5.11", "(n-1)^(-1/2)*kappa^(-1)*rho^n"), "(2*n^2+A*(n^2+n))/2+1", {degrees},
      {"1 < kappa"});

  Claim stationary = singular("theorem-5.12", "CMFE away from a stationary point", {Part::far, Method::cmfe},
                              {"0 < r", exponential_condition},
                              "(r+1)*g1^(-alpha)*sigma*delta^(alpha-2)*kappa^(-2)*K^(1/(r+1))*rho^n");
  stationary.constant = "r+1";
  stationary.definitions = far.definitions;
  stationary.trials = on({{"x^(-1/2)", "x^2"}}, in_n, on({{"x^(-1/2)", "x^2"}, {"1", "x^3"}}, in_kappa));
  add(claims, stationary, count, {"N = ceil((r+1)*K^(r/(n*(r+1)))*sigma/delta)", degrees}, {"1 < kappa", "0 < r"});

  Claim whole = singular("combined-estimate", "CMFE on the whole range, with s = n", {Part::whole, Method::cmfe},
                         graded, "kappa^(-min(1, (1+mu)/(r+1)))*gam^((1+mu)*(n-1))");
  whole.conditions.insert(whole.conditions.end(), {exponential_condition, "K <= (1-gam^(1+mu))^(-n)"});
  whole.trials =
      on({{"x^(-1/2)", "x"}, {"x^(1/2)", "x"}, {"x^(-1/2)", "x^2"}},
         {{"kappa", "logspace(1,6,6)", "logspace(1,10,10)"}, {"n"}, {"gamma", "1/2"}, {"epsilon", "1"}, {"mu"}});
  claims.push_back(whole);
}

}  // namespace

PartTheorems theorems_on(const rules::Parameters<double>& used) {
  const bool stationary = used.stationary_order > 0;
  if (used.method == Method::cmfp) return {"4.5", stationary ? "4.10" : "4.8"};
  return {"5.6", stationary ? "5.12" : "5.10"};
}

const std::vector<Claim>& paper_claims() {
  static const Claims all = [] {
    Claims claims;
    for (const auto add_section : {add_section_2, add_section_3, add_section_4, add_section_5}) add_section(claims);
    return claims;
  }();
  return all;
}

}  // namespace oscquad::detail
