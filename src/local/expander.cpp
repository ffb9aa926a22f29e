#include "local/expander.hpp"

#include <cmath>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "expression/definitions.hpp"
#include "expression/functions.hpp"
#include "local/elementary.hpp"

namespace oscquad::detail {
namespace {

constexpr long max_neighbourhood_depth = 40'000;

Expansion within(const ComplexBall& range) { return Expansion::of(Remainder{.range = range}); }

Expansion real_within(const Ball& size) { return within(hull(-size, size)); }

Refusal unsupported(const Expression& call, const std::string& where) {
  return Refusal{std::string{name(call->function)} + " cannot be expanded " + where};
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

Expansion Expander::expand_call(const Expression& e) {
  const Expansion& given = (*this)(e->operands[0]);
  if (e->function == Function::exp) return expand_exp(arithmetic_, given);
  if (e->function == Function::log) return expand_log(arithmetic_, given);
  if (e->function == Function::abs || e->function == Function::sign) {
    if (!arithmetic_.sector().is_real()) throw unsupported(e, "off the real axis");
    if (e->function == Function::abs) return expand_abs(arithmetic_, given);
    if (!given.is_real()) return within(centred_box(1));
    return given.terms.empty() ? real_within(1) : arithmetic_.constant(arithmetic_.real_sign(given));
  }

  const Expansion argument = arithmetic_.flatten(given);
  if (!argument.growth.empty() || argument.leading_order().trend() > 0) {
    const bool is_certain =
        argument.terms.empty() ? arithmetic_.weakest_decay() > 256 : argument.terms[0].value.is_nonzero();
    if (!is_certain) arithmetic_.undecided();
    return at_infinity(e, argument);
  }
  const bool has_limit = !argument.terms.empty() && argument.terms[0].order.is_one();
  const ComplexBall limit = has_limit ? argument.terms[0].value : ComplexBall{0};
  const Expression order = e->operands.size() == 2 ? e->operands[1] : 0;
  ComplexBall value;
  if ((has_limit || argument.leading_order().trend() < 0) &&
      !enclose_function(value.raw(), e->function, limit.raw(), enclose(order, arithmetic_.bits()).raw(),
                        Holomorphy::required, arithmetic_.bits())) {
    return at_singularity(e, limit);
  }
  return arithmetic_.compose(outer_of(e->function, order), argument);
}

Expansion Expander::at_singularity(const Expression& e, const ComplexBall& point) {
  const Expression& u = e->operands[0];
  const double near = point.real().to_double();
  if (e->function == Function::acos && std::abs(near) < 2) {
    const int side = near > 0 ? 1 : -1;
    return (*this)((1 - side) * Expression::pi() / 2 + 2 * side * asin(sqrt((1 - side * u) / 2)));
  }
  if (e->function == Function::asin) return (*this)(Expression::pi() / 2 - acos(u));
  constexpr double deepest_pole = -200;
  if (e->function == Function::gamma && near > deepest_pole && near < 0.5) return (*this)(gamma(u + 1) / u);
  if (const auto other = by_definition(e)) return (*this)(*other);
  throw unsupported(e, "about a point of its cut");
}

/// Proofs: docs/proofs.md, "at-infinity".
Expansion Expander::at_infinity(const Expression& e, const Expansion& argument) {
  const Expression& u = e->operands[0];
  const bool real = arithmetic_.sector().is_real() && argument.is_real();
  const auto oscillation_within = [&](const Ball& size) {
    bounded_oscillations_.push_back(u);
    return real_within(size);
  };
  switch (e->function) {
    case Function::sin:
    case Function::cos:
      // An argument like log(t) makes complex powers of t, which say more than a range.
      if (!argument.growth.empty() || argument.terms.empty() || compare(argument.leading_order(), {0, 1}) != 0) {
        if (real) return oscillation_within(1);
      }
      break;
    case Function::airy_ai:
      if (real) return oscillation_within(1);
      break;
    case Function::bessel_entire:
      if (real && sign_of(e->operands[1] * 2 + 1).value_or(-1) >= 0) {
        return oscillation_within(size_bound(enclose(1 / gamma(e->operands[1] + 1), Ball::default_bits)));
      }
      break;
    case Function::sinc: return (*this)(sin(u) / u);
    case Function::atan: return (*this)(arithmetic_.real_sign(argument) * Expression::pi() / 2 - atan(1 / u));
    case Function::gamma: return by_stirling(u, argument, real);
    case Function::asinh: {
      const int side = arithmetic_.real_sign(argument);
      return (*this)(side * log(side * u + sqrt(1 + u * u)));
    }
    case Function::erf:
    case Function::erfc: {
      const int side = arithmetic_.real_sign(argument);
      const bool is_erf = e->function == Function::erf;
      const Expansion factor = real ? real_within(1) : within(centred_box(1));
      return arithmetic_.add(arithmetic_.constant(is_erf ? side : 1 - side),
                             arithmetic_.multiply(factor, (*this)(exp(-u * u))));
    }
    default: break;
  }
  if (const auto other = by_definition(e)) return (*this)(*other);
  throw unsupported(e, "where its argument is unbounded");
}

Expansion Expander::by_stirling(const Expression& u, const Expansion& argument, bool real) {
  const Remainder whole = arithmetic_.nonvanishing(argument);
  const ComplexBall direction = arithmetic_.sector().direction(whole.order);
  const auto is_clear_of_poles = [&](const ComplexBall& range) {
    Ball angle;
    acb_arg(angle.raw(), (range * direction).raw(), Ball::default_bits);
    return abs(angle) < 2;
  };
  if (!argument.growth.empty() || argument.terms.empty() || !is_clear_of_poles(argument.terms[0].value)) {
    throw Refusal{"gamma cannot be expanded towards its poles"};
  }
  if (!is_clear_of_poles(whole.range)) throw Retry{1};
  const Expansion error = arithmetic_.multiply(real ? real_within(1) : within(centred_box(1)), (*this)(1 / (3 * u)));
  return arithmetic_.multiply((*this)(sqrt(2 * Expression::pi()) * exp((u - 0.5) * log(u) - u)),
                              expand_exp(arithmetic_, error));
}

void adjust(ExpansionSettings& settings, const Retry& request) {
  constexpr std::size_t max_exact_terms = 32;
  if (request.halvings > 0) {
    // A request can be far too large, when an exponential that is still big will soon be tiny.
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

long End::depth_within(const Expression& other) const {
  if (infinite_sign(other) != 0) return Sector::min_depth;
  const ComplexBall length = enclose_accurately(is_infinite() ? other : other - point, Ball::default_bits);
  // Against an infinite end, the other end's piece reaches at most 1/4 beyond its point.
  const double depth = 2 + (is_infinite() ? log2_estimate(length) : -log2_estimate(length));
  if (depth > max_neighbourhood_depth) throw Refusal{"the range is too short or too far out"};
  return static_cast<long>(std::ceil(std::max(depth, static_cast<double>(Sector::min_depth))));
}

}  // namespace oscquad::detail
