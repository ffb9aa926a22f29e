#include "expression/program.hpp"

#include <cstdlib>
#include <utility>

#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

class Compiler {
 public:
  explicit Compiler(std::vector<Instruction>& instructions) : instructions_{&instructions} {}

  std::size_t compile(const Expression& e) {
    if (const auto known = positions_.find(e); known != positions_.end()) return known->second;
    const std::size_t position = compile_new(e);
    positions_.emplace(e, position);
    return position;
  }

 private:
  std::size_t emit(Instruction instruction) {
    instructions_->push_back(std::move(instruction));
    return instructions_->size() - 1;
  }

  std::size_t compile_new(const Expression& e) {
    if (!e->has_x) return emit({.operation = Operation::constant, .constant = e});
    switch (e->kind) {
      case Kind::sum:
      case Kind::product: return compile_chain(e);
      case Kind::power: return compile_power(e->operands[0], e->operands[1]);
      case Kind::function:
        return emit({.operation = Operation::function,
                     .left = compile(e->operands[0]),
                     .function = e->function,
                     .constant = e});
      default: return emit({.operation = Operation::variable});
    }
  }

  /// The constants of a sum or product are gathered, and applied last.
  std::size_t compile_chain(const Expression& e) {
    const bool is_sum = e->kind == Kind::sum;
    std::vector<Expression> constants;
    std::optional<std::size_t> result;
    for (const Expression& operand : e->operands) {
      if (!operand->has_x) {
        constants.push_back(operand);
      } else if (!result) {
        result = compile(operand);
      } else if (is_sum && operand->kind == Kind::product && small_integer(operand->operands[0]) == -1) {
        result = emit({.operation = Operation::subtract, .left = *result, .right = compile(-operand)});
      } else {
        result = emit(
            {.operation = is_sum ? Operation::add : Operation::multiply, .left = *result, .right = compile(operand)});
      }
    }
    const std::size_t varying = result.value_or(0);
    if (constants.empty()) return varying;
    const Expression constant = constants.size() == 1 ? constants[0] : make_node(e->kind, std::move(constants));
    if (!is_sum && small_integer(constant) == -1) return emit({.operation = Operation::negate, .left = varying});
    return emit(
        {.operation = is_sum ? Operation::add : Operation::multiply, .left = varying, .right = compile(constant)});
  }

  std::size_t compile_power(const Expression& base, const Expression& exponent) {
    if (const auto n = small_integer(exponent)) return integer_power(compile(base), *n);
    if (const auto n = small_integer(exponent * 2)) {
      return integer_power(emit({.operation = Operation::sqrt, .left = compile(base)}), *n);
    }
    return emit({.operation = Operation::power, .left = compile(base), .right = compile(exponent)});
  }

  /// Inverts first, since the power of a box can contain 0 when the box does not.
  std::size_t integer_power(std::size_t base, long n) {
    if (n < 0) base = emit({.operation = Operation::invert, .left = base});
    if (std::labs(n) == 1) return base;
    return emit({.operation = Operation::integer_power, .left = base, .exponent = std::labs(n)});
  }

  std::vector<Instruction>* instructions_;
  ExpressionMap<std::size_t> positions_;
};

}  // namespace

Program::Program(const std::vector<Expression>& outputs) {
  Compiler compiler{instructions_};
  outputs_.reserve(outputs.size());
  for (const Expression& output : outputs) outputs_.push_back(compiler.compile(output));
}

std::vector<std::vector<ComplexBall>> Program::parameters(long bits) const {
  std::vector<std::vector<ComplexBall>> all;
  for (std::size_t k = 0; k < instructions_.size(); ++k) {
    if (instructions_[k].operation != Operation::function) continue;
    all.resize(instructions_.size());
    all[k] = enclose_parameters(instructions_[k].constant, bits);
  }
  return all;
}

}  // namespace oscquad::detail
