#include "expression/problem_checks.hpp"

#include <oscquad/errors.hpp>
#include <string>

#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

void check_real_constant(const Expression& value, const std::string& name) {
  constexpr long bits = Ball::default_bits;
  constexpr long safe_bits = 3000;  // 2^3000 is below the limit of 1e1000.
  if (value->has_x) throw InputError{name + " must be a constant, but it uses x"};
  if (is_number(value) && value->number.height_bits() < safe_bits) return;
  const ComplexBall ball = enclose_accurately(value, bits);
  if (!ball.is_finite()) throw InputError{name + " has no finite value, or is past the limit of 1e1000"};
  if (abs(ball) > Rational{10}.power(1000).to_ball(bits)) throw InputError{name + " is past the limit of 1e1000"};
  if (!ball.is_real()) throw InputError{name + " must be real"};
}

}  // namespace

void validate(const Problem& problem) {
  if (infinite_sign(problem.amplitude) != 0 || infinite_sign(problem.phase) != 0) {
    throw InputError{"inf can only be a limit of integration"};
  }
  if (infinite_sign(problem.kappa) != 0) throw InputError{"kappa must be a finite real number"};
  check_real_constant(problem.kappa, "kappa");
  if (infinite_sign(problem.from) == 0) check_real_constant(problem.from, "the lower limit");
  if (infinite_sign(problem.to) == 0) check_real_constant(problem.to, "the upper limit");
  for (const Expression& point : problem.points) check_real_constant(point, "a point of the range");
}

void require_kappa(const Problem& problem) {
  if (problem.kappa.operator->() != missing_kappa().operator->()) return;
  if (problem.phase->kind != Kind::variable) {
    throw InputError{"a phase needs kappa: the integrand is f(x)*K(kappa*g(x)); kappa may be 1"};
  }
  if (problem.kernel != Kernel::exp) throw InputError{"a kernel needs kappa, the frequency"};
}

Expression integrand_of(const Problem& problem) {
  switch (problem.kernel) {
    case Kernel::cos: return problem.amplitude * cos(problem.kappa * problem.phase);
    case Kernel::sin: return problem.amplitude * sin(problem.kappa * problem.phase);
    case Kernel::exp: break;
  }
  return problem.amplitude * exp(product({Expression::i(), problem.kappa, problem.phase}));
}

}  // namespace oscquad::detail
