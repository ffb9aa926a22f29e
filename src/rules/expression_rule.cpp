#include <cmath>
#include <cstddef>
#include <oscquad/rule.hpp>
#include <oscquad/rules/detail/limits.hpp>
#include <string>

#include "expression/problem_checks.hpp"
#include "rules/automatic_pieces.hpp"
#include "rules/option_checks.hpp"
#include "rules/recipe.hpp"

namespace oscquad {
namespace {

std::string round_trip_text(const Mpfr& x) {
  const auto decimals = static_cast<int>(std::ceil(static_cast<double>(x.bits()) * std::log10(2.0)));
  constexpr std::size_t room_for_sign_and_exponent = 32;
  std::string text(static_cast<std::size_t>(decimals) + room_for_sign_and_exponent, '\0');
  text.resize(static_cast<std::size_t>(mpfr_snprintf(text.data(), text.size(), "%.*Re", decimals, x.raw())));
  return text;
}

}  // namespace

RuleResult rule(const Problem& problem, const RuleOptions& options) {
  detail::require(options.time_limit > 0, "the time limit must be positive");
  detail::check_options(options);
  detail::require_kappa(problem);
  const detail::Deadline deadline{options.time_limit};
  const auto run = options.method == rules::Method::automatic ? detail::run_automatic_rule : detail::run_papers_rule;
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
