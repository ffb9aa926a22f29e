// A judgement in words.

#include "audit/diagnosis.hpp"

#include <array>
#include <charconv>
#include <oscquad/decimal.hpp>
#include <ostream>

#include "expression/constant.hpp"

namespace oscquad {
namespace detail {
namespace {

/// A stable method makes a few roundings where the condition counts one.
constexpr double digits_of_slack = 1;

std::string in_tenths(double digits) {
  std::array<char, 32> text{};
  std::to_chars(text.data(), text.data() + text.size() - 1, digits, std::chars_format::fixed, 1);
  return text.data();
}

bool would_pass(const Expression& value, const ComplexBall& integral, const CheckOptions& options) {
  const long bits = integral.bits();
  const Ball allowed = max(enclose(options.tol, bits).real() * abs(integral), enclose(options.abs_tol, bits).real());
  return integral.is_nonzero() && abs(enclose(value, bits) - integral) <= allowed;
}

Cause cause_of_failure(const Judgement& judgement, const Computed& computed, const CheckOptions& options) {
  if (!computed.value) return Cause::not_finite;
  const auto passes_for = [&](const ComplexBall& other) { return would_pass(*computed.value, other, options); };
  const ComplexBall& integral = judgement.reference.value;
  if (passes_for(conj(integral))) return Cause::conjugate;
  if (passes_for(integral.real()) || passes_for(integral.imag())) return Cause::one_part;
  const std::optional<double>& attainable = judgement.condition.attainable_digits;
  constexpr long far_too_large = 100;  // Such a value is the method's fault even where double can give no digit.
  if (attainable && judgement.correct_digits >= *attainable - digits_of_slack &&
      !(judgement.relative_error.low > far_too_large)) {
    return Cause::conditioning;
  }
  const Ball printing = enclose(computed.printing, Ball::default_bits).real();
  return judgement.absolute_error.low <= printing ? Cause::printing : Cause::method;
}

std::string failure_reason(const Judgement& judgement, const CheckOptions& options) {
  const std::optional<double>& attainable = judgement.condition.attainable_digits;
  const std::string allowed = "about " + in_tenths(attainable.value_or(0)) + " digits";
  switch (judgement.cause) {
    case Cause::not_finite: return "the value is NaN or infinite";
    case Cause::conjugate: return "the complex conjugate would pass: check the sign of kappa or of the phase";
    case Cause::one_part:
      return "it would pass for one part of the integral: give both parts, or the kernel cos or sin";
    case Cause::printing: return "the error is within the last printed place: print more digits";
    case Cause::conditioning:
      return "double can probably do little better here: rounding kappa and the limits leaves " + allowed;
    default: break;
  }
  if (attainable)
    return "the method is probably at fault: rounding kappa and the limits to doubles would leave " + allowed;
  if (judgement.reference.value.is_nonzero()) return "the error is too large, and the condition could not be estimated";
  if (!is_literal_zero(options.abs_tol)) return "the error is above the absolute tolerance";
  return "the integral is zero or nearly so; to judge an absolute error, give an absolute tolerance (`abs_tol`)";
}

std::string doubt_reason(const Judgement& judgement) {
  const Enclosure& reference = judgement.reference;
  if (!reference.reason.empty()) return reference.reason;
  if (reference.value.is_nonzero()) return "the error cannot be told from the tolerance";
  return "the integral cannot be told from zero; give an absolute tolerance (`abs_tol`)";
}

}  // namespace

void diagnose(Judgement& judgement, const Computed& computed, const CheckOptions& options) {
  if (judgement.verdict == Verdict::undecided) judgement.reason = doubt_reason(judgement);
  if (judgement.verdict != Verdict::fail) return;
  judgement.cause = cause_of_failure(judgement, computed, options);
  judgement.reason = failure_reason(judgement, options);
}

}  // namespace detail

std::string to_string(Verdict verdict) {
  constexpr std::array names{"pass", "fail", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string to_string(Cause cause) {
  constexpr std::array names{"none", "not_finite", "conjugate", "one_part", "printing", "conditioning", "method"};
  return names.at(static_cast<std::size_t>(cause));
}

std::string to_string(const Judgement& judgement) {
  std::string text = to_string(judgement.verdict);
  if (judgement.relative_error.high.is_finite()) {
    text += ", " + detail::in_tenths(judgement.correct_digits) +
            " correct digits, relative error <= " + decimal_upper_bound(judgement.relative_error.high);
  } else if (judgement.absolute_error.high.is_finite()) {
    text += ", absolute error <= " + decimal_upper_bound(judgement.absolute_error.high);
  }
  if (judgement.honest == false) text += ", more than was claimed";
  return judgement.reason.empty() ? text : text + "; " + judgement.reason;
}

std::ostream& operator<<(std::ostream& stream, const Judgement& judgement) { return stream << to_string(judgement); }

}  // namespace oscquad
