#include "local/expander.hpp"

#include <algorithm>
#include <cmath>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/stated.hpp"
#include "functions/enclose.hpp"
#include "local/elementary.hpp"
#include "local/far_forms.hpp"
#include "local/stated_series.hpp"

namespace oscquad::detail {
namespace {

/// Any function that is at most this large.
Expansion within(const Ball& size, bool is_real) {
  return Expansion::of(Remainder{.range = is_real ? hull(-size, size) : centred_box(size)});
}

/// The record's bound on a call, if it has one that applies.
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
  const auto& [usual, from, to, at_whole_order] = function.near_singularities;
  const bool is_whole = !at_whole_order.empty() && small_integer(call->operands[1]).value_or(0) > 0;
  const facts::Formula identity = is_whole ? at_whole_order : usual;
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

/// For a function that is real for real t, but was expanded as a sum of complex ones, as Y is.
/// Proof: docs/proofs.md, "expansion".
Expansion with_real_terms(Expansion a, const Sector& sector) {
  const auto is_plain = [](const Order& order) { return is_number(order.power()); };
  const auto is_determined = [&](const Term& term) {
    return is_plain(term.order) && (!a.rest || (a.rest->order / term.order).trend() < 0);
  };
  if (!a.growth.empty() || (a.rest && !is_plain(a.rest->order)) || !std::ranges::all_of(a.terms, is_determined))
    return a;
  for (Term& term : a.terms) term.value = term.value.real();
  if (a.rest && sector.is_real()) a.rest->range = a.rest->range.real();
  return a;
}

Refusal unsupported(const Expression& call, const std::string& where) {
  return Refusal{name_of(*call->function) + " cannot be expanded " + where};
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
  if (const auto plain = e->kind == Kind::sum ? without_waves(e) : std::nullopt) return (*this)(*plain);
  Expansion result = (*this)(e->operands[0]);
  for (auto operand = e->operands.begin() + 1; operand != e->operands.end(); ++operand) {
    const Expansion& next = (*this)(*operand);
    result = e->kind == Kind::sum ? arithmetic_.add(std::move(result), next) : arithmetic_.multiply(result, next);
  }
  return result;
}

/// The sum in far forms, if their waves cancel, as those of J² + Y² do. Term by term they would only be bounded.
std::optional<Expression> Expander::without_waves(const Expression& e) {
  if (std::ranges::count_if(e->operands, [](const Expression& term) { return any_part(term, has_far_form); }) < 2)
    return std::nullopt;
  const Expression opened = transform(e, [this](const Expression& part) {
    std::optional<Expression> far;
    if (!has_far_form(part)) return part;
    const Expansion& argument = (*this)(part->operands[0]);
    if (argument.growth.empty() && argument.trend() > 0) refusal_of([&] { far = by_far_form(part, argument); });
    return far.value_or(part);
  });
  if (count_waves(opened) <= count_waves(e)) return std::nullopt;
  const Expression plain = expand(opened);
  return count_waves(plain) == 0 ? std::optional{plain} : std::nullopt;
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
    return at_singularity(e, argument, limit);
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
  if (is_conj(e) && argument.is_real()) return argument;
  const std::optional<Ball> size = stated_bound(e);
  if (!size) throw unsupported(e, "where it may have a kink");
  if (!e->function->jumps.empty()) bounded_oscillations_.push_back(e->operands[0]);
  return arithmetic_.add((*this)(stated(e->function->bound.about, e)),
                         within(*size, argument.is_real() && keeps_real(e)));
}

/// The call's formula on the real axis, if its argument is real, and the record gives one for that place.
std::optional<Expression> Expander::on_real_axis(const Expression& e, const Expansion& argument) {
  if (e->function->across_cut.beyond.empty() || !arithmetic_.sector().is_real() || !argument.is_real())
    return std::nullopt;
  const auto sign = [&](const Expression& gap) { return arithmetic_.real_sign((*this)(gap)); };
  const facts::Interval* interval = interval_of(*e->function, e->operands, sign);
  if (interval == nullptr) return std::nullopt;
  return on_interval(e, *interval);
}

std::optional<Expression> Expander::by_far_form(const Expression& e, const Expansion& argument) {
  if (e->function->far.equals.empty()) return std::nullopt;
  if (!argument.terms.empty() && !argument.terms[0].value.is_nonzero()) arithmetic_.undecided();
  const ComplexBall lead = argument.terms.empty() ? arithmetic_.nonvanishing(argument).range : argument.terms[0].value;
  return far_form(
      e, lead, [&](const Expression& v, long) { return arithmetic_.real_sign((*this)(v)) > 0; },
      [&] { return arithmetic_.sector().is_real() ? arithmetic_.real_sign(height_of(arithmetic_, argument)) : 0; });
}

Expansion Expander::at_singularity(const Expression& e, const Expansion& argument, const ComplexBall& point) {
  if (const auto other = near_singularity(e, point.real().to_double())) return (*this)(*other);
  if (const auto other = by_definition(e)) return (*this)(*other);
  if (const auto other = written_out(e)) return (*this)(*other);
  if (!e->function->residues.factor.empty()) {
    if (point.is_zero()) return expand_by_residues(*this, e);
  } else if (const auto on_axis = on_real_axis(e, argument)) {
    return (*this)(*on_axis);
  } else if (const auto other = by_far_form(e, argument)) {
    const bool is_positive =
        !argument.terms.empty() && are_real(argument.terms) && argument.terms[0].value.real().is_positive();
    const bool is_real =
        is_positive && has_real_constants(e) && (!arithmetic_.sector().is_real() || argument.is_real());
    return is_real ? with_real_terms((*this)(*other), arithmetic_.sector()) : (*this)(*other);
  }
  throw unsupported(e, "about a point of its cut");
}

/// Proofs: docs/proofs.md, "at-infinity".
Expansion Expander::at_infinity(const Expression& e, const Expansion& argument) {
  const Function& function = *e->function;
  if (const auto other = written_out(e)) return (*this)(*other);
  if (function.power_series.remainder != nullptr) return expand_asymptotically(*this, e, argument);
  if (const auto other = on_real_axis(e, argument)) return (*this)(*other);
  const bool is_real = arithmetic_.sector().is_real() && argument.is_real() && keeps_real(e) &&
                       std::all_of(e->operands.begin() + 1, e->operands.end(), has_real_constants);
  std::optional<Expression> far;
  const std::optional<Ball> size = is_real ? stated_bound(e) : std::nullopt;
  if (const auto obstacle = refusal_of([&] { far = by_far_form(e, argument); }); obstacle && !size) {
    throw unsupported(e, "where its argument is unbounded: " + *obstacle);
  }
  // With an argument like log(t), a definition makes complex powers of t, which say more than a range.
  const bool oscillates =
      far ? count_waves(*far) > 0 : size && (function.definition.empty() || !is_like_a_logarithm(argument));
  if (oscillates) bounded_oscillations_.push_back(e->operands[0]);
  if (oscillates && size) return within(*size, !has_branch_cut(e));
  if (far) {
    if (const auto obstacle = refusal_of([&] { static_cast<void>((*this)(*far)); }))
      throw unsupported(e, "there: " + *obstacle);
    return (*this)(*far);
  }
  if (const auto& [equals, error, right_of] = function.at_infinity; !equals.empty()) {
    const NamedValue side{"side", equals.find("side") == facts::Formula::npos ? 1 : arithmetic_.real_sign(argument)};
    if (error.empty()) return (*this)(stated(equals, e, {side}));
    int sign = 0;
    refusal_of([&] { sign = arithmetic_.real_sign((*this)(e->operands[0] - right_of)); });
    if (sign > 0) {
      const Expansion slack = arithmetic_.multiply(within(1, is_real), (*this)(stated(error, e)));
      return arithmetic_.add((*this)(stated(equals, e, {side})), slack);
    }
  }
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
