#include <algorithm>
#include <cmath>
#include <oscquad/audit.hpp>
#include <oscquad/integrate.hpp>

#include <oscquad/detail/conversion.hpp>
#include "audit/rule_output.hpp"
#include "expression/constant.hpp"
#include "rules/recipe.hpp"

namespace oscquad {
namespace {

using detail::Deadline;
using detail::Recipe;
using detail::RuleOutput;

/// Contains the binary number and the decimal printed for it.
Ball as_reported(const Mpfr& value, const std::string& text) {
  Ball printed{0, 2 * value.bits() + 64};
  if (arb_set_str(printed.raw(), text.c_str(), printed.bits()) != 0)
    throw InputError{"the result's text is not a number"};
  return hull(printed, detail::to_ball(value));
}

int highest_degree(const Recipe& recipe) {
  int degree = 0;
  for (const detail::UnitPiece& piece : recipe.pieces) {
    degree = std::max(degree, piece.parameters.m.value_or(0));
    for (const int own : piece.counts.degrees) degree = std::max(degree, own);
  }
  return degree;
}

/// The bits that the phase κg spends before the point.
long phase_bits(const Problem& problem) {
  const Ball kappa = abs(detail::enclose(problem.kappa, Ball::default_bits));
  return kappa.is_finite() && kappa > 1 ? arf_abs_bound_lt_2exp_si(arb_midref(kappa.raw())) : 0;
}

/// The rule in balls, with the precision raised until `accuracy` bits are left. A value that is zero never gets there.
ComplexBall enclose_rule_accurately(const RuleOutput& output, long accuracy, const Ball& scale,
                                    const Deadline& deadline) {
  constexpr int most_attempts = 6;
  constexpr long guard_bits = 48;        // For the sum, so that the first attempt usually serves.
  constexpr long phase_guard_bits = 16;  // For a g that is well above 1.
  constexpr long bits_per_degree = 3;    // What radii grow by in the recurrences and the solve.
  long bits =
      accuracy + guard_bits + std::max(phase_bits(output.problem) + phase_guard_bits, bits_per_degree * output.degree);
  ComplexBall value = ComplexBall::indeterminate();
  for (int attempt = 0; attempt < most_attempts; ++attempt, bits *= 2) {
    value = output.enclose_exact(bits, deadline);
    if (!value.is_finite()) continue;
    if (!scale.is_positive() || value.rad() <= ldexp(scale, -accuracy)) break;
  }
  return value;
}

/// Far below the rule's value. It ends the search for digits of an integral that is zero.
Expression negligible(const ComplexBall& value, long accuracy) {
  const Ball size = abs(value.mid());
  const long exponent = size.is_zero() ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(size.raw()));
  return pow(Expression{2}, exponent - 2 * accuracy);
}

/// Encloses the integral and the rule's exact output, again more tightly while their difference is lost in the radii.
void enclose_both(Audit& audit, const RuleOutput& output, double time_limit) {
  constexpr int most_passes = 2;   // A truncation that is zero is never told from the radii.
  constexpr long extra_bits = 40;  // The truncation may be far below the rounding.
  constexpr long sharp_bits = 10;  // The three digits that are shown.
  const Deadline deadline{time_limit};
  const double digits_per_bit = std::log10(2.0);
  long accuracy = output.bits + extra_bits;
  for (int pass = 0; pass < most_passes; ++pass, accuracy *= 2) {
    const long digits = std::min(max_digits, std::lround(static_cast<double>(accuracy) * digits_per_bit));
    const double time_left = time_limit - deadline.elapsed();
    if (time_left <= 0) throw detail::OutOfTime{};
    const Enclosure reference = integrate(
        output.problem, {.digits = digits, .abs_tol = negligible(output.value, accuracy), .time_limit = time_left});
    if (pass > 0 && reference.status != Status::certified) return;
    audit.integral = reference.value;
    if (reference.status == Status::refused) audit.reason = reference.reason;
    if (!output.enclose_exact) return;
    audit.exact_rule = enclose_rule_accurately(output, accuracy, abs(audit.integral), deadline);
    const ComplexBall truncation = audit.exact_rule - audit.integral;
    if (reference.status != Status::certified || ldexp(truncation.rad(), sharp_bits) <= abs(truncation)) return;
  }
}

Ball upper_bound(const Ball& x) { return x.is_finite() ? x.upper() : Ball::indeterminate(); }

std::string missing_bound_reason(const Audit& audit) {
  if (!audit.reason.empty()) return audit.reason;
  if (!audit.integral.is_nonzero()) return "the integral may be zero, so only absolute errors are bounded";
  return "the rule's exact output could not be enclosed";
}

}  // namespace

Audit detail::audit_output(const RuleOutput& output, double time_limit) {
  Audit audit;
  // What was enclosed before a limit struck still holds.
  try {
    enclose_both(audit, output, time_limit);
  } catch (const detail::Refusal& refusal) {
    audit.reason = refusal.what();
  } catch (const InputError& error) {
    audit.reason = error.what();
  }
  // Proof: docs/proofs.md, `rule-error`.
  const ComplexBall& reported = output.value;
  audit.absolute_error = {.total = upper_bound(abs(reported - audit.integral)),
                          .truncation = upper_bound(abs(audit.exact_rule - audit.integral)),
                          .rounding = upper_bound(abs(reported - audit.exact_rule))};
  const Ball size = abs(audit.integral);
  audit.error = {.total = upper_bound(audit.absolute_error.total / size),
                 .truncation = upper_bound(audit.absolute_error.truncation / size),
                 .rounding = upper_bound(audit.absolute_error.rounding / size)};
  const Ball& last_bound = output.enclose_exact ? audit.error.truncation : audit.error.total;
  audit.reason = last_bound.is_finite() ? "" : missing_bound_reason(audit);
  return audit;
}

Audit audit(const RuleResult& result, double time_limit) {
  if (!result.recipe) throw InputError{"only a result of rule can be audited"};
  const Recipe& recipe = *result.recipe;
  RuleOutput output{
      .problem = recipe.problem,
      .value = {as_reported(result.value.re, result.text.re), as_reported(result.value.im, result.text.im)},
      .bits = result.value.re.bits(),
      .degree = highest_degree(recipe)};
  if (!recipe.adaptive) output.enclose_exact = std::bind_front(detail::enclose_rule, std::cref(recipe));
  return detail::audit_output(output, time_limit);
}

}  // namespace oscquad
