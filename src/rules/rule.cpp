#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <oscquad/integrate.hpp>
#include <oscquad/rule.hpp>
#include <string>

#include "expression/algebra.hpp"
#include "expression/problem_checks.hpp"
#include "rules/automatic_pieces.hpp"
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

long bits_for(long digits) { return static_cast<long>(std::ceil(static_cast<double>(digits) * std::log2(10.0))) + 1; }

RuleResult run_in_chosen_arithmetic(Recipe& recipe, const RuleOptions& options, const Deadline& deadline) {
  if (options.arithmetic == Arithmetic::quad) return detail::run_recipe_in_quad(recipe, deadline);
  if (options.arithmetic == Arithmetic::binary64) {
    return detail::run_recipe<double>(recipe, std::numeric_limits<double>::digits, deadline);
  }
  return detail::run_recipe<Mpfr>(recipe, bits_for(options.digits), deadline);
}

AutomaticRuleResult run_in_chosen_arithmetic(const detail::AutomaticTask& task, const AutomaticRuleOptions& options,
                                             const Deadline& deadline) {
  if (options.arithmetic == Arithmetic::quad) return detail::run_automatic_in_quad(task, deadline);
  if (options.arithmetic == Arithmetic::binary64) return detail::run_automatic_in_double(task, deadline);
  return detail::run_automatic_in_mpfr(task, bits_for(options.digits), deadline);
}

/// Runs a rule against the clock, adds its text and time, and reports what stopped it as an InputError.
template <class Run>
auto timed(double time_limit, const Run& run) {
  detail::require(time_limit > 0, "the time limit must be positive");
  const Deadline deadline{time_limit};
  try {
    auto result = run(deadline);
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

}  // namespace

RuleResult run_rule(const Problem& problem, const RuleOptions& options) {
  if (options.arithmetic == Arithmetic::mpfr) {
    detail::require_between("the precision in digits", options.digits, 3, Goal::max_digits);
  }
  return timed(options.time_limit, [&](const Deadline& deadline) {
    auto recipe = std::make_shared<Recipe>(detail::make_recipe(problem, options, deadline));
    RuleResult result = run_in_chosen_arithmetic(*recipe, options, deadline);
    result.recipe = std::move(recipe);
    return result;
  });
}

AutomaticRuleResult run_automatic_rule(const Problem& problem, const AutomaticRuleOptions& options) {
  if (options.arithmetic == Arithmetic::mpfr) {
    detail::require_between("the precision in digits", options.digits, 3, AutomaticRuleOptions::max_digits);
  }
  if (const std::optional<Expression>& tolerance = options.tolerance) {
    detail::require(!(*tolerance)->has_x && detail::infinite_sign(*tolerance) == 0 && detail::sign_of(*tolerance),
                    "the tolerance must be a real constant");
  }
  return timed(options.time_limit, [&](const Deadline& deadline) {
    const detail::AutomaticTask task{detail::automatic_pieces(problem, deadline), problem.kernel, options.tolerance};
    AutomaticRuleResult result = run_in_chosen_arithmetic(task, options, deadline);
    result.recipe = std::make_shared<Recipe>(Recipe{.problem = problem, .pieces = {}, .adaptive = true});
    return result;
  });
}

}  // namespace oscquad
