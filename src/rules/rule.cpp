#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <oscquad/integrate.hpp>
#include <oscquad/rule.hpp>
#include <string>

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

RuleResult run_in_chosen_arithmetic(Recipe& recipe, const RuleOptions& options, const Deadline& deadline) {
  if (options.arithmetic == Arithmetic::quad) return detail::run_recipe_in_quad(recipe, deadline);
  if (options.arithmetic == Arithmetic::binary64) {
    return detail::run_recipe<double>(recipe, std::numeric_limits<double>::digits, deadline);
  }
  const auto bits = static_cast<long>(std::ceil(static_cast<double>(options.digits) * std::log2(10.0))) + 1;
  return detail::run_recipe<Mpfr>(recipe, bits, deadline);
}

}  // namespace

RuleResult run_rule(const Problem& problem, const RuleOptions& options) {
  detail::require(options.time_limit > 0, "the time limit must be positive");
  if (options.arithmetic == Arithmetic::mpfr) {
    detail::require_between("the precision in digits", options.digits, 3, Goal::max_digits);
  }
  const Deadline deadline{options.time_limit};
  try {
    auto recipe = std::make_shared<Recipe>(detail::make_recipe(problem, options, deadline));
    RuleResult result = run_in_chosen_arithmetic(*recipe, options, deadline);
    result.text = {round_trip_text(result.value.re), round_trip_text(result.value.im)};
    result.recipe = std::move(recipe);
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
