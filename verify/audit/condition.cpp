// How strongly the integral depends on kappa and on its limits. These are estimates: they explain, and decide nothing.

#include <algorithm>
#include <cmath>
#include <limits>

#include "audit/diagnosis.hpp"
#include "ball/estimates.hpp"
#include "ball/refusal.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/problem_checks.hpp"

namespace oscquad::detail {
namespace {

/// A condition is shown in tenths of a digit. The second is the same in bits, and a little more.
constexpr long estimate_digits = 3;
constexpr double estimate_bits = 14;
/// The step of a difference quotient turns the phase by about 2^-this.
constexpr long turn_bits = 40;
/// Past these sizes, in bits, an estimate is not worth its time: of kappa, of a precision, and of an exponent.
constexpr double most_kappa_bits = 4000;
constexpr long most_working_bits = 20'000;
constexpr double most_exponent = 1e6;
constexpr long double_bits = std::numeric_limits<double>::digits;

/// The derivative in kappa, up to a factor of modulus one.
Problem differentiated(Problem problem) {
  problem.amplitude *= problem.phase;
  if (problem.kernel != Kernel::exp) problem.kernel = problem.kernel == Kernel::cos ? Kernel::sin : Kernel::cos;
  return problem;
}

long bits_before_point(const Expression& constant) {
  return std::lround(std::clamp(log2_estimate(enclose(constant, Ball::default_bits)), 0.0, most_kappa_bits));
}

class Sensitivity {
 public:
  Sensitivity(const Problem& problem, const ComplexBall& integral, double seconds)
      : problem_{&problem}, size_{abs(integral).mid()}, deadline_{seconds}, seconds_{seconds} {}

  [[nodiscard]] std::optional<double> to_kappa() const {
    if (is_literal_zero(problem_->kappa)) return 0;
    Problem slope = differentiated(*problem_);
    slope.amplitude *= problem_->kappa;
    if (const auto value = enclosed(slope, estimate_digits, 0)) return relative(*value);
    // Over an infinite range the differentiated integral may diverge, though I is smooth in kappa.
    const long step_bits = turn_bits + bits_before_point(problem_->kappa);
    Problem moved = *problem_;
    moved.kappa *= 1 + pow(Expression{2}, -step_bits);
    const long digits = estimate_digits + 1 + (step_bits + 2) / 3;
    const auto here = enclosed(*problem_, digits, -step_bits);
    const auto there = here ? enclosed(moved, digits, -step_bits) : std::nullopt;
    return there ? relative(ldexp(*there - *here, step_bits)) : std::nullopt;
  }

  [[nodiscard]] std::optional<double> to_limit(const Expression& limit, const Expression& other) const {
    // A double holds these exactly.
    if (infinite_sign(limit) != 0 || is_literal_zero(limit)) return 0;
    const Expression integrand = integrand_of(*problem_);
    for (long bits = 2 * Ball::default_bits + bits_before_point(problem_->kappa); bits < most_working_bits; bits *= 8) {
      const ComplexBall x = enclose(limit, bits);
      const ComplexBall slope = x * evaluate(integrand, x);
      if (!slope.is_finite()) break;
      if (slope.rad() * 1000 <= max(size_, abs(slope))) return relative(slope);
    }
    // At a singular end there is no derivative: take the change that one rounding of the limit makes.
    const int inward = direction(limit, other).value_or(1);
    const Problem sliver{
        .amplitude = integrand, .from = limit, .to = limit + inward * abs(limit) * pow(Expression{2}, -double_bits)};
    const auto change = enclosed(sliver, estimate_digits, -double_bits);
    return change ? relative(ldexp(*change, double_bits)) : std::nullopt;
  }

 private:
  /// Errors far below 2^scale · |I| do not matter.
  [[nodiscard]] std::optional<ComplexBall> enclosed(const Problem& problem, long digits, long scale) const {
    const double time_left = seconds_ - deadline_.elapsed();
    const double exponent = log2_estimate(size_) + static_cast<double>(scale) - estimate_bits;
    if (time_left <= 0 || std::abs(exponent) > most_exponent) return std::nullopt;
    const Enclosure result = integrate(
        problem, {.digits = digits, .abs_tol = pow(Expression{2}, std::lround(exponent)), .time_limit = time_left});
    return result.status == Status::certified ? std::optional{result.value} : std::nullopt;
  }

  [[nodiscard]] std::optional<double> relative(const ComplexBall& change) const {
    if (!change.is_nonzero()) return 0;
    return std::min((abs(change.mid()) / size_).to_double(), std::numeric_limits<double>::max());
  }

  const Problem* problem_;
  Ball size_;
  Deadline deadline_;
  double seconds_;
};

/// A changed problem may be malformed, as when kappa is moved past its limit.
template <class Estimate>
std::optional<double> if_possible(const Estimate& estimate) {
  try {
    return estimate();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

Condition estimate_condition(const Problem& problem, const ComplexBall& integral, double seconds) {
  if (!integral.is_nonzero() || !(integral.rad() * 10 < abs(integral))) return {};
  const Sensitivity sensitivity{problem, integral, seconds};
  Condition condition;
  condition.from = if_possible([&] { return sensitivity.to_limit(problem.from, problem.to); });
  condition.to = if_possible([&] { return sensitivity.to_limit(problem.to, problem.from); });
  condition.kappa = if_possible([&] { return sensitivity.to_kappa(); });
  if (condition.kappa && condition.from && condition.to) {
    const double error = std::ldexp(1 + *condition.kappa + *condition.from + *condition.to, -double_bits);
    condition.attainable_digits = std::max(0.0, std::round(-10 * std::log10(error)) / 10);
  }
  return condition;
}

}  // namespace oscquad::detail
