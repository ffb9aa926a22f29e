// Chooses the calls that become sums of waves. Each choice is an identity, by docs/proofs.md, "far-forms".

#include <algorithm>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/walk.hpp"
#include "local/far_forms.hpp"
#include "local/samples.hpp"

namespace oscquad::detail {
namespace {

/// The calls of this function among the factors of `e`, each with its positive whole power.
std::vector<std::pair<Expression, long>> powers_of(std::string_view name, const Expression& e) {
  std::vector<std::pair<Expression, long>> calls;
  for (const Expression& factor : factors_of(e)) {
    const bool is_power = factor->kind == Kind::power;
    const Expression& call = is_power ? factor->operands[0] : factor;
    const long power = is_power ? small_integer(factor->operands[1]).value_or(0) : 1;
    if (power > 0 && call->has_x && call->function != nullptr && call->function->name == name)
      calls.emplace_back(call, power);
  }
  return calls;
}

class FarSplitter {
 public:
  enum class Place : bool { linear, divisor };

  FarSplitter(const Expression& from, const Expression& to, long bits, const SignThroughout& sign)
      : from_{&from}, to_{&to}, bits_{bits}, sign_{&sign} {}

  /// Sums, products and their whole powers multiply out into waves. Under a divisor, a root or a logarithm only a
  /// single wave is a gain, and inside other functions, as in a phase, none is.
  [[nodiscard]] Expression operator()(const Expression& formula, Place place = Place::linear) const {
    return walk<Expression>(formula, [&](const Expression& part, const auto& recurse) {
      if (!part->has_x || part->kind == Kind::variable) return part;
      if (has_far_form(part)) return split(part, place).value_or(part);
      if (part->kind == Kind::function && !is_log(part)) return part;
      const bool is_linear =
          part->kind == Kind::power ? small_integer(part->operands[1]).value_or(0) > 0 : !is_log(part);
      if (part->kind == Kind::product) return with_ratios(rebuilt_with(part, recurse));
      if (is_linear) return rebuilt_with(part, recurse);
      return rebuilt_with(part, [&](const Expression& operand) { return as_one_wave(operand); });
    });
  }

 private:
  /// Pairs off gamma and its reciprocal where their arguments are large, and differ by a constant.
  [[nodiscard]] Expression with_ratios(const Expression& e) const {
    constexpr long least_argument = 16;
    constexpr long widest_gap = 1'000'000;
    for (const auto& [top, above] : powers_of("gamma", e)) {
      for (const auto& [bottom, below] : powers_of("rgamma", e)) {
        const Expression& u = bottom->operands[0];
        const Expression gap = expand(top->operands[0] - u);
        const Ball size = gap->has_x ? Ball::indeterminate() : size_bound(enclose(gap, Ball::default_bits));
        if (!(size < widest_gap)) continue;
        const long least = least_argument + 2 * std::lround(size.to_double());
        if (largest_size(u) < 2 * least || !is_positive(u - least)) continue;
        const Expression ratio = call_of(*find_record("gamma_ratio"), {gap, u});
        return with_ratios(e * pow(ratio / top / bottom, std::min(above, below)));
      }
    }
    return e;
  }

  [[nodiscard]] Ball largest_size(const Expression& u) const {
    return size_bound(evaluate(u, enclose_range(*from_, *to_)));
  }

  /// Whether Re e > 0 is proved throughout.
  [[nodiscard]] bool is_positive(const Expression& e) const {
    if (evaluate(e, enclose_range(*from_, *to_)).real().is_positive()) return true;
    const std::optional<Expression> real = has_real_constants(e) ? e : imaginary_part(Expression::i() * e);
    return real && (*sign_)(*real) > 0;
  }

  /// Whether Re v > 0 is proved, and |v| is about `reach` or more. A constant factor may have no real part to write.
  [[nodiscard]] bool is_beyond(const Expression& v, const Rational& reach) const {
    const auto [constant, rest] = split_constant(v);
    if (has_real_constants(constant) || !has_real_constants(rest)) return is_positive(v - number(reach));
    const ComplexBall factor = enclose_accurately(constant, Ball::default_bits);
    const std::optional<Expression> least = short_number(reach.to_ball(Ball::default_bits) / abs(factor));
    return least && factor.real().is_nonzero() && is_positive(rest * (factor.real().is_positive() ? 1 : -1) - *least);
  }

  /// The waves of a sum may cancel, as in J² + Y².
  [[nodiscard]] Expression as_one_wave(const Expression& operand) const {
    Expression split = (*this)(operand, Place::divisor);
    if (same(split, operand) || count_waves(split) <= count_waves(operand) + 1) return split;
    const Expression opened = expand(split);
    return count_waves(opened) == 0 ? opened : operand;
  }

  [[nodiscard]] std::optional<Expression> split(const Expression& call, Place place) const {
    constexpr long least_gain = 2;  // A shorter stretch of waves does not pay for their legs.
    constexpr long least_reach = 4;
    const Expression& u = call->operands[0];
    const Ball most = largest_size(u);
    if (most < least_reach) return std::nullopt;
    const auto is_far = [&](const Expression& v, long quarter) {
      // A divisor is split as soon as its amplitudes keep away from 0 on wide boxes, which its exponentials do not.
      const std::optional<Rational> reach = far_reach(call, quarter, place == Place::linear ? bits_ : 0);
      return reach && !(most < reach->to_ball(Ball::default_bits) * least_gain) && is_beyond(v, *reach);
    };
    const auto side = [&] {
      const std::optional<Expression> height = imaginary_part(u);
      return height ? (*sign_)(*height) : 0;
    };
    for (const ComplexBall& typical : far_values(u)) {
      if (auto far = far_form(call, typical, is_far, side)) return far;
    }
    return std::nullopt;
  }

  /// The largest sample of u, and the largest in the opposite half-plane if that is nearly as large.
  [[nodiscard]] std::vector<ComplexBall> far_values(const Expression& u) const {
    constexpr double nearly_bits = 3;
    std::vector<ComplexBall> samples;
    static_cast<void>(holds_at_a_sample(u, *from_, *to_, [&](const ComplexBall& value) {
      samples.push_back(value);
      return false;
    }));
    if (samples.empty()) return {};
    std::ranges::sort(samples, std::greater{}, [](const ComplexBall& value) { return log2_estimate(value); });
    const auto opposite = std::ranges::find_if(samples, [&](const ComplexBall& value) {
      return (value * conj(samples[0])).real().is_negative() &&
             log2_estimate(value) > log2_estimate(samples[0]) - nearly_bits;
    });
    return opposite == samples.end() ? std::vector{samples[0]} : std::vector{samples[0], *opposite};
  }

  const Expression* from_;
  const Expression* to_;
  long bits_;
  const SignThroughout* sign_;
};

}  // namespace

Expression with_far_forms(const Expression& formula, const Expression& from, const Expression& to, long bits,
                          const SignThroughout& sign) {
  return any_part(formula, has_far_form) ? FarSplitter{from, to, bits, sign}(formula) : formula;
}

}  // namespace oscquad::detail
