#include "expression/series_evaluator.hpp"

#include <algorithm>

#include "ball/refusal.hpp"
#include "expression/constant.hpp"
#include "functions/enclose.hpp"

namespace oscquad::detail {
namespace {

/// How many more terms than asked for a centred run carries.
constexpr long centred_terms = 6;

void keep_narrower(arb_ptr kept, arb_srcptr other) {
  if (arb_is_finite(other) != 0 && mag_cmp(arb_radref(other), arb_radref(kept)) < 0) arb_set(kept, other);
}

/// Proof: docs/proofs.md, "taylor-form".
void narrow_by_taylor_form(Series& on_box, const Series& at_centre, const ComplexBall& offset, long length) {
  const long bits = offset.bits();
  const long top = std::min(on_box.length(), length) - 1;
  std::vector<ComplexBall> shifted;
  shifted.reserve(static_cast<std::size_t>(length));
  for (long k = 0; k <= top; ++k) shifted.push_back((k == top ? on_box : at_centre).coefficient(k, bits));
  for (long j = 0; j < top; ++j) {
    // Each round of synthetic division completes the sum over k of binomial(k, j) · c_k · offset^(k - j).
    for (auto k = static_cast<std::size_t>(top); k > static_cast<std::size_t>(j); --k) {
      acb_addmul(shifted[k - 1].raw(), shifted[k].raw(), offset.raw(), bits);
    }
    const ComplexBall& form = shifted[static_cast<std::size_t>(j)];
    acb_ptr kept = on_box.raw()->coeffs + j;
    keep_narrower(acb_realref(kept), acb_realref(form.raw()));
    keep_narrower(acb_imagref(kept), acb_imagref(form.raw()));
  }
}

}  // namespace

SeriesEvaluator::SeriesEvaluator(const Program& program, long bits)
    : program_{&program}, bits_{bits}, values_(program.instructions().size()), parameters_{program.parameters(bits)} {
  for (std::size_t k = 0; k < values_.size(); ++k) {
    const Instruction& instruction = program.instructions()[k];
    if (instruction.operation != Operation::constant) continue;
    values_[k].set_coefficient(0, enclose_accurately(instruction.constant, bits));
  }
}

ComplexBall SeriesEvaluator::coefficient(std::size_t output, long k) const {
  return series(output).coefficient(k, bits_);
}

bool SeriesEvaluator::step(std::size_t position, const ComplexBall& box, long length) {
  const Instruction& instruction = program_->instructions()[position];
  Series& result = values_[position];
  const Series& left = values_[instruction.left];
  const Series& right = values_[instruction.right];
  switch (instruction.operation) {
    case Operation::constant: return result.is_finite();
    case Operation::variable:
      acb_poly_set_acb(result.raw(), box.raw());
      if (length > 1) acb_poly_set_coeff_si(result.raw(), 1, 1);
      return box.is_finite();
    case Operation::add: acb_poly_add(result.raw(), left.raw(), right.raw(), bits_); break;
    case Operation::subtract: acb_poly_sub(result.raw(), left.raw(), right.raw(), bits_); break;
    case Operation::negate: acb_poly_neg(result.raw(), left.raw()); break;
    case Operation::multiply: acb_poly_mullow(result.raw(), left.raw(), right.raw(), length, bits_); break;
    case Operation::integer_power: series_integer_power(result, left, instruction.exponent, length, bits_); break;
    case Operation::invert: return series_inverse(result, left, length, bits_);
    case Operation::sqrt: return series_sqrt(result, left, length, bits_);
    case Operation::power: return series_power(result, left, right.coefficient(0, bits_), length, bits_);
    case Operation::function:
      DeadlineScope::check();
      return series_function(result, *instruction.function, left, parameters_[position], length, bits_);
  }
  return true;
}

bool SeriesEvaluator::run(const ComplexBall& box, long length) {
  for (std::size_t position = 0; position < values_.size(); ++position) {
    if (!step(position, box, length)) return false;
  }
  return true;
}

bool SeriesEvaluator::run_centred(const ComplexBall& box, long length) {
  length += centred_terms;
  if (!run(box.mid(), length)) return false;
  at_centre_ = values_;
  const ComplexBall offset = box.with_bits(bits_) - box.mid();
  for (std::size_t position = 0; position < values_.size(); ++position) {
    if (!step(position, box, length)) return false;
    const Operation operation = program_->instructions()[position].operation;
    if (operation == Operation::add || operation == Operation::subtract || operation == Operation::multiply) {
      narrow_by_taylor_form(values_[position], at_centre_[position], offset, length);
    }
  }
  return true;
}

}  // namespace oscquad::detail
