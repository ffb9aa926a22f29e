// The explicit theorems, applied to the pieces of a rule that has run.

#include <algorithm>
#include <memory>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "rules/recipe.hpp"
#include "theorems/claim.hpp"
#include "theorems/supremum.hpp"

namespace oscquad {
namespace detail {
namespace {

/// A list of κ asks for the same norms again and again.
std::shared_ptr<const Subject> shared_subject(const Expression& f, const Expression& g, const Deadline& deadline) {
  constexpr std::size_t most_kept = 64;
  static Memo<std::map<std::string, std::shared_ptr<const Subject>>> known{most_kept};
  const auto examine = [&] {
    auto subject = std::make_shared<const Subject>(f, g, deadline);
    deadline.check();  // Running out of time is not a fact about f and g.
    return subject;
  };
  return known.recall_or(f.to_string() + ";" + g.to_string(), examine, [](const auto& /*any*/) { return 1; });
}

/// The Filon part comes first, since its conditions fail most often.
std::vector<std::string> theorems_for(const rules::Parameters<double>& used) {
  const bool polynomial = used.method == rules::Method::cmfp;
  if (used.form == rules::Form::smooth) return {polynomial ? "proposition-3.1" : "theorem-3.5-explicit"};
  const auto [near, far] = theorems_on(used);
  return {"theorem-" + far + "-explicit", "theorem-" + near + "-explicit"};
}

Expression::Parameters variables_on(const UnitPiece& piece, const rules::Parameters<double>& used, Part part) {
  return {{"kappa", decided_direction(0, piece.kappa) * piece.kappa},
          {"n", used.n.value_or(0)},
          {"m", (part == Part::near ? used.gauss_points : used.m).value_or(0)},
          {"s", used.s.value_or(0)},
          {"mu", piece.parameters.mu.value_or(0)},
          {"gamma", piece.parameters.gamma.value_or(used.gamma.value_or(0))},
          {"epsilon", used.epsilon.value_or(0)}};
}

/// The rule samples σ, and the theorems speak of the mesh for its true value.
void require_papers_mesh(const UnitPiece& piece, const Subject& subject) {
  const Ball sampled =
      leading_derivative(piece.phase, piece.parameters.stationary_order, piece.sigma_point, claim_bits);
  const Ball sigma = enclose_accurately(subject.symbols().at("sigma"), claim_bits).real();
  if (!max(sampled, 1).overlaps(max(sigma, 1))) throw OutsideHypotheses{"the rule did not find the exact sigma"};
}

/// Adds the bounds for one piece, and their names. Proof: docs/proofs.md, `a-priori`.
void add_piece(const UnitPiece& piece, const rules::Parameters<double>& used, Ball& sum, std::vector<std::string>& ids,
               const Deadline& deadline) {
  static const std::vector<Claim> claims = chosen_claims({}, {});
  const Expression increasing = decided_direction(0, substitute(piece.phase, 1)) * piece.phase;
  const std::shared_ptr<const Subject> subject = shared_subject(piece.amplitude, increasing, deadline);
  const std::vector<std::string> theorems = theorems_for(used);
  for (const std::string& id : theorems) {
    const Claim claim = find_claim(claims, id);
    try {
      if (used.form == rules::Form::singular) require_papers_mesh(piece, *subject);
      sum += evaluate_bound(claim, *subject, variables_on(piece, used, claim.scheme.value().part), deadline).high;
    } catch (const OutsideHypotheses& cause) {
      throw Refusal{id + " does not apply: " + cause.what()};
    }
  }
  ids.insert(ids.end(), theorems.rbegin(), theorems.rend());
}

APrioriBound find_a_priori(const RuleResult& result, const Audit& proof, const Deadline& deadline) {
  constexpr std::size_t most_pieces = 8;  // The norms of a piece can take longer than the rule and its proof.
  const auto is_covered = [](const RulePiece& piece) {
    return piece.parameters.method == rules::Method::cmfp || piece.parameters.method == rules::Method::cmfe;
  };
  if (result.pieces.empty() || !is_covered(result.pieces.front()))
    throw Refusal{"the theorems are about cmfp and cmfe"};
  if (result.pieces.size() > most_pieces) throw Refusal{"it is not computed for more than 8 pieces"};
  Ball sum;
  std::vector<std::string> ids;
  for (std::size_t k = 0; k < result.pieces.size(); ++k) {
    add_piece(result.recipe->pieces.at(k), result.pieces[k].parameters, sum, ids, deadline);
  }
  if (!sum.is_finite()) throw Refusal{"the derivatives of f or Psi could not be bounded"};
  APrioriBound bound{.absolute = sum.upper(), .relative = ends_of(sum.upper() / abs(proof.integral)).high};
  if (!proof.absolute_error.truncation.is_finite() || !(proof.absolute_error.truncation <= bound.absolute)) {
    throw Refusal{"the proved truncation does not confirm it"};
  }
  for (const std::string& id : ids) {
    if (bound.source.find(id) == std::string::npos) bound.source += (bound.source.empty() ? "" : ", ") + id;
  }
  return bound;
}

}  // namespace
}  // namespace detail

APrioriBound a_priori_bound(const RuleResult& result, const Audit& proof, double time_limit) {
  if (!result.recipe) throw InputError{"only a result of rule has an a-priori bound"};
  const detail::Deadline deadline{time_limit};
  const detail::DeadlineScope heeded{deadline};
  try {
    return detail::find_a_priori(result, proof, deadline);
  } catch (const detail::Refusal& cause) {
    return {.reason = cause.what()};
  } catch (const InputError& cause) {
    return {.reason = cause.what()};
  }
}

}  // namespace oscquad
