// The proved part of a check. Proof: docs/proofs.md, `judgement`.

#include <algorithm>
#include <cmath>
#include <oscquad/check.hpp>

#include "audit/diagnosis.hpp"
#include "ball/estimates.hpp"
#include "ball/refusal.hpp"
#include "expression/constant.hpp"

namespace oscquad {
namespace detail {
namespace {

/// A few more than a double has, and than the tolerance asks, so that the first reference usually decides.
constexpr long least_reference_digits = 20;
constexpr long spare_digits = 4;
/// No tie with the tolerance is given up at fewer digits, since these cost little.
constexpr long tie_digits = 1000;

void require_tolerance(const Expression& value, const std::string& name) {
  if (value->has_x || sign_of(value).value_or(-1) < 0) {
    throw InputError{name + " must be a finite real constant that is not negative"};
  }
}

void require_sound(const Computed& computed, const CheckOptions& options) {
  require_tolerance(options.tol, "the tolerance");
  require_tolerance(options.abs_tol, "the absolute tolerance");
  if (options.error) require_tolerance(*options.error, "the claimed error");
  if (computed.value && !enclose_accurately(*computed.value, Ball::default_bits).is_finite()) {
    throw InputError{"the value to check must be a finite constant"};
  }
}

/// Bounds on a modulus. The ball of |z| is far wider than this when z may be zero.
Bracket modulus_of(const ComplexBall& z) {
  if (!z.is_finite()) return {};
  Bracket modulus{Ball{0, z.bits()}, Ball{0, z.bits()}};
  acb_get_abs_lbound_arf(arb_midref(modulus.low.raw()), z.raw(), z.bits());
  acb_get_abs_ubound_arf(arb_midref(modulus.high.raw()), z.raw(), z.bits());
  return modulus;
}

Bracket quotient(const Bracket& a, const Bracket& b) {
  return {b.high.is_positive() ? (a.low / b.high).lower() : Ball::indeterminate(),
          b.low.is_positive() ? (a.high / b.low).upper() : Ball::indeterminate()};
}

/// Whether a <= b; nothing if the brackets do not tell.
std::optional<bool> is_at_most(const Bracket& a, const Bracket& b) {
  if (a.high <= b.low) return true;
  if (a.low > b.high) return false;
  return std::nullopt;
}

/// An exact value has as many correct digits as the reference.
double digits_of(const Ball& relative_error, long reference_digits) {
  if (!relative_error.is_finite()) return 0;
  const auto most = static_cast<double>(reference_digits);
  if (relative_error.is_zero()) return most;
  const Ball tenths = -10 * log(relative_error.with_bits(Ball::default_bits)) / log(Ball{10});
  return std::max(0.0, std::floor(arf_get_d(arb_midref(tenths.lower().raw()), ARF_RND_FLOOR))) / 10;
}

/// What one enclosure of the integral proves about the value.
Judgement compare(Enclosure reference, const Expression& value, const CheckOptions& options, long digits) {
  constexpr long guard_bits = 32;  // The comparison must not widen what the reference proves.
  const long bits = std::max(reference.value.bits(), 4 * digits) + guard_bits;
  const auto size_of = [bits](const Expression& constant) { return modulus_of(enclose_accurately(constant, bits)); };
  Judgement judgement;
  const Bracket size = modulus_of(reference.value.with_bits(bits));
  const Bracket error = modulus_of(enclose_accurately(value, bits) - reference.value);
  judgement.absolute_error = error;
  const bool is_wholly_wrong = is_literal_zero(value) && size.low.is_positive();
  judgement.relative_error = is_wholly_wrong ? Bracket{1, 1} : quotient(error, size);
  const bool is_exact = error.high.is_zero();
  judgement.correct_digits = digits_of(is_exact ? Ball{} : judgement.relative_error.high, digits);

  const Bracket tol = size_of(options.tol);
  const auto relatively = is_wholly_wrong
                              ? is_at_most(judgement.relative_error, tol)
                              : is_at_most(error, {(tol.low * size.low).lower(), (tol.high * size.high).upper()});
  const auto absolutely = is_at_most(error, size_of(options.abs_tol));
  if (relatively == true || absolutely == true) judgement.verdict = Verdict::pass;
  if (relatively == false && absolutely == false) judgement.verdict = Verdict::fail;
  if (options.error) judgement.honest = is_at_most(error, size_of(*options.error));
  judgement.reference = std::move(reference);
  return judgement;
}

long digits_asked_by(const Expression& tolerance) {
  if (is_literal_zero(tolerance)) return 0;
  const double digits = -log2_estimate(enclose_accurately(tolerance, Ball::default_bits)) * std::log10(2.0);
  return std::lround(std::clamp(digits, 0.0, double{max_digits}));
}

/// A radius that is small enough if the integral is zero, or very much smaller than the value.
Expression negligible(const Computed& computed, const CheckOptions& options, long digits) {
  const bool has_size = computed.value && !is_literal_zero(*computed.value);
  const Expression& scale = has_size ? *computed.value : options.abs_tol;
  if (computed.value && is_literal_zero(scale)) return 0;
  const double log2_scale = computed.value ? log2_estimate(enclose_accurately(scale, Ball::default_bits)) : 0;
  constexpr double least_exponent = -1e6;  // The power of two is written out in full.
  constexpr long bits_per_digit = 7;       // For twice the digits.
  return pow(Expression{2}, std::lround(std::clamp(log2_scale, least_exponent, 0.0)) - bits_per_digit * digits);
}

/// More digits would change nothing that is shown.
bool is_settled(const Judgement& judgement, const CheckOptions& options, long digits, long value_digits) {
  const Bracket& error = judgement.absolute_error;
  constexpr long sharpness = 100;  // The error is shown to about one part in this.
  const bool is_sharp = error.high * sharpness <= error.low * (sharpness + 1) || digits >= value_digits;
  return is_sharp && judgement.verdict != Verdict::undecided && (!options.error || judgement.honest);
}

Judgement judge(const Problem& problem, const Computed& computed, const CheckOptions& options,
                const Deadline& deadline) {
  const long first = std::max(least_reference_digits, digits_asked_by(options.tol) + spare_digits);
  // A value that agrees for much longer than it takes to write is probably exact, and no precision would show its
  // error.
  const long written = computed.value && is_number(*computed.value) ? (*computed.value)->number.height_bits() / 3 : 0;
  const long enough = std::max(first, written) + 2 * least_reference_digits;
  const long most = std::min(max_digits, std::max(4 * enough, tie_digits));
  IntegrateOptions goal{.digits = std::min(first, most), .time_limit = options.time_limit};
  std::optional<Judgement> best;
  while (true) {
    goal.abs_tol = negligible(computed, options, goal.digits);
    Enclosure reference = integrate(problem, goal);
    const bool is_last = reference.status != Status::certified || goal.digits == most;
    if (!computed.value || (!best && reference.status == Status::refused)) {
      Judgement judgement;
      if (!computed.value) judgement.verdict = Verdict::fail;
      if (judgement.verdict == Verdict::fail && options.error) judgement.honest = false;
      judgement.reference = std::move(reference);
      return judgement;
    }
    if (best && !(reference.value.rad() <= best->reference.value.rad())) {
      best->reference.reason = reference.reason;
      return *best;
    }
    best = compare(std::move(reference), *computed.value, options, goal.digits);
    if (is_last || is_settled(*best, options, goal.digits, enough)) return *best;
    goal.digits = std::min(3 * goal.digits, most);
    goal.time_limit = options.time_limit - deadline.elapsed();
    if (goal.time_limit <= 0) {
      best->reference.reason = OutOfTime{}.what();
      return *best;
    }
  }
}

}  // namespace
}  // namespace detail

Judgement check(const Problem& problem, const Computed& computed, const CheckOptions& options) {
  const detail::Deadline deadline{options.time_limit};
  detail::require_sound(computed, options);
  Judgement judgement = detail::judge(problem, computed, options, deadline);
  // The condition is a courtesy, so it may not take far longer than the verdict did.
  constexpr double free_seconds = 5;
  constexpr double times_longer = 10;
  const double spent = deadline.elapsed();
  const double seconds = std::min(options.time_limit - spent, free_seconds + times_longer * spent);
  judgement.condition = detail::estimate_condition(problem, judgement.reference.value, seconds);
  detail::diagnose(judgement, computed, options);
  return judgement;
}

}  // namespace oscquad
