#include "reference/attempt.hpp"

#include <algorithm>

#include "ball/labels.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"

namespace oscquad::detail {

long Attempt::bits() const {
  constexpr long guard_bits = 8;  // For the rounding in a sum of some hundred terms.
  return static_cast<long>(aim_.depth) + guard_bits + aim_.extra_bits;
}

void Attempt::offer_scale(double log2_size) {
  if (!aim_.scale_is_fixed && log2_size < extreme_log2 / 2) aim_.scale = std::max(aim_.scale, log2_size);
}

void Attempt::count_evaluations(long count, long bits) {
  evaluations_ += count;
  most_bits_ = std::max(most_bits_, bits);
}

void Attempt::describe_points_by(const Expression& position, const Expression& origin) {
  position_ = position;
  origin_ = origin;
}

void Attempt::add(std::string_view method, const ComplexBall& from, const ComplexBall& to, const ComplexBall& value,
                  const Ball& truncation) {
  arb_add_error(acb_realref(truncation_.raw()), truncation.raw());
  if (real_parts_) {
    sum_ += value.real();
  } else {
    sum_ += value;
    arb_add_error(acb_imagref(truncation_.raw()), truncation.raw());
  }
  if (!explain_) return;
  const auto place = [&](const ComplexBall& t) {
    return t.is_zero() ? describe(origin_) : describe(evaluate(position_, t));
  };
  steps_.push_back({std::string{method}, place(from), place(to), evaluations_ - explained_evaluations_,
                    truncation.upper(), value.rad()});
  explained_evaluations_ = evaluations_;
}

void Attempt::add_branch(std::string_view method, const Expression& from, const Expression& to, const Attempt& branch) {
  count_evaluations(branch.evaluations_, branch.most_bits_);
  offer_scale(branch.aim_.scale);
  add(method, 0, 0, branch.sum_, branch.truncation());
  if (!explain_) return;
  steps_.back().from = describe(from);
  steps_.back().to = describe(to);
}

std::string describe(const ComplexBall& point) {
  const auto few_digits = [](const Ball& part) { return short_decimal(part, 7); };
  if (!point.imag().is_nonzero()) return few_digits(point.real());
  return few_digits(point.real()) + (point.imag().is_positive() ? "+" : "") + few_digits(point.imag()) + "i";
}

}  // namespace oscquad::detail
