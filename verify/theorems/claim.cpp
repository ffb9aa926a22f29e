#include "theorems/claim.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/rules/detail/limits.hpp>

#include "expression/constant.hpp"
#include "expression/lexer.hpp"

namespace oscquad::detail {
namespace {

using Symbols = Expression::Parameters;

std::string joined(const std::string& opening, const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? opening : ", ").append(part);
  return text;
}

Expression ceiling(const Expression& value) {
  const double estimate = enclose_accurately(value, claim_bits).real().to_double();
  constexpr double largest = 1e15;  // Up to here a double tells integers apart.
  if (!(std::abs(estimate) < largest)) throw Refusal{"a count in the bound is too large"};
  const long nearest = std::lround(estimate);
  const long count = decided_direction(nearest, value) > 0 ? nearest + 1 : nearest;
  if (decided_direction(count - 1, value) <= 0 || decided_direction(value, count) < 0) {
    throw Refusal{"a count in the bound cannot be decided"};
  }
  return count;
}

void define(Symbols& symbols, const std::string& definition) {
  const std::size_t equals = definition.find(" = ");
  const std::string formula = definition.substr(equals + 3);
  const bool rounded = formula.starts_with("ceil(");
  const Expression value = Expression::parse(formula.substr(rounded ? 4 : 0), symbols);
  symbols[definition.substr(0, equals)] = rounded ? ceiling(value) : value;
}

bool holds(const std::string& condition, const Symbols& symbols) {
  const std::size_t sign = condition.find('<');
  const bool strict = condition[sign + 1] != '=';
  const int margin = decided_direction(Expression::parse(condition.substr(0, sign), symbols),
                                       Expression::parse(condition.substr(sign + 2), symbols));
  return margin > 0 || (margin == 0 && !strict);
}

/// The symbols of a problem, with the variables and all that follows from them.
Symbols symbols_at(Symbols symbols, const Symbols& variables) {
  // The language has a function called gamma.
  for (const auto& [name, value] : variables) symbols[name == "gamma" ? "gam" : name] = value;
  define(symbols, "alpha = (1+mu)/(r+1)-1");
  if (!symbols.contains("kappa")) return symbols;
  if (!holds("0 < kappa", symbols)) throw OutsideHypotheses{"0 < kappa fails"};
  define(symbols, holds("1 < sigma", symbols) ? "K = kappa*sigma" : "K = kappa");
  define(symbols, "lambda = K^(-1/(r+1))");
  return symbols;
}

bool mentions_n(const std::string& condition) { return condition.find('n') != std::string::npos; }

std::optional<std::string> failed_condition(const Claim& claim, const Symbols& symbols) {
  for (const std::string& condition : claim.conditions) {
    if (!holds(condition, symbols)) return condition;
  }
  return std::nullopt;
}

Expression least_admissible_n(const Claim& claim, Symbols symbols, const Deadline& deadline) {
  constexpr int most = 4000;  // A rule with more intervals could not be measured in time.
  std::optional<std::string> failure;
  for (int n = 1; n <= most; ++n) {
    deadline.check();
    symbols["n"] = n;
    failure = failed_condition(claim, symbols);
    if (!failure) return n;
    // A condition without n fails for every n.
    if (!mentions_n(*failure)) throw OutsideHypotheses{*failure + " fails"};
  }
  throw OutsideHypotheses{failure.value_or("") + " fails for every n up to " + std::to_string(most)};
}

Ball non_negative_lower(const Ball& x) { return x.is_positive() ? x.lower() : Ball{}; }

Bracket bracket(const Ball& x) { return {non_negative_lower(x), x.is_finite() ? x.upper() : Ball::indeterminate()}; }

Bracket bound_of(const Claim& claim, const Instance& instance) {
  const Ball factor = enclose_accurately(Expression::parse(claim.bound, *instance.symbols), claim_bits).real();
  if (claim.norm == Norm::none) return bracket(factor);
  const bool all = claim.norm == Norm::all_derivatives;
  const long size = instance.integer(all ? "n" : "m");
  const long degree = all ? size * (size - 1) : size;
  require_between("the degree of a panel", degree, 1, max_degree);
  const Bracket norm = instance.subject->norm({all ? 0 : degree + 1, degree + 1}, *instance.deadline);
  return {bracket(factor * norm.low).low, bracket(factor * norm.high).high};
}

}  // namespace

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
  if (claim.norm == Norm::next_derivative) bound += " * max|Psi^(m+1)|";
  if (claim.norm == Norm::all_derivatives) bound += " * max|Psi^(j)| over j <= n*(n-1)+1";
  std::string statement = claim.quantity.name;
  switch (claim.relation) {
    case Relation::at_most: statement += " <= " + bound; break;
    case Relation::big_o: statement += " <= c * " + bound; break;
    case Relation::little_o: statement += " = o(" + bound + ")"; break;
  }
  statement += joined(", where ", claim.definitions) + joined("; if ", claim.conditions);
  return {claim.id, claim.title, statement, claim.expected, claim.relation != Relation::at_most};
}

Shape shape_of(const Claim& claim, const Symbols& variables) {
  Symbols symbols = symbols_at({}, variables);
  const auto admits = [&](const std::string& condition) { return !mentions_n(condition) || holds(condition, symbols); };
  const bool admits_n = std::ranges::all_of(claim.conditions, admits);
  for (const char* name : {"sigma", "delta", "g1"}) symbols[name] = 1;
  for (const std::string& definition : claim.definitions) define(symbols, definition);
  const Expression shape = Expression::parse(claim.bound, symbols) / Expression::parse(claim.constant, symbols);
  return {enclose_accurately(shape, claim_bits).real(), admits_n};
}

void evaluate_point(const Claim& claim, const Subject& subject, Symbols& variables, rules::Nodes nodes,
                    double time_limit, ClaimPoint& point) {
  const Deadline deadline{time_limit};
  Symbols symbols = symbols_at(subject.symbols(), variables);
  if (reads(claim, "mu")) variables["mu"] = symbols["mu"];
  for (const Hypothesis hypothesis : claim.hypotheses) subject.require(hypothesis, symbols["mu"], deadline);
  if (reads(claim, "n") && !variables.contains("n")) {
    variables["n"] = least_admissible_n(claim, symbols, deadline);
    symbols["n"] = variables["n"];
  }
  if (const auto failure = failed_condition(claim, symbols)) throw OutsideHypotheses{*failure + " fails"};
  for (const std::string& definition : claim.definitions) define(symbols, definition);

  Instance instance{&subject, &claim.scheme, &symbols, nodes, {}, &deadline, time_limit};
  point.bound = bound_of(claim, instance);
  instance.scale = point.bound.low;
  point.measured = bracket(claim.quantity.measure(instance));
  point.ratio = {bracket(point.measured.low / point.bound.high).low,
                 bracket(point.measured.high / point.bound.low).high};
}

}  // namespace oscquad::detail
