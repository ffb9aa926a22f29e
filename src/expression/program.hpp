#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "expression/node.hpp"

namespace oscquad::detail {

enum class Operation : std::uint8_t {
  /// The value of `Instruction::constant`.
  constant,
  variable,
  add,
  subtract,
  negate,
  multiply,
  /// 1 / left.
  invert,
  /// left to the power `Instruction::exponent`, which is at least 2.
  integer_power,
  sqrt,
  /// The principal value of left to the power right.
  power,
  /// `Instruction::function` of left. `Instruction::constant` is the call, which holds its parameters.
  function,
};

struct Instruction {
  Operation operation = Operation::constant;
  /// Operands, as the positions of earlier instructions.
  std::size_t left = 0;
  std::size_t right = 0;
  long exponent = 0;
  const Function* function = nullptr;
  Expression constant{};
};

/// Expressions as straight-line code: each shared part appears once, and each constant part is one instruction.
class Program {
 public:
  explicit Program(const std::vector<Expression>& outputs);

  [[nodiscard]] const std::vector<Instruction>& instructions() const { return instructions_; }
  /// The parameters of each call, at the position of its instruction.
  [[nodiscard]] std::vector<std::vector<ComplexBall>> parameters(long bits) const;
  /// The instruction that holds an output.
  [[nodiscard]] std::size_t position(std::size_t output) const { return outputs_[output]; }

 private:
  std::vector<Instruction> instructions_;
  std::vector<std::size_t> outputs_;
};

}  // namespace oscquad::detail
