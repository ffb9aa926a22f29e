#include "rules/sampler.hpp"

#include <algorithm>
#include <cstddef>

namespace oscquad::detail {

ComplexBall BallSampler::operator()(const Ball& x) {
  constexpr long guard_bits = 32;             // What a formula that does not cancel may lose.
  constexpr long most_extra_bits = 1L << 18;  // These three bound the time spent on a value that is zero.
  constexpr long least_extra_bits = 256;
  constexpr long highest_order = 16;
  const long wanted = std::min(bits_ + 2, arb_rel_accuracy_bits(x.raw()) - guard_bits);
  // A zero of order k at 0 cancels k times as many bits as x has leading zeros.
  const long exponent = x.is_zero() ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(x.raw()));
  const long extra = least_extra_bits + highest_order * std::clamp(-exponent, 0L, most_extra_bits / highest_order);
  for (std::size_t rung = 0;; ++rung) {
    const long bits = (bits_ + guard_bits) << rung;
    if (rung == ladder_.size()) ladder_.emplace_back(*program_, bits);
    Evaluator& evaluator = ladder_[rung];
    const bool finite = evaluator.run(x.with_bits(bits));
    if (finite && acb_rel_accuracy_bits(evaluator.output().raw()) >= wanted) return evaluator.output();
    if (bits > bits_ + extra) return finite ? evaluator.output() : ComplexBall::indeterminate();
  }
}

}  // namespace oscquad::detail
