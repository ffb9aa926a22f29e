#include "theorems/claim.hpp"

#include <algorithm>
#include <cmath>

#include "expression/constant.hpp"
#include "expression/lexer.hpp"

namespace oscquad::detail {
namespace {

std::string joined(const std::string& opening, const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? opening : ", ").append(part);
  return text;
}

std::string norm_text(const Norm& norm) {
  const bool is_single = norm.lowest == norm.highest;
  if (norm.name == "Psi" && is_single) return "max|Psi^(" + norm.lowest + ")|";
  if (norm.name == "Psi" && norm.lowest == "0") return "max|Psi^(j)| over j <= " + norm.highest;
  return norm.name + "(" + norm.lowest + (is_single ? "" : ", " + norm.highest) + ")";
}

const std::map<std::string_view, Ball (*)(const Instance&)>& measures() {
  static const std::map<std::string_view, Ball (*)(const Instance&)> all{
      {"error", rule_error}, {"relative_error", rule_relative_error}, {"evaluations", rule_evaluations}};
  return all;
}

}  // namespace

bool is_measured(std::string_view name) { return measures().contains(name); }

Quantity quantity_named(const std::string& name) {
  return is_measured(name) ? Quantity{name, measures().at(name)} : Quantity{name, {}};
}

bool runs_rule(const Claim& claim) {
  return is_measured(claim.quantity.name) || std::ranges::count(tokenize(claim.bound), "evaluations", &Token::text) > 0;
}

Claim variant(Claim claim, const std::string& id, const std::string& title, ClaimVerdict expected) {
  claim.id = id;
  claim.title = title;
  claim.expected = expected;
  claim.flaw.clear();
  return claim;
}

Claim correction(const Claim& claim, const std::string& title, ClaimVerdict expected) {
  return variant(claim, claim.id + "-corrected", title, expected);
}

std::vector<Trial> on(const std::vector<std::pair<std::string, std::string>>& problems, const std::vector<Grid>& grids,
                      std::vector<Trial> others) {
  for (const auto& [amplitude, phase] : problems) others.push_back({amplitude, phase, grids});
  return others;
}

bool reads(const Claim& claim, const std::string& variable) {
  return std::ranges::count(claim.trials.front().grids, variable, &Grid::variable) > 0;
}

Claim find_claim(const std::vector<Claim>& claims, const std::string& id) {
  const auto found = std::ranges::find(claims, id, &Claim::id);
  if (found == claims.end()) throw InputError{"there is no claim " + in_quotes(id) + "; `list_claims()` names them"};
  return *found;
}

ClaimSummary summarise(const Claim& claim) {
  std::string bound = claim.bound;
  for (const Norm& norm : claim.norms) bound += " * " + norm_text(norm);
  std::string statement = claim.quantity.name;
  switch (claim.relation) {
    case Relation::at_most: statement += " <= " + bound; break;
    case Relation::below: statement += " < " + bound; break;
    case Relation::big_o: statement += is_product(claim.bound) ? " <= c * " + bound : " <= c * (" + bound + ")"; break;
    case Relation::little_o: statement += " = o(" + bound + ")"; break;
  }
  if (!claim.first_j.empty()) statement += " for each j from " + claim.first_j + " to " + claim.last_j;
  statement += joined(", where ", claim.definitions) + joined("; if ", claim.conditions);
  return {claim.id, claim.title, statement, claim.expected, is_sampled(claim.relation)};
}

Shape shape_of(const Claim& claim, const Expression::Parameters& variables) {
  const Deadline unlimited{HUGE_VAL};
  static const Subject plain{1, Expression::x(), unlimited};
  const Scope given{variables, claim.definitions, &plain, unlimited};
  const auto admits = [&](const std::string& condition) {
    return !given.uses(condition, "n") || given.holds(condition);
  };
  // The mesh keeps the true σ.
  const Scope scope = given.with("K", given["K"]).with("sigma", 1);
  return {enclose_accurately(scope[claim.bound] / scope[claim.constant], claim_bits).real(),
          std::ranges::all_of(claim.conditions, admits)};
}

}  // namespace oscquad::detail
