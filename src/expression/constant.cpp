#include "expression/constant.hpp"

#include <algorithm>
#include <memory>

#include "ball/estimates.hpp"
#include "ball/refusal.hpp"
#include "expression/series_evaluator.hpp"
#include "expression/stated.hpp"
#include "expression/walk.hpp"
#include "functions/enclose.hpp"

namespace oscquad::detail {
namespace {

/// The most precision that is added to see through cancellation.
constexpr long max_guard_bits = 1L << 14;

ComplexBall combine(const Expression& e, const std::vector<ComplexBall>& operands, long bits) {
  if (!std::ranges::all_of(operands, &ComplexBall::is_finite)) return ComplexBall::indeterminate();
  ComplexBall result{e->kind == Kind::product ? 1 : 0, bits};
  bool finite = true;
  if (e->kind == Kind::sum) {
    for (const ComplexBall& term : operands) result += term;
  } else if (e->kind == Kind::product) {
    for (const ComplexBall& factor : operands) result *= factor;
  } else {
    finite = enclose_power(result.raw(), operands[0].raw(), operands[1].raw(), Holomorphy::not_needed, bits);
  }
  return finite ? result : ComplexBall::indeterminate();
}

ComplexBall enclose_call(const Expression& call, const ComplexBall& argument, long bits) {
  ComplexBall result{0, bits};
  const bool finite =
      argument.is_finite() && enclose_function(result.raw(), *call->function, argument.raw(),
                                               enclose_parameters(call, bits), Holomorphy::not_needed, bits);
  return finite ? result : ComplexBall::indeterminate();
}

Ball enclose_root(const Expression& root, long bits) {
  constexpr long guard_bits = 32;  // The function cancels at its zero.
  const long working = bits + guard_bits;
  const Program program{{root->operands[0]}};
  SeriesEvaluator function{program, working};
  const Ball interval = hull(enclose(root->operands[1], working).real(), enclose(root->operands[2], working).real());
  return narrow_to_zero(function, interval).with_bits(bits);
}

}  // namespace

ComplexBall enclose(const Expression& constant, long bits) {
  return walk<ComplexBall>(constant, [bits](const Expression& part, const auto& recurse) -> ComplexBall {
    switch (part->kind) {
      case Kind::number: return part->number.to_ball(bits);
      case Kind::imaginary_unit: return {Ball{0, bits}, Ball{1, bits}};
      case Kind::pi: return Ball::pi(bits);
      case Kind::root: return enclose_root(part, bits);
      case Kind::function: return enclose_call(part, recurse(part->operands[0]), bits);
      case Kind::infinity:
      case Kind::variable: return ComplexBall::indeterminate();
      default: return combine(part, map_operands(part, recurse), bits);
    }
  });
}

ComplexBall enclose_accurately(const Expression& constant, long bits) {
  constexpr long slack = 6;                    // What the rounding of a few operations costs.
  constexpr long bits_before_zero_test = 256;  // Algebra is slower than the first rise in precision.
  ComplexBall value = enclose(constant, bits);
  for (long extra = Ball::default_bits; extra <= max_guard_bits; extra *= 4) {
    if (value.is_finite() && acb_rel_accuracy_bits(value.raw()) >= bits - slack) break;
    if (extra == bits_before_zero_test && value.is_finite() && !value.is_nonzero() && is_provably_zero(constant))
      return {0, bits};
    DeadlineScope::check();
    value = enclose(constant, bits + extra);
    acb_set_round(value.raw(), value.raw(), bits);
  }
  return value.with_bits(bits);
}

Ball narrow_to_zero(SeriesEvaluator& function, Ball interval) {
  const long bits = interval.bits();
  for (;;) {
    if (!function.run(interval, 2)) return interval;
    const Ball slope = function.coefficient(0, 1).real();
    if (!slope.is_nonzero() || !function.run(interval.mid(), 1)) return interval;
    Ball narrower = interval.mid() - function.coefficient(0, 0).real() / slope;
    if (arb_intersection(narrower.raw(), narrower.raw(), interval.raw(), bits) == 0) return interval;
    // A step that gains less than a quarter has reached the rounding error.
    if (!(narrower.rad() * 4 < interval.rad() * 3)) return interval;
    interval = narrower;
    // Around a zero at 0 the steps would go on gaining for ever.
    if (interval.rad() < ldexp(Ball{1}, -4 * bits)) return interval;
  }
}

std::vector<ComplexBall> enclose_parameters(const Expression& call, long bits) {
  constexpr long least_bits = 1024;  // Most precisions then get the same balls, and share what was computed from them.
  constexpr double bits_per_unit = 8;  // What a series can cancel.
  constexpr int cheap_depth = 4;       // A deeper constant is not enclosed just for its size.
  constexpr double largest_order = 100'000;
  std::vector<Expression> constants{call->operands.begin() + 1, call->operands.end()};
  for (const facts::Formula formula : call->function->also_given) constants.push_back(stated(formula, call));
  double size = 0;
  for (const Expression& constant : constants) {
    const double part = is_number(constant) || constant->depth > cheap_depth
                            ? constant->number.to_double()
                            : size_bound(enclose(constant, Ball::default_bits)).to_double();
    size += std::abs(part) < largest_order ? std::abs(part) : 0;
  }
  const long ample = std::max(3 * bits, least_bits) + std::lround(bits_per_unit * size);
  std::vector<ComplexBall> values;
  values.reserve(constants.size());
  for (const Expression& constant : constants) {
    // Parameters within parameters would triple the precision at each level.
    const bool is_nested = walk<bool>(constant, [](const Expression& part, const auto& recurse) {
      return (part->kind == Kind::function && part->operands.size() > 1) ||
             std::ranges::any_of(part->operands, recurse);
    });
    values.push_back(enclose_accurately(constant, is_nested ? bits : ample));
  }
  return values;
}

std::optional<int> sign_of(const Expression& constant) {
  if (is_number(constant)) return constant->number.sign();
  const ComplexBall value = enclose_accurately(constant, Ball::default_bits);
  if (value.is_zero()) return 0;
  if (!value.is_real() || !value.is_nonzero()) return std::nullopt;
  return value.real().is_positive() ? 1 : -1;
}

std::optional<int> direction(const Expression& a, const Expression& b) {
  if (infinite_sign(a) == 0 && infinite_sign(b) == 0) return sign_of(b - a);
  return std::clamp(infinite_sign(b) - infinite_sign(a), -1, 1);
}

std::optional<Expression> short_number(const Ball& value) {
  constexpr double longest_exponent = 100'000;
  constexpr long kept_bits = 64;
  if (!(std::abs(log2_estimate(value.mid())) < longest_exponent) || !value.is_finite()) return std::nullopt;
  return number(Rational::from_midpoint(rounded(value, kept_bits).real()));
}

Expression point_between(const Expression& from, const Expression& to) {
  if (infinite_sign(from) == 0) return infinite_sign(to) == 0 ? (from + to) / 2 : from + 1;
  return infinite_sign(to) == 0 ? to - 1 : 0;
}

std::string describe(const Expression& constant) {
  // A longer formula reads worse than its digits.
  constexpr int max_depth = 3;
  constexpr std::size_t max_length = 24;
  constexpr long shown_digits = 12;
  if (constant->depth <= max_depth) {
    if (std::string text = constant.to_string(); text.size() <= max_length) return text;
  }
  const Ball value = enclose_accurately(constant, Ball::default_bits).real();
  if (!value.is_finite()) return abridged(constant);
  const std::unique_ptr<char, void (*)(void*)> digits{arb_get_str(value.mid().raw(), shown_digits, ARB_STR_NO_RADIUS),
                                                      flint_free};
  return digits.get();
}

std::string abridged(const Expression& e) {
  constexpr int max_depth = 12;  // The text of shared parts can double with each level.
  constexpr std::size_t max_length = 60;
  if (e->depth > max_depth) return "a part of the formula";
  const std::string text = e.to_string();
  return text.size() <= max_length ? text : text.substr(0, max_length) + "...";
}

}  // namespace oscquad::detail
