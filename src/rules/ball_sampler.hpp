#pragma once

#include <oscquad/ball.hpp>
#include <vector>

#include "expression/evaluator.hpp"

namespace oscquad::detail {

/// Evaluates a program at real points, with as many extra bits as cancellation takes. The program must outlive it.
class BallSampler {
 public:
  BallSampler(const Program& program, long bits) : program_{&program}, bits_{bits} {}

  /// Always an enclosure. It has the sampler's bits, or those of x, unless the value is zero or nearly so.
  [[nodiscard]] ComplexBall operator()(const Ball& x);

 private:
  const Program* program_;
  long bits_;
  /// Each has twice the precision of the one before.
  std::vector<Evaluator> ladder_;
};

}  // namespace oscquad::detail
