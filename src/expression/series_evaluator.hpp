#pragma once

#include <cstddef>
#include <oscquad/ball.hpp>
#include <vector>

#include "ball/series.hpp"
#include "expression/program.hpp"

namespace oscquad::detail {

/// Runs a program on truncated power series. The program must outlive it. One thread at a time.
/// Success always proves that the outputs are holomorphic on the box.
class SeriesEvaluator {
 public:
  SeriesEvaluator(const Program& program, long bits);

  /// Encloses F^(k)(z) / k! for every k < length and all z in the box, for each output F.
  [[nodiscard]] bool run(const ComplexBall& box, long length);
  /// The same, but each intermediate result is narrowed by its Taylor form about the centre of the box.
  /// It costs a few runs, and sees through cancellation such as that of x - sin(x) near 0.
  [[nodiscard]] bool run_centred(const ComplexBall& box, long length);
  /// Valid from a successful run until the next run.
  [[nodiscard]] ComplexBall coefficient(std::size_t output, long k) const;
  [[nodiscard]] const Series& series(std::size_t output) const { return values_[program_->position(output)]; }

 private:
  [[nodiscard]] bool step(std::size_t position, const ComplexBall& box, long length);

  const Program* program_;
  long bits_;
  std::vector<Series> values_;
  std::vector<std::vector<ComplexBall>> parameters_;
  std::vector<Series> at_centre_;
};

}  // namespace oscquad::detail
