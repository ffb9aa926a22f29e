#include "expression/definitions.hpp"

namespace oscquad::detail {

std::optional<Expression> by_definition(const Expression& call) {
  const Expression& u = call->operands[0];
  const Expression i = Expression::i();
  switch (call->function) {
    case Function::sin: return (exp(i * u) - exp(-i * u)) / (2 * i);
    case Function::cos: return (exp(i * u) + exp(-i * u)) / 2;
    case Function::tan: return sin(u) / cos(u);
    case Function::sinh: return (exp(u) - exp(-u)) / 2;
    case Function::cosh: return (exp(u) + exp(-u)) / 2;
    case Function::tanh: return sinh(u) / cosh(u);
    case Function::sech: return 1 / cosh(u);
    case Function::asin: return -i * log(i * u + sqrt(1 - u * u));
    case Function::acos: return Expression::pi() / 2 + i * log(i * u + sqrt(1 - u * u));
    case Function::atan: return i * (log(1 - i * u) - log(1 + i * u)) / 2;
    case Function::asinh: return log(u + sqrt(1 + u * u));
    // This logarithm's argument stays in the right half-plane, far from its cut.
    case Function::acosh: return 2 * log(sqrt((u + 1) / 2) + sqrt((u - 1) / 2));
    case Function::atanh: return (log(1 + u) - log(1 - u)) / 2;
    default: return std::nullopt;
  }
}

}  // namespace oscquad::detail
