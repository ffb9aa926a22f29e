// The theorems of Ma & Xu with a formula for c. Each formula is derived in docs/proofs.md, under the label beside it.

#include "theorems/claim.hpp"

namespace oscquad::detail {
namespace {

/// The paper's bound times c and the norms, at the paper's own points.
Claim with_constant(const std::string& id, const std::string& constant, const std::vector<Norm>& norms) {
  const Claim theorem = find_claim(paper_claims(), id);
  Claim claim = variant(theorem, id + "-explicit", theorem.title + ", with its constant", ClaimVerdict::proved);
  claim.relation = Relation::at_most;
  claim.bound = "c*" + theorem.bound;
  claim.definitions.insert(claim.definitions.begin(), "c = " + constant);
  if (!norms.empty()) claim.norms = norms;
  return claim;
}

// Proofs: docs/proofs.md, `gauss-comparison` and `near-polynomial`.
Claim near_polynomial() {
  Claim claim =
      with_constant("theorem-4.5", "1/(2*(1+mu)) + exp(2^(r+1)-1)*(p*log(4))^(2*m+1)/((2*m+1)*binomial(2*m,m)^2)",
                    {{"F", "0", "2*m"}, {"W", "2*m"}});
  claim.definitions.emplace_back("p = (2*m+1)/(1+mu)");
  claim.trials =
      on({{"cos(x)/sqrt(x)", bent_phase}, {"exp(x)", "1-cos(x)"}},
         {{"kappa", "10,1e6"}, {"s", "4,16,64", "2,4,8,16,32,64,128"}, {"m", "2", "1,2,4,8"}, {"mu"}}, claim.trials);
  return claim;
}

// Proof: docs/proofs.md, `near-exponential`.
Claim near_exponential() {
  Claim claim = with_constant("theorem-5.6", "gam/(1+mu) + 2*exp(2^(r+1)-1)*sqrt(gam)*(1-gam)*q/(1-q)",
                              {{"F", "0", "2*ceil((s-1)*epsilon)"}, {"W", "2*ceil((s-1)*epsilon)"}});
  claim.definitions.emplace_back("q = gam^(-1-mu)*((1-sqrt(gam))/(1+sqrt(gam)))^(2*epsilon)");
  // W takes the place of Assumption 5.1, and the correction that of ε >= 1.
  std::erase(claim.hypotheses, Hypothesis::bounded_derivatives);
  std::erase(claim.conditions, "1 <= epsilon");
  claim.conditions.emplace_back("q < 1");
  claim.trials = on({{"cos(x)/sqrt(x)", bent_phase}, {"exp(x)", "1-cos(x)"}},
                    {{"kappa", "10,1e6"}, {"s", "3,6,12", "2,4,8,16,32"}, {"gamma", "1/8"}, {"epsilon", "3/2"}, {"mu"}},
                    claim.trials);
  return claim;
}

// Proof: docs/proofs.md, `far-exponential`.
Claim far_exponential(const std::string& id, const std::string& constant,
                      const std::vector<std::pair<std::string, std::string>>& problems) {
  Claim claim = with_constant(id, constant, {{"Theta", "n+2", "n+1+ceil(n*(1-alpha))"}});
  claim.conditions.back() = "K^(1/n)*(lambda^(-1/n)-1) <= 1";
  claim.trials = on(problems, {{"kappa", "logspace(1,4,4)", "logspace(1,8,8)"}, {"n"}, {"mu"}},
                    on({problems.front()}, {{"kappa", "30"}, {"n", "8,12,16,20", "linspace(8,40,9)"}, {"mu"}}));
  return claim;
}

}  // namespace

std::vector<Claim> explicit_claims() {
  // Proofs: docs/proofs.md, `smooth-exponential` and `far-polynomial`.
  const Claim smooth = with_constant("theorem-3.5", "6 + 6/sqrt(2*pi)", {});
  const Claim far = with_constant("theorem-4.8", "3*(m+1)^2/log(2)", {{"Theta", "m+1"}});
  const Claim stationary = with_constant("theorem-4.10", "3*(m+1)^2/((r+1)^2*log(2))", {{"Theta", "m+1"}});

  // The corrected theorem has no factor (n-1)^(-1/2), which would fail at n = 1.
  Claim plain = far_exponential("theorem-5.10", "n*(n+1)*(13*n+11)",
                                {{"x^(-1/2)", "x"}, {"x^(1/2)", "x"}, {"log(x)", bent_phase}});
  plain.bound = "c*g1^(-alpha)*sigma*delta^(alpha-2)*kappa^(-2)*K*rho^n";
  const Claim curved = far_exponential("theorem-5.12", "(r+1)*n*(n+1)*(13*n+11)",
                                       {{"x^(-1/2)", "x^2"}, {"1", "x^3"}, {"1", "x^2+x^3/6"}});
  return {smooth, near_polynomial(), far, stationary, near_exponential(), plain, curved};
}

}  // namespace oscquad::detail
