#include "functions/family.hpp"

#include <algorithm>
#include <vector>

#include "ball/refusal.hpp"

namespace oscquad::detail::facts {

ComplexBall accurate_value(OnBall function, const ComplexBall& point, Parameters parameters) {
  constexpr long guard_bits = 16;
  constexpr long slack_bits = 8;
  constexpr long most_bits_without_value = 1024;  // Then the point is singular.
  constexpr long bits_per_unit = 8;               // What a series can cancel for each unit of a parameter.
  constexpr double bits_per_nat = 1.5;
  constexpr double largest_order = 100'000;
  const long bits = point.bits();
  // Beside a zero the value never gets accurate.
  double most_bits = 8 * static_cast<double>(bits) + 4096;
  // Series cancel about as many bits as the point is large, until asymptotic ones take over. Those cancel for an order.
  const double size = size_bound(point).to_double();
  double cancelled = size < static_cast<double>(bits) ? size : 0;
  for (const ComplexBall& parameter : parameters) {
    const double order = std::min(size_bound(parameter).to_double(), largest_order);
    most_bits += bits_per_unit * order;
    cancelled = std::max(cancelled, std::min(size, order * order / (size + 1)));
  }
  long working = bits + guard_bits + std::lround(bits_per_nat * cancelled);
  for (;;) {
    DeadlineScope::check();
    const ComplexBall value = value_of(function, point.with_bits(working), rounded(parameters, working));
    const long accuracy = value.is_finite() ? std::max(acb_rel_accuracy_bits(value.raw()), 0L) : 0;
    const bool is_hopeless = !value.is_finite() && working > most_bits_without_value;
    if (accuracy >= bits - slack_bits || static_cast<double>(working) > most_bits || is_hopeless)
      return rounded(value, bits);
    working += accuracy > 0 ? std::max(bits - accuracy + guard_bits, working / 4) : working;
  }
}

std::vector<ComplexBall> rounded(Parameters parameters, long bits) {
  std::vector<ComplexBall> result;
  result.reserve(parameters.size());
  for (const ComplexBall& parameter : parameters) result.push_back(detail::rounded(parameter, bits));
  return result;
}

std::optional<long> sheet_of(const ComplexBall& x, const ComplexBall& turn, const ComplexBall& z) {
  constexpr long farthest = 4;
  const Ball turns = ((argument_of(x) - argument_of(z)) / Ball::pi(Ball::default_bits) + turn.imag()) / 2;
  if (!(turns.rad() < Ball{0.25}) || !(abs(turns) < farthest)) return std::nullopt;
  return std::lround(turns.to_double());
}

}  // namespace oscquad::detail::facts
