#include "expression/evaluator.hpp"

#include "expression/constant.hpp"

namespace oscquad::detail {

Evaluator::Evaluator(const Program& program, long bits)
    : program_{&program}, bits_{bits}, parameters_{program.parameters(bits)} {
  values_.reserve(program.instructions().size());
  for (const Instruction& instruction : program.instructions()) {
    const bool constant = instruction.operation == Operation::constant;
    values_.push_back(constant ? enclose_accurately(instruction.constant, bits) : ComplexBall{0, bits});
    constants_finite_ = constants_finite_ && values_.back().is_finite();
  }
}

/// The enclosure of a function on a wide box may hold 0, though the function has no zero.
bool Evaluator::invert_call(acb_ptr result, std::size_t position) const {
  const Instruction& call = program_->instructions()[position];
  if (call.operation != Operation::function || call.function->reciprocal == nullptr) return false;
  call.function->reciprocal(result, values_[call.left].raw(), parameters_[position], bits_);
  return acb_is_finite(result) != 0;
}

bool Evaluator::run(const ComplexBall& x, Holomorphy need) {
  if (!constants_finite_ || !x.is_finite()) return false;
  for (std::size_t position = 0; position < values_.size(); ++position) {
    const Instruction& step = program_->instructions()[position];
    acb_ptr result = values_[position].raw();
    acb_srcptr left = values_[step.left].raw();
    acb_srcptr right = values_[step.right].raw();
    // Each step is checked, since a later one could hide a pole: Arb's sin of an infinite ball is finite.
    bool finite = true;
    switch (step.operation) {
      case Operation::constant: break;
      case Operation::variable: acb_set(result, x.raw()); break;
      case Operation::add: acb_add(result, left, right, bits_); break;
      case Operation::subtract: acb_sub(result, left, right, bits_); break;
      case Operation::negate: acb_neg(result, left); break;
      case Operation::multiply: acb_mul(result, left, right, bits_); break;
      case Operation::invert: finite = enclose_inverse(result, left, bits_) || invert_call(result, step.left); break;
      case Operation::integer_power: enclose_integer_power(result, left, step.exponent, bits_); break;
      case Operation::sqrt: finite = enclose_sqrt(result, left, need, bits_); break;
      case Operation::power: finite = enclose_power(result, left, right, need, bits_); break;
      case Operation::function:
        finite = enclose_function(result, *step.function, left, parameters_[position], need, bits_);
        break;
    }
    if (!finite) return false;
  }
  return true;
}

ComplexBall evaluate(const Expression& e, const ComplexBall& x, Holomorphy need) {
  const Program program{{e}};
  Evaluator evaluator{program, x.bits()};
  return evaluator.run(x, need) ? evaluator.output() : ComplexBall::indeterminate();
}

}  // namespace oscquad::detail
