// The lemmas of Ma & Xu, with the constants that their proofs give. One that fails is followed by its correction.
// Proofs: docs/proofs.md, "The paper's bounds".

#include <oscquad/integrate.hpp>
#include <oscquad/rules/detail/limits.hpp>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/series_evaluator.hpp"
#include "theorems/claim.hpp"

namespace oscquad::detail {
namespace {

using Lemmas = std::vector<Claim>;

Quantity formula(const std::string& text, bool reads_problem = true) { return {text, {}, reads_problem}; }

/// A lemma on the way to a theorem, under that theorem's hypotheses and on its problems.
Claim step_to(const std::string& theorem, const std::string& id, const std::string& title) {
  Claim claim = variant(find_claim(paper_claims(), theorem), id, title, ClaimVerdict::proved);
  claim.relation = Relation::at_most;
  claim.norms = {};
  claim.definitions = {};
  return claim;
}

/// The hypotheses on g alone, from which λ comes.
Claim on_the_phase(const std::string& id, const std::string& title) {
  return {.id = id,
          .title = title,
          .hypotheses = {Hypothesis::convex_or_concave, Hypothesis::power_phase},
          .conditions = {"1 < kappa"}};
}

std::vector<Trial> on_phases(const std::vector<Grid>& grids) {
  return on({{"1", "x"}, {"1", "x^3"}, {"1", "x^2+x^3/6"}, {"1", bent_phase}}, grids);
}

Grid some_kappas() { return {"kappa", "2,1e2,1e4,1e8", "logspace(1/2,12,24)"}; }

/// f(λx)·exp(iκg(λx)), which the paper calls φ, or w if f is 1.
Expression near_integrand(const Instance& instance, const Expression& f) {
  const Expression wave = exp(Expression::i() * instance["kappa"] * instance.subject->phase());
  return substitute(f * wave, instance["lambda"] * Expression::x());
}

Quantity wave_derivatives(const std::string& order) {
  const auto measure = [order](const Instance& instance) {
    const Bracket norm =
        derivative_norm(near_integrand(instance, 1), 1, {0, instance.integer(order)}, *instance.deadline);
    return hull(norm.low, norm.high);
  };
  return {"max|w^(j)| over j <= " + order, measure, true, "norm(w, " + order + ")"};
}

Quantity integrand_derivative(const std::string& order) {
  const auto measure = [order](const Instance& instance) {
    const long k = instance.integer(order);
    require_between("the order of a derivative", k, 0, max_degree);
    const long bits = claim_bits + 4 * k;  // A product of series may cancel.
    const Program program{{near_integrand(instance, instance.subject->amplitude())}};
    SeriesEvaluator series{program, bits};
    if (!series.run(enclose_accurately(instance["t"], bits).with_bits(bits), k + 1)) return Ball::indeterminate();
    return abs(series.coefficient(0, k) * enclose(instance["factorial(" + order + ")"], bits));
  };
  return {"|phi^(" + order + ")(t)|", measure, true, "abs(derivative(phi, " + order + ", t))"};
}

// Proof: docs/proofs.md, `near-derivatives`.
Claim with_factorial(const Claim& printed, const std::string& title, const std::string& order) {
  Claim corrected = correction(printed, title, ClaimVerdict::proved);
  corrected.relation = Relation::at_most;
  corrected.bound = "factorial(" + order + ")*exp(2^(r+1)-1)*lambda^mu*t^(mu-" + order + ")";
  corrected.norms = {{"F", "0", order}, {"W", order}};
  return corrected;
}

void add_smooth_lemmas(Lemmas& lemmas) {
  lemmas.push_back({.id = "lemma-3.3",
                    .title = "The degrees of CMFE in the smooth form are large",
                    .conditions = {"2 < n"},
                    .quantity = formula("sum(1/(ceil(n*(n-1)/(n+1-j))-1), j, 1, n)", false),
                    .bound = "n/(n-2)",
                    .trials = {{"1", "x", {{"n", "3,4,5,8,13,21,55,144", "linspace(3,200,198)"}}}}});
  lemmas.push_back(
      {.id = "lemma-3.4",
       .title = "The factorial of a degree outweighs the growth of the mesh",
       .conditions = find_claim(paper_claims(), "theorem-3.5").conditions,
       .quantity = formula("(kappa^(1/(n-1))-1)^(m_j-2)/factorial(m_j-2)", false),
       .bound = "1/sqrt(2*pi*(n-2))",
       .definitions = {"m_j = ceil(n*(n-1)/(n+1-j))"},
       .first_j = "2",
       .trials = {{"1", "x", {{"kappa", "1.8,5,19,92,524,3491,1e6,1e12", "logspace(1/4,30,120)"}, {"n"}}}}});
}

void add_near_lemmas(Lemmas& lemmas) {
  Claim wave = on_the_phase("lemma-4.2", "The oscillator hardly oscillates near the singular end");
  wave.quantity = wave_derivatives("2*m");
  wave.bound = "bell(2*m)";
  wave.norms = {{"Z", "2*m"}};
  wave.trials = on_phases({some_kappas(), {"m", "1,3", "1,2,3,4,6"}});

  Claim printed = step_to("theorem-4.5", "lemma-4.3", "The integrand near the singular end keeps the index of f");
  printed.expected = ClaimVerdict::inconsistent;
  printed.flaw =
      "The hypothesis bounds only the derivative of f of order 2m, but Leibniz's rule brings in all the lower ones.";
  printed.conditions = {"1 < kappa", "-1 < mu", "mu < 1"};
  printed.quantity = integrand_derivative("2*m");
  printed.relation = Relation::big_o;
  printed.bound = "lambda^mu*t^(mu-2*m)";
  const Grid kappas{"kappa", "logspace(2,12,6)", "logspace(2,20,19)"};
  printed.trials = {{"1+sqrt(x)", "x", {kappas, {"m", "2"}, {"t", "1/2"}, {"mu", "1/2"}}}};
  Claim corrected = with_factorial(printed, "mu must bound f and each of its derivatives", "2*m");
  corrected.trials = on({{"1+sqrt(x)", "x"}, {"x^(-1/2)", "x^2"}, {"cos(x)/sqrt(x)", bent_phase}},
                        {kappas, {"m", "2", "1,2,4"}, {"t", "1/100,1"}, {"mu"}});

  const auto integral = [](const Instance& instance) {
    const Expression size = abs(substitute(instance.subject->amplitude(), instance["rho"] * Expression::x()));
    return integrate({.amplitude = size, .to = instance["b"]}, {.time_limit = instance.time_left()}).value.real();
  };
  // A power of x attains half of this bound, and balls could not decide a tie.
  const Claim dropped{
      .id = "lemma-4.4",
      .title = "The dropped piece is small",
      .conditions = {"-1 < mu", "rho*b <= 1"},
      .quantity = {"the integral of |f(rho*x)| from 0 to b", integral, true, "integral(abs(f(rho*x)), 0, b)"},
      .bound = "2*rho^mu*b^(1+mu)/(1+mu)",
      .norms = {{"F", "0"}},
      .trials = on({{"x^(-1/2)", "x"}, {"cos(3*x)*x^(1/3)", "x"}},
                   {{"b", "1e-9,1e-4,1/10,9/10"}, {"rho", "1e-6,1"}, {"mu"}})};
  lemmas.insert(lemmas.end(), {wave, printed, corrected, dropped});
}

/// The paper's q_j, and the points of the mesh that it needs.
std::vector<std::string> mesh_definitions(std::vector<std::string> own) {
  own.insert(own.end(), {"q_j = max(dg(a_j), dg(b_j))*a_j/g(a_j)", "a_j = lambda^(1-(j-1)/n)", "b_j = lambda^(1-j/n)"});
  return own;
}

/// Lemmas 4.6 and 5.7, which differ in the degree and the number of panels.
Claim on_one_interval(const std::string& theorem, const std::string& id, const std::string& m,
                      const std::vector<std::string>& counts) {
  Claim claim = step_to(theorem, id, "The error of " + std::string{m == "m" ? "CMFP" : "CMFE"} + " on one interval");
  claim.scheme.value().part = Part::interval;
  claim.conditions = {"1 < kappa", "sigma < kappa", "-1 < mu", "mu < 1"};
  claim.bound = "g1^(-alpha)*delta^(alpha-1)*(q_j*beta)^" + m + "*a_j^((alpha-1)*(r+1))*kappa^(-2)*N_j^(1-" + m + ")";
  claim.definitions = mesh_definitions(counts);
  claim.definitions.emplace_back("beta = lambda^(-1/n)-1");
  claim.first_j = "1";
  return claim;
}

// Proof: docs/proofs.md, `far-interval`.
void add_far_lemmas(Lemmas& lemmas) {
  Claim interval = on_one_interval("theorem-4.8", "lemma-4.6", "m", {"N_j = ceil(q_j^(1+min(r,1)/max(m-1,1)))"});
  interval.conditions.emplace_back("min(r,1) < m");
  interval.bound = "3*(m+1)^2*" + interval.bound;
  interval.norms = {{"Theta", "m+1"}};
  interval.trials = on({{"x^(-1/2)", "x"}, {"log(x)", bent_phase}, {"x^(-1/2)", "x^2"}},
                       {some_kappas(), {"n", "8", "3,8,21"}, {"m", "4", "2,4,6"}, {"mu"}});

  Claim panels = on_the_phase("lemma-4.7", "The number of panels on an interval");
  panels.quantity = formula("q_j");
  panels.bound = "(r+1)*K^(r/(n*(r+1)))*sigma/delta";
  panels.definitions = mesh_definitions({});
  panels.first_j = "1";
  panels.trials = on_phases({some_kappas(), {"n", "1,8", "1,3,8,21"}});
  lemmas.insert(lemmas.end(), {interval, panels});
}

void add_derivative_lemmas(Lemmas& lemmas) {
  Claim wave = on_the_phase("lemma-5.2", "All derivatives of the oscillator near the singular end");
  wave.quantity = wave_derivatives("n");
  wave.bound = "bell(n)";
  wave.norms = {{"Z", "n"}};
  wave.trials = on_phases({{"n", "2,3,5,8,13", "linspace(2,30,29)"}, {"kappa", "2,1e6"}});

  Claim printed = step_to("theorem-5.6", "lemma-5.3", "All derivatives of the integrand near the singular end");
  printed.expected = ClaimVerdict::inconsistent;
  printed.flaw =
      "As printed, with one constant for all derivatives of f, it is true but admits no singular function. For a power "
      "they grow like n!, which outgrows the Bell numbers times any exponential.";
  printed.conditions = {"1 < kappa", "-1 < mu", "mu < 1"};
  printed.quantity = integrand_derivative("n");
  printed.relation = Relation::big_o;
  printed.bound = "2^n*bell(n)*lambda^mu*t^(mu-n)";
  printed.norms = {{"Z", "n"}};
  const std::vector<Grid> grids{
      {"n", "linspace(10,60,6)", "linspace(10,200,20)"}, {"kappa", "100"}, {"t", "1/2"}, {"mu"}};
  printed.trials = on({{"x^(-1/2)", "x"}}, grids);
  Claim corrected = with_factorial(printed, "The derivatives grow like a factorial", "n");
  std::erase(corrected.hypotheses, Hypothesis::bounded_derivatives);
  corrected.trials = on({{"x^(-1/2)", "x"}, {"x^(1/2)", "x^2"}, {"cos(x)/sqrt(x)", bent_phase}}, grids);
  lemmas.insert(lemmas.end(), {wave, printed, corrected});
}

void add_gauss_degree_lemmas(Lemmas& lemmas) {
  const Grid levels{"s", "2,3,5,10,30", "2,3,5,10,30,100,300"};
  const Grid epsilons{"epsilon", "1,3/2,3"};
  const Grid indices{"mu", "-1/2,9/10"};
  const Claim printed{.id = "lemma-5.4",
                      .title = "The Gauss degrees outgrow the index",
                      .expected = ClaimVerdict::refuted,
                      .conditions = {"1 < s", "1 <= epsilon", "-1 < mu", "mu < 1"},
                      .quantity = formula("(1+mu)*(j-1)", false),
                      .relation = Relation::below,
                      .bound = "2*m_j-2",
                      .definitions = {"m_j = ceil(j*epsilon)"},
                      .first_j = "1",
                      .last_j = "s-1",
                      .flaw = "At j = 1 and ε = 1 both sides are zero. No later step needs the strict inequality.",
                      .trials = {{"1", "x", {levels, epsilons, indices}}}};
  Claim corrected = correction(printed, "The inequality is not strict", ClaimVerdict::proved);
  corrected.relation = Relation::at_most;

  Claim distinct = variant(corrected, "lemma-5.4-distinct", "The Gauss degrees all differ", ClaimVerdict::proved);
  distinct.conditions = {"1 < s", "1 <= epsilon"};
  distinct.quantity = formula("m_j+1", false);
  distinct.bound = "ceil((j+1)*epsilon)";
  distinct.trials = {{"1", "x", {levels, epsilons}}};

  // Proof: docs/proofs.md, `bell-growth`. The constant is too large to write out, so both sides are logarithms.
  Claim growth = variant(corrected, "lemma-5.5", "Factorials outweigh Bell numbers, in the end", ClaimVerdict::proved);
  growth.quantity = formula("log(bell(2*m_j+1)*nu^((1+mu)*(j-1)+2*m_j+1)/factorial(2*m_j+1))", false);
  growth.bound = "exp(nu^2)-1-3*log(nu)";
  growth.trials = {{"1", "x", {{"s", "2,3,5,10,30", "2,3,5,10,30,100"}, {"epsilon", "1,3"}, indices, {"nu", "3/2,4"}}}};
  lemmas.insert(lemmas.end(), {printed, corrected, distinct, growth});
}

void add_filon_degree_lemmas(Lemmas& lemmas) {
  const std::string degree = "n+ceil((n+1-j)*(1-alpha))";
  Claim printed = on_one_interval("theorem-5.10", "lemma-5.7", "m_j", {"m_j = " + degree, "N_j = ceil(q_j)"});
  const std::vector<Grid> in_n{{"kappa", "100"}, {"n", "3,6,9,12", "linspace(3,30,10)"}, {"mu"}};
  Claim corrected =
      correction(printed, "The factorial cancels, and leaves the square of the degree", ClaimVerdict::proved);
  corrected.bound = "3*(m_j+1)^2*" + printed.bound;
  corrected.norms = {{"Theta", "n+2", "n+1+ceil(n*(1-alpha))"}};
  corrected.trials = on({{"x^(-1/2)", "x"}, {"log(x)", bent_phase}, {"x^(-1/2)", "x^2"}}, in_n);
  printed.expected = ClaimVerdict::inconsistent;
  printed.flaw =
      "As printed, with one constant for all derivatives of Ψ, it is true but admits no singular function. For a power "
      "they grow like a factorial, which cancels the one in the bound.";
  printed.relation = Relation::big_o;
  printed.bound += "*factorial(m_j-1)^(-1)";
  printed.trials = on({{"x^(-1/2)", "x"}}, in_n);

  const std::vector<std::pair<std::string, std::string>> problems{{"x^(-1/2)", "x"}, {"x^(9/10)", "x"}, {"1", "x^3"}};
  const Claim sizes{.id = "lemma-5.8",
                    .title = "The degrees of CMFE in the singular form are large",
                    .conditions = {"1 < n", "-1 < mu", "mu < 1"},
                    .quantity = formula("sum(1/(" + degree + "-1), j, 1, n)"),
                    .bound = "1",
                    .trials = on(problems, {{"n", "2,3,5,8,13,55", "linspace(2,100,99)"}, {"mu"}})};

  Claim factorial = on_the_phase("lemma-5.9", "The factorial of a degree outweighs the growth of the singular mesh");
  factorial.conditions = {"1 < kappa", "-1 < mu", "mu < 1", "tau <= (n-1)/e"};
  factorial.definitions = {"tau = K^(1/n)*(K^(1/n)-1)"};
  factorial.trials = on(problems, {{"kappa", "1.1,10,1e3,1e6,1e12", "logspace(1/4,30,120)"}, {"n"}, {"mu"}});
  Claim mesh = variant(factorial, "lemma-5.9-mesh", "That mesh grows slowly", ClaimVerdict::proved);
  mesh.quantity = formula("K^(1/n)");
  mesh.bound = "2*sqrt(n-1)";
  factorial.quantity = formula("tau^(m_j-n)/factorial(m_j-2)");
  factorial.bound = "1/sqrt(n-1)";
  factorial.definitions.push_back("m_j = " + degree);
  factorial.first_j = "1";
  lemmas.insert(lemmas.end(), {printed, corrected, sizes, factorial, mesh});
}

}  // namespace

std::vector<Claim> lemma_claims() {
  Lemmas lemmas;
  add_smooth_lemmas(lemmas);
  add_near_lemmas(lemmas);
  add_far_lemmas(lemmas);
  add_derivative_lemmas(lemmas);
  add_gauss_degree_lemmas(lemmas);
  add_filon_degree_lemmas(lemmas);
  return lemmas;
}

}  // namespace oscquad::detail
