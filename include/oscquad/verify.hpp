#pragma once
// Checks the claims of Ma & Xu's paper, or the caller's. docs/claims.md explains the claims and the verdicts.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <oscquad/audit.hpp>
#include <oscquad/bracket.hpp>
#include <oscquad/errors.hpp>
#include <oscquad/expression.hpp>
#include <oscquad/own_rule.hpp>
#include <oscquad/rules/parameters.hpp>
#include <string>
#include <vector>

namespace oscquad {

/// `proved` and `refuted` are conclusions of ball arithmetic about the points of a grid. `consistent` and
/// `inconsistent` describe a trend, and prove nothing.
enum class ClaimVerdict : std::uint8_t { proved, refuted, undecided, consistent, inconsistent, outside_hypotheses };

[[nodiscard]] std::string to_string(ClaimVerdict verdict);

struct ClaimSummary {
  std::string id;
  std::string title;
  /// Made from the formulas that are evaluated.
  std::string statement;
  /// The verdict on the built-in problems. A result for other problems or grids has none.
  std::optional<ClaimVerdict> expected;
  /// The bound has an unnamed constant c.
  bool sampled = false;
};

/// Whatever is left empty is the claim's own.
struct VerifyOptions {
  std::optional<Expression> amplitude{};
  /// These three need an amplitude. The range is mapped linearly onto the paper's [0, 1].
  std::optional<Expression> phase{};
  std::optional<Expression> from{};
  std::optional<Expression> to{};
  /// By name: kappa, n, m, s, mu, gamma, epsilon.
  std::map<std::string, std::vector<Expression>> grids{};
  /// The paper's are equispaced.
  std::optional<rules::Nodes> nodes{};
  /// Longer and finer built-in grids.
  bool large = false;
  std::size_t threads = 1;
  /// In seconds, for each point.
  double time_limit = 60;
  /// Called on the calling thread after each point, with the number of points in the whole run.
  std::function<void(std::size_t total)> on_point{};
  /// The text of the caller's own claims, in the place of the paper's. docs/own-work.md describes the format.
  std::optional<std::string> claims{};
  /// The caller's own rule, in the place of those that the claims name. It gets the variables of each point.
  std::optional<OwnRule> rule{};
};

/// One point of a grid.
struct ClaimPoint {
  /// Such as "kappa=100, m=4, n=7".
  std::string parameters;
  /// The value of the variable that the series varies.
  Ball position;
  /// The left-hand side, the right-hand side with c = 1, and their quotient.
  Bracket measured;
  Bracket bound;
  Bracket ratio;
  /// Empty where a sampled claim was measured, since one point says nothing about it.
  std::optional<ClaimVerdict> verdict;
  std::string reason;
};

/// Fitted to the later half of a series. They prove nothing.
struct Rates {
  double observed = 0;
  double stated = 0;
  /// Factors for each unit step of the variable, rather than slopes on log-log axes.
  bool per_step = false;
};

/// Points that differ in one variable, in increasing order of it, unless the caller's own claim lists it downwards.
struct ClaimSeries {
  std::string problem;
  std::string variable;
  std::vector<ClaimPoint> points;
  ClaimVerdict verdict = ClaimVerdict::undecided;
  std::string reason;
  /// A proved upper bound on the ratios of the points that were measured: a c that suffices for them.
  Ball constant = Ball::indeterminate();
  std::optional<Rates> rates;
};

struct ClaimResult {
  ClaimSummary claim;
  ClaimVerdict verdict = ClaimVerdict::undecided;
  std::string reason;
  Ball constant = Ball::indeterminate();
  std::vector<ClaimSeries> series;

  /// The expected verdict came out or, if none is expected, nothing speaks against the claim or was left undecided.
  [[nodiscard]] bool passed() const;
};

[[nodiscard]] std::vector<ClaimSummary> list_claims();
/// Those in a text. Throws InputError with the line and the cause if it is malformed.
[[nodiscard]] std::vector<ClaimSummary> list_claims(const std::string& claims);

/// Checks the named claims. No names stand for all claims or, if the options change a problem or a grid, for the
/// theorems. Throws InputError for an unknown name, a malformed option, or a grid that no claim reads.
[[nodiscard]] std::vector<ClaimResult> verify(const std::vector<std::string>& ids = {},
                                              const VerifyOptions& options = {});

/// What the paper's theorems, with explicit constants, promise for the truncation of CMFP or CMFE.
struct APrioriBound {
  /// Proved upper bounds, as in Audit. They are not finite if there is a reason.
  Ball absolute = Ball::indeterminate();
  Ball relative = Ball::indeterminate();
  /// The claims that it is the sum of.
  std::string source{};
  /// Why there is none, such as a hypothesis that fails.
  std::string reason{};
};

/// `proof` is the audit of the result. The time limit is in seconds.
[[nodiscard]] APrioriBound a_priori_bound(const RuleResult& result, const Audit& proof, double time_limit = 60);

}  // namespace oscquad
