#include "local/expander.hpp"

#include <algorithm>
#include <cmath>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "functions/enclose.hpp"
#include "local/elementary.hpp"

namespace oscquad::detail {
namespace {

/// Any function that is at most this large.
Expansion within(const Ball& size, bool is_real) {
  return Expansion::of(Remainder{.range = is_real ? hull(-size, size) : centred_box(size)});
}

/// The record's bound on the modulus of a call, if it has one that applies.
std::optional<Ball> stated_bound(const Expression& call) {
  const facts::Bound& bound = call->function->bound;
  if (bound.size.empty() || sign_of(stated(bound.provided, call)).value_or(-1) < 0) return std::nullopt;
  return abs(enclose(stated(bound.size, call), Ball::default_bits)).upper();
}

bool is_like_a_logarithm(const Expansion& a) {
  return a.growth.empty() && !a.terms.empty() && compare(a.leading_order(), {0, 1}) == 0;
}

/// The record's identity for a call whose argument is near this point, if it has one.
/// A derivative of a function without cuts takes that function's. Proof: docs/proofs.md, "derivative-records".
std::optional<Expression> near_singularity(const Expression& call, double point) {
  const auto& [original, order] = call->function->derived;
  const bool inherits = original != nullptr && original->cuts.kind == facts::Cuts::Kind::none;
  const Function& function = inherits ? *original : *call->function;
  const auto& [identity, from, to] = function.near_singularities;
  const bool applies = !identity.empty() && from < point && point < to;
  if (!applies) return std::nullopt;
  const NamedValue side{"side", point > 0 ? 1 : -1};
  if (!inherits) return stated(identity, call, {side});
  std::vector<Expression> operands = call->operands;
  operands[0] = Expression::x();
  Expression formula = stated(identity, function, operands, {side});
  if (any_part(formula, has_branch_cut) || any_part(formula, has_kink)) return std::nullopt;
  for (long k = 0; k < order; ++k) formula = derivative(formula);
  return substitute(formula, call->operands[0]);
}

Refusal unsupported(const Expression& call, const std::string& where) {
  return Refusal{name_of(*call->function) + " cannot be expanded " + where};
}

void require_clear_of_poles(const ExpansionArithmetic& arithmetic, const Function& function,
                            const Expansion& argument) {
  const Remainder whole = arithmetic.nonvanishing(argument);
  const ComplexBall direction = arithmetic.sector().direction(whole.order);
  const Ball max_angle{function.stirling.max_angle};
  const auto is_clear = [&](const ComplexBall& range) { return abs(argument_of(range * direction)) < max_angle; };
  if (!argument.growth.empty() || argument.terms.empty() || !is_clear(argument.terms[0].value)) {
    throw Refusal{name_of(function) + " cannot be expanded towards its poles"};
  }
  if (!is_clear(whole.range)) throw Retry{1};
}

/// A call with a Stirling series, whose unbounded argument has this expansion. Proof: docs/proofs.md, "stirling".
Expansion expand_by_stirling(Expander& expander, const Expression& call, const Expansion& argument) {
  // Each coefficient spreads over several terms, and the series diverges in the end.
  constexpr long terms_per_coefficient = 3;
  constexpr long max_coefficients = 60;
  const facts::StirlingSeries& stirling = call->function->stirling;
  const Expression& u = call->operands[0];
  ExpansionArithmetic& arithmetic = expander.arithmetic();
  require_clear_of_poles(arithmetic, *call->function, argument);
  const long count =
      std::clamp(static_cast<long>(arithmetic.max_terms()) / terms_per_coefficient, 1L, max_coefficients);
  Expansion series = within(stirling.remainder(count).upper(), arithmetic.sector().is_real() && argument.is_real());
  for (long k = count - 1; k >= 1; --k) {
    series = arithmetic.add(arithmetic.multiply(series, expander(pow(u, -2))),
                            Expansion::of(Term{.value = stirling.coefficient(k, arithmetic.bits())}));
  }
  return arithmetic.multiply(expander(stated(stirling.lead, call)),
                             expand_exp(arithmetic, arithmetic.multiply(series, expander(1 / u))));
}

}  // namespace

const Expansion& Expander::operator()(const Expression& e) {
  if (const auto known = known_.find(e); known != known_.end()) return known->second;
  return known_.emplace(e, expand_new(e)).first->second;
}

Expansion Expander::expand_new(const Expression& e) {
  if (!e->has_x) return arithmetic_.constant(e);
  if (e->kind == Kind::function) return expand_call(e);
  if (e->kind == Kind::power) return expand_power(arithmetic_, (*this)(e->operands[0]), e->operands[1]);
  if (e->kind == Kind::variable) return Expansion::of({Order{1}, ComplexBall{1, arithmetic_.bits()}, Expression{1}});
  Expansion result = (*this)(e->operands[0]);
  for (auto operand = e->operands.begin() + 1; operand != e->operands.end(); ++operand) {
    const Expansion& next = (*this)(*operand);
    result = e->kind == Kind::sum ? arithmetic_.add(std::move(result), next) : arithmetic_.multiply(result, next);
  }
  return result;
}

/// A logarithm of a logarithm is only known by a bound that grows. As a power, it stays out of the exponent.
Expansion Expander::exponential(const Expression& u) {
  const Expansion& whole = (*this)(u);
  if (!whole.rest || whole.rest->order.trend() <= 0) return expand_exp(arithmetic_, whole);
  Expression others;
  Expression powers = 1;
  for (const Expression& term : terms_of(expand(u))) {
    const std::vector<Expression> factors = factors_of(term);
    const auto varying = std::ranges::find_if(factors, [](const Expression& factor) { return factor->has_x; });
    if (varying != factors.end() && is_log(*varying) && !(term / *varying)->has_x) {
      powers *= pow((*varying)->operands[0], term / *varying);
    } else {
      others += term;
    }
  }
  if (!powers->has_x) return expand_exp(arithmetic_, whole);
  return arithmetic_.multiply(expand_exp(arithmetic_, (*this)(others)), (*this)(powers));
}

Expansion Expander::expand_call(const Expression& e) {
  if (is_exp(e)) return exponential(e->operands[0]);
  const Expansion& given = (*this)(e->operands[0]);
  if (is_log(e)) return expand_log(arithmetic_, given);
  if (e->function->cuts.kind == facts::Cuts::Kind::kinks) return expand_piecewise(e, given);

  const Expansion argument = arithmetic_.flatten(given);
  if (!argument.growth.empty() || argument.leading_order().trend() > 0) {
    const bool is_certain =
        argument.terms.empty() ? arithmetic_.weakest_decay() > ample_decay : argument.terms[0].value.is_nonzero();
    if (!is_certain) arithmetic_.undecided();
    return at_infinity(e, argument);
  }
  const bool has_limit = !argument.terms.empty() && argument.terms[0].order.is_one();
  const ComplexBall limit = has_limit ? argument.terms[0].value : ComplexBall{0};
  ComplexBall value;
  if ((has_limit || argument.leading_order().trend() < 0) &&
      !enclose_function(value.raw(), *e->function, limit.raw(), enclose_parameters(e, arithmetic_.bits()),
                        Holomorphy::required, arithmetic_.bits())) {
    return at_singularity(e, limit);
  }
  return arithmetic_.compose(outer_of(e), argument);
}

Expansion Expander::expand_piecewise(const Expression& e, const Expansion& argument) {
  if (!arithmetic_.sector().is_real()) throw unsupported(e, "off the real axis");
  if (is_abs(e)) return expand_abs(arithmetic_, argument);
  const facts::Interval* interval = interval_of(*e->function, e->operands, [&](const Expression& gap) {
    const Expansion& a = (*this)(gap);
    return a.is_real() && !a.terms.empty() ? arithmetic_.real_sign(a) : 0;
  });
  if (interval != nullptr && !interval->equals.empty()) return (*this)(stated(interval->equals, e));
  if (const std::optional<Ball> size = stated_bound(e)) return within(*size, argument.is_real() && keeps_real(e));
  throw unsupported(e, "where it may have a kink");
}

Expansion Expander::at_singularity(const Expression& e, const ComplexBall& point) {
  if (const auto other = near_singularity(e, point.real().to_double())) return (*this)(*other);
  if (const auto other = by_definition(e)) return (*this)(*other);
  throw unsupported(e, "about a point of its cut");
}

/// Proofs: docs/proofs.md, "at-infinity".
Expansion Expander::at_infinity(const Expression& e, const Expansion& argument) {
  const Function& function = *e->function;
  const bool is_real = arithmetic_.sector().is_real() && argument.is_real() && keeps_real(e) &&
                       std::all_of(e->operands.begin() + 1, e->operands.end(), has_real_constants);
  // With an argument like log(t), a definition makes complex powers of t, which say more than a range.
  if (is_real && (function.definition.empty() || !is_like_a_logarithm(argument))) {
    if (const std::optional<Ball> size = stated_bound(e)) {
      bounded_oscillations_.push_back(e->operands[0]);
      return within(*size, !has_branch_cut(e));
    }
  }
  if (const auto& [equals, error] = function.at_infinity; !equals.empty()) {
    const NamedValue side{"side", arithmetic_.real_sign(argument)};
    const Expansion& main = (*this)(stated(equals, e, {side}));
    if (error.empty()) return main;
    return arithmetic_.add(main, arithmetic_.multiply(within(1, is_real), (*this)(stated(error, e, {side}))));
  }
  if (!function.stirling.lead.empty()) return expand_by_stirling(*this, e, argument);
  if (!function.quotient.empty()) return (*this)(stated(function.quotient, e));
  if (const auto other = by_definition(e)) return (*this)(*other);
  throw unsupported(e, "where its argument is unbounded");
}

void adjust(ExpansionSettings& settings, const Retry& request) {
  constexpr std::size_t max_exact_terms = 32;  // Exact coefficients grow fast, and few formulas cancel this far.
  if (request.halvings > 0) {
    // A request can be far too large, when an exponential that is still big will soon be tiny. So the depth
    // grows by between an eighth and a third.
    settings.depth += std::clamp(request.halvings, settings.depth / 8, 1 + settings.depth / 3);
    if (settings.depth > max_neighbourhood_depth)
      throw Refusal{"no neighbourhood was found in which its behaviour settles"};
    return;
  }
  if (settings.exact_terms >= max_exact_terms) {
    throw Refusal{
        "the leading term cannot be decided: it may cancel exactly, or oscillate without being a sum of waves"};
  }
  settings.exact_terms *= 2;
  settings.max_terms = std::max(settings.max_terms, 2 * settings.exact_terms);
}

Expression End::position(const Expression& t, int level) const {
  if (level > 0) return position(pow(-log(t), number({-1, static_cast<ulong>(level)})));
  return is_infinite() ? -side / t : point + side * t;
}

long End::depth_within(const Expression& other, int level) const {
  if (level > 0) {
    constexpr long max_log2_depth = 14;  // The result stays within max_neighbourhood_depth.
    const long log2_depth = depth_within(other) * level;
    if (log2_depth > max_log2_depth) throw Refusal{"the range starts too far out"};
    return (3L << log2_depth) / 2;
  }
  if (infinite_sign(other) != 0) return Sector::min_depth;
  const ComplexBall length = enclose_accurately(is_infinite() ? other : other - point, Ball::default_bits);
  // Against an infinite end, the other end's piece reaches at most 1/4 beyond its point.
  const double depth = 2 + (is_infinite() ? log2_estimate(length) : -log2_estimate(length));
  const auto whole =
      static_cast<long>(std::ceil(std::clamp<double>(depth, Sector::min_depth, max_neighbourhood_depth)));
  if (is_infinite() ? abs(length) * 3 < ldexp(Ball{1}, whole) : ldexp(Ball{3}, -whole) < abs(length)) return whole;
  throw Refusal{"the range is too short or too far out"};
}

}  // namespace oscquad::detail
