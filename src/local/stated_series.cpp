#include "local/stated_series.hpp"

#include <algorithm>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "functions/hypergeometric.hpp"

namespace oscquad::detail {
namespace {

ComplexBall range_within(const Ball& size, bool is_real) { return is_real ? hull(-size, size) : centred_box(size); }

bool has_real_parameters(const Expression& call) {
  return std::all_of(call->operands.begin() + 1, call->operands.end(), has_real_constants);
}

Expression gamma_product(std::string_view name, const std::vector<Expression>& arguments) {
  Expression result = 1;
  for (const Expression& argument : arguments) result *= call_of(*find_record(name), {argument});
  return result;
}

/// Σ Π(upper)_k / ((lower)_k·k!) · w^k, or that with each term times Σ ψ(upper + k) - ψ(lower + k) - ψ(1 + k).
/// Proof: docs/proofs.md, "residues".
class ResidueSeries {
 public:
  ResidueSeries(std::vector<Expression> upper, Expression lower, long bits)
      : upper_{std::move(upper)},
        lower_{std::move(lower)},
        balls_{{}, {enclose_accurately(lower_, bits)}},
        bits_{bits} {
    for (const Expression& a : upper_) balls_.upper.push_back(enclose_accurately(a, bits));
  }

  /// `length` cuts the sum short.
  [[nodiscard]] Expansion expanded(const ExpansionArithmetic& arithmetic, const Expansion& w, bool is_weighted,
                                   std::optional<long> length = {}) const {
    const auto count = static_cast<long>(arithmetic.affordable_terms(w));
    const Ball reach = size_bound(arithmetic.range(w));
    Term term = constant_term(1, bits_);
    Term weight = is_weighted ? constant_term(first_weight(), bits_) : term;
    std::vector<Term> coefficients;
    Ball rest;
    Ball power = 1;
    for (long k = 0; k != length; ++k) {
      DeadlineScope::check();
      if (k < count) {
        coefficients.push_back(term * weight);
      } else if (!length && has_settled(k, reach)) {
        rest += size_bound(term.value) * power * (2 * size_bound(weight.value) + (is_weighted ? 8 : 0));
        break;
      } else {
        rest += size_bound(term.value * weight.value) * power;
        power *= reach;
      }
      if (k + 1 == length) break;
      const bool is_exact = k < static_cast<long>(arithmetic.exact_terms());
      term = term *
             Term{.value = balls_.ratio(k, bits_), .exact = is_exact ? std::optional{exact_ratio(k)} : std::nullopt};
      if (is_weighted)
        weight = {.value = weight.value + step(balls_.upper, balls_.lower[0], ComplexBall{k, bits_}),
                  .exact = is_exact && weight.exact ? std::optional{*weight.exact + step(upper_, lower_, Expression{k})}
                                                    : std::nullopt};
    }
    if (!rest.is_finite()) throw Refusal{"a parameter is too near a whole number"};
    const bool is_real = arithmetic.sector().is_real() && w.is_real() && balls_.lower[0].is_real() &&
                         std::ranges::all_of(balls_.upper, &ComplexBall::is_real);
    return arithmetic.power_series(coefficients, range_within(rest, is_real), w);
  }

 private:
  [[nodiscard]] Expression first_weight() const {
    const auto digamma = [](const Expression& a) { return Expression::call("digamma", {a}); };
    Expression weight = -digamma(lower_) - digamma(1);
    for (const Expression& a : upper_) weight += digamma(a);
    return weight;
  }

  [[nodiscard]] Expression exact_ratio(long k) const {
    Expression ratio = 1 / ((lower_ + k) * (k + 1));
    for (const Expression& a : upper_) ratio *= a + k;
    return ratio;
  }

  /// The weight of term k + 1 less that of term k.
  template <class Number>
  static Number step(const std::vector<Number>& upper, const Number& lower, const Number& k) {
    Number change = -1 / (lower + k) - 1 / (k + 1);
    for (const Number& a : upper) change += 1 / (a + k);
    return change;
  }

  /// From here on the terms halve, and each of the at most four parts of a weight's step is at most 1.
  [[nodiscard]] bool has_settled(long k, const Ball& reach) const {
    const auto is_past = [&](const ComplexBall& a) { return a.real() + k >= 1; };
    return is_past(balls_.lower[0]) && std::ranges::all_of(balls_.upper, is_past) &&
           2 * balls_.ratio_bound(k) * reach <= 1;
  }

