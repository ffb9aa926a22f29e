#pragma once
// The fields of each kind of result. Proved numbers are decimal text, rounded outward.
// All results of one request have the same fields, lists apart, since those are the columns of a table.

#include <optional>
#include <oscquad/audit.hpp>
#include <oscquad/rounding.hpp>
#include <string>

#include "request/fields.hpp"
#include "request/requests.hpp"

namespace oscquad::request {

/// `rounded` is shown if the request asks for a rounding.
[[nodiscard]] Fields enclosure_fields(const Enclosure& result, const IntegrateRequest& request,
                                      const Rounded& rounded = {});

/// A rule's result, with the proof of its error if that was asked for.
struct AuditedRule {
  RuleResult result;
  std::optional<Audit> proof{};
  /// For CMFP and CMFE, beside a proof.
  std::optional<APrioriBound> a_priori{};
};

/// The proof gets the time that the rule has left.
[[nodiscard]] AuditedRule audited(RuleResult result, const RuleOptions& options, bool with_proof);
/// Why the result falls short; empty if it does not.
[[nodiscard]] std::string shortfall(const AuditedRule& rule);
[[nodiscard]] Fields rule_fields(const AuditedRule& rule, const RuleOptions& options, const Digits& digits);
/// A piece's parameters, and the end towards which it is graded.
[[nodiscard]] Fields parameter_fields(const rules::Parameters<double>& used);
[[nodiscard]] const std::string& graded_end(const RulePiece& piece);
/// A bound that is missing is "inf".
[[nodiscard]] Fields error_fields(const Audit& proof);

[[nodiscard]] Fields judgement_fields(const Judgement& judgement, const Digits& digits);

[[nodiscard]] Fields summary_fields(const ClaimSummary& claim);
[[nodiscard]] Fields claim_fields(const ClaimResult& result, const Digits& digits);
[[nodiscard]] Fields point_fields(const ClaimPoint& point, const Digits& digits);
/// The points with this verdict, or all.
[[nodiscard]] long count_points(const ClaimResult& result, std::optional<ClaimVerdict> verdict = {});

/// These take numbers far outside the range of double. A ball stands for its midpoint, and is "inf" unless finite.
[[nodiscard]] std::string significant(const Mpfr& x, int digits, mpfr_rnd_t direction = MPFR_RNDN);
[[nodiscard]] std::string significant(const Ball& x, int digits, mpfr_rnd_t direction);

}  // namespace oscquad::request
