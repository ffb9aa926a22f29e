#include <algorithm>
#include <cmath>
#include <oscquad/integrate.hpp>
#include <oscquad/rounding.hpp>

#include "audit/nearest.hpp"
#include "ball/estimates.hpp"
#include "ball/refusal.hpp"
#include "expression/constant.hpp"

namespace oscquad {
namespace {

using detail::BinaryFormat;

/// With these, only about one value in a million is too near a tie for the first enclosure.
constexpr long spare_digits = 6;
/// A part that is undecided at this many times the first digits is taken for a tie.
constexpr long tie_factor = 16;

long digits_of_bits(double bits) { return std::lround(std::ceil(bits * std::log10(2.0))); }

/// The digits at which a part that is zero, or is hidden by the other part, is seen to round to zero.
long digits_to_reach_zero(const ComplexBall& value, const BinaryFormat& format) {
  const double bits = detail::log2_estimate(value) - static_cast<double>(format.least_exponent()) + 8;
  return digits_of_bits(std::clamp(bits, 0.0, 3.0 * max_digits));
}

}  // namespace

Expression detail::nearest(const Expression& constant, const BinaryFormat& format) {
  if (infinite_sign(constant) != 0) return constant;
  if (constant->has_x) throw InputError{"only a constant can be rounded, and this uses x"};
  constexpr long most_bits = 1L << 20;  // Only a long fraction can need so many.
  constexpr long formula_bits = 4096;   // A formula that is still undecided here is a tie in disguise.
  for (long bits = 2 * format.precision; bits <= most_bits; bits *= 8) {
    const ComplexBall value = enclose_accurately(constant, bits);
    if (!value.is_finite()) break;
    const auto re = round_to(value.real(), format);
    const auto im = round_to(value.imag(), format);
    if (re && im) {
      if (!re->is_finite() || !im->is_finite()) {
        throw InputError{describe(constant) + " is past the range of " + format.name};
      }
      return number(Rational::from_midpoint(*re)) + number(Rational::from_midpoint(*im)) * Expression::i();
    }
    if (bits >= formula_bits && !is_number(constant)) break;
  }
  throw InputError{std::string{"the "} + format.name + " nearest to " + abridged(constant) + " could not be found"};
}

Expression nearest_double(const Expression& constant) { return detail::nearest(constant, detail::binary64); }

Rounded rounded(const Problem& problem, const Precision& precision, double time_limit) {
  if (precision.kind() == Precision::Kind::mpfr) throw InputError{"a value can be rounded to double or to quad"};
  const BinaryFormat format = precision.kind() == Precision::Kind::quad ? detail::binary128 : detail::binary64;
  const detail::Deadline deadline{time_limit};
  const long first_digits = digits_of_bits(static_cast<double>(format.precision)) + spare_digits;
  // Far below the least number of the format, so that an integral that is zero has an answer.
  const Expression negligible = pow(Expression{2}, format.least_exponent() - 64);
  IntegrateOptions goal{.digits = first_digits, .abs_tol = negligible, .time_limit = time_limit};
  Rounded result;
  while (true) {
    const Enclosure integral = integrate(problem, goal);
    const auto settle = [&](std::string& text, const Ball& part) {
      if (const auto number = detail::round_to(part, format)) text = detail::round_trip_text(*number, format);
    };
    settle(result.re, integral.value.real());
    settle(result.im, integral.value.imag());
    if (!result.re.empty() && !result.im.empty()) return result;

    const bool hides_a_part = (result.re.empty() && !integral.value.real().is_nonzero()) ||
                              (result.im.empty() && !integral.value.imag().is_nonzero());
    const long most_digits =
        std::max(tie_factor * first_digits, hides_a_part ? digits_to_reach_zero(integral.value, format) : 0);
    goal.time_limit = time_limit - deadline.elapsed();
    if (integral.status != Status::certified) {
      result.reason = integral.reason;
    } else if (goal.time_limit <= 0) {
      result.reason = detail::OutOfTime{}.what();
    } else if (goal.digits >= most_digits) {
      result.reason = "a part cannot be told from the midpoint of two neighbouring numbers";
    }
    if (!result.reason.empty()) return result;
    goal.digits = std::min(4 * goal.digits, most_digits);
  }
}

}  // namespace oscquad
