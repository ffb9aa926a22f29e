#include <cmath>
#include <cstddef>
#include <memory>
#include <oscquad/rule.hpp>
#include <string>

#include "expression/algebra.hpp"
#include "expression/problem_checks.hpp"
#include "rules/automatic_pieces.hpp"
#include "rules/option_checks.hpp"
#include "rules/run_recipe.hpp"

namespace oscquad {
namespace {

using detail::Deadline;
using detail::Recipe;

std::string round_trip_text(const Mpfr& x) {
  const auto decimals = static_cast<int>(std::ceil(static_cast<double>(x.bits()) * std::log10(2.0)));
  constexpr std::size_t room_for_sign_and_exponent = 32;
  std::string text(static_cast<std::size_t>(decimals) + room_for_sign_and_exponent, '\0');
  text.resize(static_cast<std::size_t>(mpfr_snprintf(text.data(), text.size(), "%.*Re", decimals, x.raw())));
  return text;
}

RuleResult run_papers_rule(const Problem& problem, const RuleOptions& options, const Deadline& deadline) {
  auto recipe = std::make_shared<Recipe>(detail::make_recipe(problem, options, deadline));
  const long bits = options.precision.bits();
  RuleResult result;
  switch (options.precision.kind()) {
    case Precision::Kind::binary64: result = detail::run_recipe<double>(*recipe, bits, deadline); break;
    case Precision::Kind::quad: result = detail::run_recipe_in_quad(*recipe, deadline); break;
    case Precision::Kind::mpfr: result = detail::run_recipe<Mpfr>(*recipe, bits, deadline); break;
  }
  result.recipe = std::move(recipe);
  return result;
}

RuleResult run_automatic_rule(const Problem& problem, const RuleOptions& options, const Deadline& deadline) {
  const detail::AutomaticTask task{detail::automatic_pieces(problem, deadline), problem.kernel, options.tol};
  RuleResult result;
  switch (options.precision.kind()) {
    case Precision::Kind::binary64: result = detail::run_automatic_in_double(task, deadline); break;
    case Precision::Kind::quad: result = detail::run_automatic_in_quad(task, deadline); break;
    case Precision::Kind::mpfr: result = detail::run_automatic_in_mpfr(task, options.precision.bits(), deadline); break;
  }
  result.recipe = std::make_shared<Recipe>(Recipe{.problem = problem, .pieces = {}, .adaptive = true});
  return result;
}

}  // namespace

RuleResult rule(const Problem& problem, const RuleOptions& options) {
  detail::require(options.time_limit > 0, "the time limit must be positive");
  detail::check_options(options);
  detail::require_kappa(problem);
  const Deadline deadline{options.time_limit};
  const auto run = options.method == rules::Method::automatic ? run_automatic_rule : run_papers_rule;
  try {
    RuleResult result = run(problem, options, deadline);
    result.text = {round_trip_text(result.value.re), round_trip_text(result.value.im)};
    result.seconds = deadline.elapsed();
    return result;
  } catch (const detail::OutOfTime&) {
    throw InputError{
        "the rule did not finish within the time limit; raise it, or lower the precision or the parameters"};
  } catch (const detail::Refusal& refusal) {
    throw InputError{std::string{"could not establish the rule's hypotheses: "} + refusal.what()};
  }
}

}  // namespace oscquad
