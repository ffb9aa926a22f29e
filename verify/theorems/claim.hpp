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
enum class Relation : std::uint8_t { at_most, below, big_o, little_o };

[[nodiscard]] inline bool is_sampled(Relation relation) {
  return relation == Relation::big_o || relation == Relation::little_o;
}

/// A factor of the bound, under a name of docs/claims.md, and the formulas for the orders of derivatives that it
/// covers.
struct Norm {
  std::string name;
  std::string lowest;
  std::string highest = lowest;
};

/// The left-hand side. A claim may bring its own as a lambda, as some of the errata do.
struct Quantity {
  std::string name = "error";
  /// Without it, the name is a formula, which is compared exactly.
  std::function<Ball(const Instance&)> measure = rule_error;
  bool reads_problem = true;
  /// For the report, in the syntax of a formula, if the name is not.
  std::string typeset{};
};

/// Whether the name is that of something measured on the rule: error, relative_error or evaluations.
[[nodiscard]] bool is_measured(std::string_view name);
/// One of those, or else a formula.
[[nodiscard]] Quantity quantity_named(const std::string& name);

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
  /// The range, if it is not [0, 1].
  std::optional<Expression> from{};
  std::optional<Expression> to{};
};

struct Claim {
  std::string id;
  std::string title;
  std::optional<ClaimVerdict> expected = ClaimVerdict::proved;
  /// Empty if the rule is the caller's.
  std::optional<Scheme> scheme = Scheme{};
  std::vector<Hypothesis> hypotheses{};
  /// Comparisons such as "a <= b". Scope says what formulas may use.
  std::vector<std::string> conditions{};
  Quantity quantity{};
  Relation relation = Relation::at_most;
  std::string bound{};
  /// A factor of the bound that depends only on m or r. The bound's shape leaves it out.
  std::string constant = "1";
  std::vector<Norm> norms{};
  /// Each is "name = formula".
  std::vector<std::string> definitions{};
  /// If not empty, the claim is made for each j from this formula to `last_j`.
  std::string first_j{};
  std::string last_j = "n";
  /// In an erratum: what is wrong with it.
  std::string flaw{};
  std::vector<Trial> trials{};
  /// From a user's text. Its grids may run downwards, and its trends get a second test.
  bool is_own = false;
};

/// The g of the paper's last example.
inline constexpr const char* bent_phase = "(sin(pi*x/2)+2*x)/3";

[[nodiscard]] const std::vector<Claim>& paper_claims();
/// Each misprint or gap, followed by its correction.
[[nodiscard]] std::vector<Claim> errata_claims();
/// The theorems with a formula for their constant.
[[nodiscard]] std::vector<Claim> explicit_claims();
[[nodiscard]] std::vector<Claim> lemma_claims();
/// Reads the format of docs/own-work.md. Throws InputError with the line and the cause.
[[nodiscard]] std::vector<Claim> read_claims(std::string_view text);
/// Those that `verify` checks.
[[nodiscard]] std::vector<Claim> chosen_claims(const std::vector<std::string>& ids, const VerifyOptions& options);

/// A claim under another name. A correction has the name of what it corrects, and "-corrected".
[[nodiscard]] Claim variant(Claim claim, const std::string& id, const std::string& title, ClaimVerdict expected);
[[nodiscard]] Claim correction(const Claim& claim, const std::string& title, ClaimVerdict expected);
/// The same grids on each of the problems, after the other trials.
[[nodiscard]] std::vector<Trial> on(const std::vector<std::pair<std::string, std::string>>& problems,
                                    const std::vector<Grid>& grids, std::vector<Trial> others = {});
/// Throws InputError if there is none.
[[nodiscard]] Claim find_claim(const std::vector<Claim>& claims, const std::string& id);
[[nodiscard]] bool reads(const Claim& claim, const std::string& variable);
[[nodiscard]] bool runs_rule(const Claim& claim);
[[nodiscard]] ClaimSummary summarise(const Claim& claim);

[[nodiscard]] bool is_norm(std::string_view name);
/// Throws OutsideHypotheses if f or g is not of the kind that has this norm.
[[nodiscard]] Bracket norm_of(const Norm& norm, const Subject& subject, const Scope& scope, const Deadline& deadline);

/// Checks the hypotheses at one point, and encloses both sides. `variables` gains n, mu and the j with the worst
/// result, if the claim chooses them. Throws OutsideHypotheses, Refusal, or InputError for a rule past its limits.
[[nodiscard]] ClaimPoint evaluate_point(const Claim& claim, const Subject& subject, Expression::Parameters& variables,
                                        const VerifyOptions& options);
/// The same for the right-hand side alone, of a claim without j. `variables` must have n.
[[nodiscard]] Bracket evaluate_bound(const Claim& claim, const Subject& subject, Expression::Parameters variables,
                                     const Deadline& deadline);

/// Compares the two sides. A sampled claim gets no verdict, unless the point is of no use.
void judge_point(ClaimPoint& point, Relation relation);
/// Whether `a` speaks more against a claim than `b` does.
[[nodiscard]] bool is_worse(const ClaimPoint& a, const ClaimPoint& b);
/// Gives a verdict to each series, and to the claim.
void judge(const Claim& claim, ClaimResult& result);

/// The numbers of the theorems on the two parts of CMFP or CMFE in the singular form, such as "4.5" and "4.8".
struct PartTheorems {
  std::string near;
  std::string far;
};
[[nodiscard]] PartTheorems theorems_on(const rules::Parameters<double>& used);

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