  std::vector<Expression> upper_;
  Expression lower_;
  facts::Hypergeometric balls_;
  long bits_;
};

}  // namespace

/// Proof: docs/proofs.md, "asymptotic-series".
Expansion expand_asymptotically(Expander& expander, const Expression& call, const Expansion& argument) {
  constexpr std::size_t most_terms = 400;  // The series diverges in the end.
  const facts::PowerSeries& series = call->function->power_series;
  ExpansionArithmetic& arithmetic = expander.arithmetic();
  const Sector& sector = arithmetic.sector();
  const Remainder whole = arithmetic.nonvanishing(argument);
  const Expansion small = arithmetic.flatten(expander(pow(call->operands[0], series.power)));
  if (!small.growth.empty() || small.trend() >= 0) arithmetic.undecided();
  // Each power of a larger one would add to the remainder.
  if (!(size_bound(arithmetic.range(small)) <= Ball{0.5})) throw Retry{1};
  const auto count = static_cast<long>(std::min(arithmetic.affordable_terms(small), most_terms));
  const Ball least = pow(size_bound(arithmetic.range(small)), Ball{1} / series.power).lower();
  const std::vector<ComplexBall> parameters = enclose_parameters(call, Ball::default_bits);
  const auto remainder_for = [&](const ComplexBall& range) {
    return series.remainder(count, parameters, least, argument_of(range) + sector.argument(whole.order));
  };
  const Ball remainder = remainder_for(whole.range);
  const bool keeps_direction = argument.growth.empty() || (sector.is_real() && are_real(argument.growth));
  if (!keeps_direction || !remainder.is_finite()) {
    if (keeps_direction && !argument.terms.empty() && remainder_for(argument.terms[0].value).is_finite())
      throw Retry{1};
    throw Refusal{name_of(*call->function) + " cannot be expanded towards its poles, or in that direction"};
  }
  std::vector<Term> coefficients;
  for (const Expression& coefficient : series_coefficients(call, count)) {
    coefficients.push_back(constant_term(coefficient, arithmetic.bits()));
    if (coefficients.size() > arithmetic.exact_terms() + 1) coefficients.back().exact.reset();
  }
  const bool is_real = sector.is_real() && argument.is_real() && has_real_parameters(call);
  const Expansion sum = arithmetic.power_series(coefficients, range_within(remainder, is_real), small);
  return series.lead == "1" ? sum : arithmetic.multiply(expander(stated(series.lead, call)), sum);
}

Expansion expand_by_residues(Expander& expander, const Expression& call) {
  const facts::Residues& residues = call->function->residues;
  ExpansionArithmetic& arithmetic = expander.arithmetic();
  const Expression& x = call->operands[0];
  const Expression angle = Expression::pi() * stated("turn", call);
  const auto raised = [&](const Expression& exponent) { return exp(angle * exponent) * pow(x, exponent); };
  const Expansion w = arithmetic.flatten(expander(raised(1)));
  if (!w.growth.empty() || w.trend() >= 0) arithmetic.undecided();
  if (!(size_bound(arithmetic.range(w)) <= Ball{0.375})) throw Retry{1};

  Expression front = stated(residues.factor, call);
  Expression gap = stated(residues.gap, call);
  std::vector<Expression> first;
  std::vector<Expression> second;
  second.reserve(residues.a.size());
  for (const facts::Formula a : residues.a) second.push_back(first.emplace_back(stated(a, call)) + gap);
  if (small_integer(gap).value_or(0) < 0) {
    front *= raised(gap);
    std::swap(first, second);
    gap = -gap;
  }
  const auto times = [&](const Expression& factor, const Expansion& series) {
    return arithmetic.multiply(expander(front * factor), series);
  };
  const std::optional<long> whole = small_integer(gap);
  Expansion result;
  if (whole != 0) {
    result = times(gamma(gap) * gamma_product("rgamma", second),
                   ResidueSeries{first, 1 - gap, arithmetic.bits()}.expanded(arithmetic, w, false, whole));
  }
  const ResidueSeries series{second, 1 + gap, arithmetic.bits()};
  const Expansion plain = series.expanded(arithmetic, w, false);
  const Expression factor = gamma_product("rgamma", first) * raised(gap);
  if (!whole) return arithmetic.add(result, times(gamma(-gap) * factor, plain));
  const Expansion bracket =
      arithmetic.add(arithmetic.multiply(expander(log(x) + angle), plain), series.expanded(arithmetic, w, true));
  return arithmetic.add(result, times(-pow(Expression{-1}, gap) / gamma(gap + 1) * factor, bracket));
}

}  // namespace oscquad::detail
