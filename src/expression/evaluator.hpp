#pragma once

#include <cstddef>
#include <oscquad/ball.hpp>
#include <vector>

#include "expression/program.hpp"
#include "functions/enclose.hpp"

namespace oscquad::detail {

/// Runs a program on balls, without allocating. The program must outlive it. One thread at a time.
class Evaluator {
 public:
  Evaluator(const Program& program, long bits);

  /// Encloses every output for all x in the box. False if one is not finite, or lacks a required proof of holomorphy.
  [[nodiscard]] bool run(const ComplexBall& x, Holomorphy need = Holomorphy::not_needed);
  /// Valid from a successful run until the next run.
  [[nodiscard]] const ComplexBall& output(std::size_t index = 0) const { return values_[program_->position(index)]; }

 private:
  [[nodiscard]] bool invert_call(acb_ptr result, std::size_t position) const;

  const Program* program_;
  long bits_;
  bool constants_finite_ = true;
  std::vector<ComplexBall> values_;
  std::vector<std::vector<ComplexBall>> parameters_;
};

/// One evaluation. The result is indeterminate where Evaluator::run would fail.
[[nodiscard]] ComplexBall evaluate(const Expression& e, const ComplexBall& x, Holomorphy need = Holomorphy::not_needed);

}  // namespace oscquad::detail
