#pragma once
// A claim as data. Its formulas are text in the expression language, so what is shown is what is evaluated.

#include <cstdint>
#include <functional>
#include <oscquad/verify.hpp>
#include <string>
#include <vector>

#include "theorems/measure.hpp"

namespace oscquad::detail {

/// How the left-hand side is said to compare with the bound.
enum class Relation : std::uint8_t { at_most, big_o, little_o };
/// A factor of the bound: none, the maximum of |Ψ^(m+1)|, or that of all derivatives up to order n(n-1)+1.
enum class Norm : std::uint8_t { none, next_derivative, all_derivatives };

/// The left-hand side. A claim may bring its own as a lambda, as some of the errata do.
struct Quantity {
  std::string name = "error";
  std::function<Ball(const Instance&)> measure = rule_error;
  bool reads_problem = true;
};

/// The values of a variable, as a ConstantList reads them. Empty values stand for the least admissible n, or the μ of
/// f.
struct Grid {
  std::string variable;
  std::string values{};
  std::string large_values{};
};

/// A built-in problem, with a grid for each variable that the claim reads.
struct Trial {
  std::string amplitude;
  std::string phase;
  std::vector<Grid> grids;
};

struct Claim {
  std::string id;
  std::string title;
  ClaimVerdict expected = ClaimVerdict::proved;
  Scheme scheme{};
  std::vector<Hypothesis> hypotheses{};
  /// Each is "a < b" or "a <= b". Formulas may use the variables of the grids, with gam for gamma, and r, mu, sigma,
  /// delta, g1, alpha, K and lambda.
  std::vector<std::string> conditions{};
  Quantity quantity{};
  Relation relation = Relation::at_most;
  std::string bound{};
  /// A factor of the bound that depends only on m or r. The bound's shape leaves it out.
  std::string constant = "1";
  Norm norm = Norm::none;
  /// Each is "name = formula" or "name = ceil(formula)". The bound may use them.
  std::vector<std::string> definitions{};
  std::vector<Trial> trials{};
};

[[nodiscard]] std::vector<Claim> paper_claims();
/// Each misprint or gap, followed by its correction.
[[nodiscard]] std::vector<Claim> errata_claims();
/// Throws InputError if there is none.
[[nodiscard]] Claim find_claim(const std::vector<Claim>& claims, const std::string& id);
[[nodiscard]] bool reads(const Claim& claim, const std::string& variable);
[[nodiscard]] ClaimSummary summarise(const Claim& claim);

/// Checks the hypotheses at one point, and encloses both sides. `variables` gains n and mu if the claim chooses them.
/// Throws OutsideHypotheses, Refusal, or InputError for a rule past its limits.
void evaluate_point(const Claim& claim, const Subject& subject, Expression::Parameters& variables, rules::Nodes nodes,
                    double time_limit, ClaimPoint& point);

/// Gives a verdict to each measured point of an explicit bound, to each series, and to the claim.
void judge(const Claim& claim, ClaimResult& result);

struct Shape {
  /// The bound without its constant, its norm, and its powers of σ, δ and g(1).
  Ball value;
  /// Whether the conditions on n hold.
  bool admits_n = true;
};

/// `variables` has those of the claim, and r, mu and sigma. No hypothesis on f or g is checked.
[[nodiscard]] Shape shape_of(const Claim& claim, const Expression::Parameters& variables);

[[nodiscard]] std::vector<ClaimResult> check_claims(const std::vector<Claim>& claims, const VerifyOptions& options);

}  // namespace oscquad::detail
