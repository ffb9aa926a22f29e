#include "local/expander.hpp"

#include <cmath>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/definitions.hpp"
#include "expression/functions.hpp"
#include "local/elementary.hpp"
#include "local/stirling.hpp"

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

/// A logarithm of a logarithm is only known by a bound that grows. As a power, it stays out of the exponent.
Expansion Expander::exponential(const Expression& u) {
  const Expansion& whole = (*this)(u);
  if (!whole.rest || whole.rest->order.trend() <= 0) return expand_exp(arithmetic_, whole);
  Expression others;
  Expression powers = 1;
  for (const Expression& term : terms_of(expand(u))) {
    const std::vector<Expression> factors = factors_of(term);
    const auto varying = std::ranges::find_if(factors, [](const Expression& factor) { return factor->has_x; });
    if (varying != factors.end() && is_call(*varying, Function::log) && !(term / *varying)->has_x) {
      powers *= pow((*varying)->operands[0], term / *varying);
    } else {
      others += term;
    }
  }
  if (!powers->has_x) return expand_exp(arithmetic_, whole);
  return arithmetic_.multiply(expand_exp(arithmetic_, (*this)(others)), (*this)(powers));
}

Expansion Expander::expand_call(const Expression& e) {
  if (e->function == Function::exp) return exponential(e->operands[0]);
  const Expansion& given = (*this)(e->operands[0]);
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
    case Function::gamma: return expand_gamma_at_infinity(*this, u, argument);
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

Expression End::position(const Expression& t, int level) const {
  if (level > 0) return position(pow(-log(t), number({-1, static_cast<ulong>(level)})));
  return is_infinite() ? -side / t : point + side * t;
}

long End::depth_within(const Expression& other, int level) const {
  if (level > 0) {
    constexpr long max_log2_depth = 14;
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
