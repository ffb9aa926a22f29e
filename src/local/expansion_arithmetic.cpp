#include "local/expansion_arithmetic.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/errors.hpp>
#include <utility>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"

namespace oscquad::detail {
namespace {

/// Dense series are kept to one term for this many bits, within these limits. A smaller sector makes up for the rest.
constexpr long bits_per_dense_term = 12;
constexpr long least_dense_terms = 10;
constexpr long most_dense_terms = 400;

std::vector<Term> concatenated(std::vector<Term> a, const std::vector<Term>& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Remainder operator*(const Remainder& a, const Remainder& b) { return {a.order * b.order, a.range * b.range}; }

Remainder as_remainder(const Term& term) {
  ComplexBall rough{0};
  acb_set_round(rough.raw(), term.value.raw(), Ball::default_bits);
  return {term.order, rough};
}

bool is_monomial(const Expansion& a) { return a.terms.size() == 1 && !a.rest; }

/// How many halvings of the sector would bring a small quantity from `size` down to 1/2.
long halvings_to_tame(const Ball& size, const Order& order) {
  constexpr double most = 1e6;  // It only has to fit a long.
  const double halvings = order.size() > 0 ? (log2_estimate(size) + 1) / order.size() : 1;
  return static_cast<long>(std::clamp(std::ceil(halvings), 1.0, most));
}

}  // namespace

ExpansionArithmetic::ExpansionArithmetic(const ExpansionSettings& settings, const Deadline& deadline)
    : settings_{settings}, sector_{settings.depth, settings.angle}, deadline_{&deadline} {}

void ExpansionArithmetic::undecided() const { throw Retry{weakest_decay_ < ample_decay ? 1 : 0}; }

Remainder ExpansionArithmetic::joined(const std::vector<Remainder>& rests) const {
  const auto larger = [](const Remainder& a, const Remainder& b) { return compare(a.order, b.order) < 0; };
  Remainder total{.order = std::ranges::min_element(rests, larger)->order};
  for (const Remainder& rest : rests) total.range += rest.range * sector_.range(rest.order / total.order);
  if (!total.range.is_finite()) throw Refusal{"two exponents cannot be told apart"};
  return total;
}

Expansion ExpansionArithmetic::truncated(std::vector<Term> terms, std::vector<Remainder> rests,
                                         std::size_t max_terms) const {
  Expansion result{.terms = collected(std::move(terms), deadline_)};
  const std::size_t given = rests.size();
  const auto is_absorbed = [&](const Term& term) {
    return std::any_of(rests.begin(), rests.begin() + static_cast<long>(given),
                       [&](const Remainder& rest) { return compare(term.order, rest.order) >= 0; });
  };
  while (!result.terms.empty() && (result.terms.size() > max_terms || is_absorbed(result.terms.back()))) {
    rests.push_back(as_remainder(result.terms.back()));
    result.terms.pop_back();
  }
  for (std::size_t k = settings_.exact_terms; k < result.terms.size(); ++k) result.terms[k].exact.reset();
  if (!rests.empty()) result.rest = joined(rests);
  return result;
}

Remainder ExpansionArithmetic::collapse(const Expansion& a) const {
  std::vector<Remainder> parts;
  parts.reserve(a.terms.size() + 1);
  for (const Term& term : a.terms) parts.push_back(as_remainder(term));
  if (a.rest) parts.push_back(*a.rest);
  return parts.empty() ? Remainder{} : joined(parts);
}

ComplexBall ExpansionArithmetic::range(const Expansion& a) const {
  const Remainder whole = collapse(a);
  return whole.range * sector_.range(whole.order);
}

/// Proof: docs/proofs.md, "exponential-decay".
std::optional<Remainder> ExpansionArithmetic::bound_exponential(const std::vector<Term>& growth) {
  const Expansion exponent{.terms = sector_.is_real() ? real_parts(growth) : growth};
  ComplexBall unit = hull(Ball{0}, Ball{1});
  if (!sector_.is_real() || !are_real(growth)) unit = centred_box(1);
  if (exponent.is_zero()) return Remainder{.range = unit};

  const Term& first = exponent.terms[0];
  if (!first.value.is_nonzero()) undecided();
  const ComplexBall direction = sector_.direction(first.order);
  if (!(first.value * direction).real().is_negative()) return std::nullopt;
  const Ball steepness = -(collapse(exponent).range * direction).real();
  if (!steepness.is_positive()) throw Retry{1};
  const Ball log_ratio = sector_.supremum(Order{0, 1} / first.order);
  if (!log_ratio.is_finite()) return Remainder{.range = unit};

  // The power is rounded down to a short fraction. The limits keep the exact value of the ball short too.
  constexpr long sixteenths = 16;
  constexpr long most_power = 1L << 24;
  constexpr long log2_least_power = -8;
  const Ball proved = min(steepness.lower() / log_ratio, Ball{most_power}).lower();
  const Rational power =
      (Rational::from_midpoint(proved > ldexp(Ball{1}, log2_least_power) ? proved : 0) * sixteenths).floor();
  weakest_decay_ = std::min(weakest_decay_, power.to_double() / sixteenths);
  return Remainder{.order = power / sixteenths, .range = unit};
}

Expansion ExpansionArithmetic::flatten(Expansion a) {
  if (a.growth.empty()) return a;
  const auto bound = bound_exponential(a.growth);
  return bound ? Expansion::of(collapse(a) * *bound) : a;
}

Expansion ExpansionArithmetic::add(Expansion a, Expansion b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  const Term minus_one = constant_term(-1, bits());
  const std::vector<Term> excess = collected(concatenated(scaled(a.growth, minus_one), b.growth));
  if (!excess.empty()) {
    // The smaller exponential is bounded against the larger. Of two equal in size, one without growth is kept.
    const bool keep_b = b.growth.empty();
    std::optional<Remainder> ratio = bound_exponential(keep_b ? scaled(excess, minus_one) : excess);
    if (keep_b == ratio.has_value()) std::swap(a, b);
    if (!ratio) ratio = bound_exponential(keep_b ? excess : scaled(excess, minus_one));
    if (!ratio) throw Refusal{"an oscillation sits inside another function, so it cannot be split into waves"};
    b = Expansion::of(collapse(b) * *ratio);
  }
  std::vector<Remainder> rests;
  if (a.rest) rests.push_back(*a.rest);
  if (b.rest) rests.push_back(*b.rest);
  Expansion result = truncated(concatenated(std::move(a.terms), b.terms), std::move(rests), settings_.max_terms);
  if (!result.is_zero()) result.growth = std::move(a.growth);
  return result;
}

Expansion ExpansionArithmetic::multiply(const Expansion& a, const Expansion& b) const {
  // A product of long series costs the square of their length.
  const std::size_t most =
      std::max(static_cast<std::size_t>(std::clamp(bits() / bits_per_dense_term, least_dense_terms, most_dense_terms)),
               2 * settings_.exact_terms);
  if (a.terms.size() * b.terms.size() <= most * most) return multiply(a, b, settings_.max_terms);
  const auto shortened = [&](const Expansion& factor) {
    Expansion result =
        truncated(factor.terms, factor.rest ? std::vector{*factor.rest} : std::vector<Remainder>{}, most);
    result.growth = factor.growth;
    return result;
  };
  return multiply(shortened(a), shortened(b), settings_.max_terms);
}

Expansion ExpansionArithmetic::multiply(const Expansion& a, const Expansion& b, std::size_t max_terms) const {
  if (a.is_zero() || b.is_zero()) return {};
  std::vector<Term> terms;
  terms.reserve(a.terms.size() * b.terms.size());
  for (const Term& left : a.terms) {
    deadline_->check();
    for (const Term& right : b.terms) terms.push_back(left * right);
  }
  std::vector<Remainder> rests;
  if (a.rest) rests.push_back(*a.rest * collapse(b));
  if (b.rest && !a.terms.empty()) rests.push_back(*b.rest * collapse({.terms = a.terms}));
  Expansion result = truncated(std::move(terms), std::move(rests), max_terms);
  result.growth = collected(concatenated(a.growth, b.growth));
  return result;
}

std::vector<Term> ExpansionArithmetic::taylor_terms(const Outer& outer, const Term& centre, std::size_t count) const {
  Series series;
  if (!outer.taylor(series, shifted_identity(centre.value), static_cast<long>(count), bits())) undecided();
  std::vector<Term> terms;
  terms.reserve(count);
  for (std::size_t k = 0; k < count; ++k) terms.push_back({.value = series.coefficient(static_cast<long>(k), bits())});
  if (!centre.exact) return terms;
  try {
    Expression formula = outer.formula;
    for (std::size_t k = 0; k < std::min(count, settings_.exact_terms + 1); ++k) {
      deadline_->check();
      if (k > 0) formula = derivative(formula) / k;
      const Expression exact = substitute(formula, *centre.exact);
      terms[k] =
          terms[k].value.is_nonzero() ? Term{.value = terms[k].value, .exact = exact} : constant_term(exact, bits());
    }
  } catch (const InputError&) {
    return terms;  // The formula of a derivative may lack a value here. The later coefficients then stay balls.
  }
  return terms;
}

/// Composing costs the first, second or third power of the number of terms, as the inner series is more dense.
std::size_t ExpansionArithmetic::affordable_terms(const Expansion& small) const {
  if (is_monomial(small)) return settings_.max_terms;
  constexpr std::size_t most_sparse_terms = 3;
  constexpr double terms_per_root_of_bits = 1.2;
  const auto precision = static_cast<double>(bits());
  const double terms = small.terms.size() <= most_sparse_terms ? precision / bits_per_dense_term
                                                               : terms_per_root_of_bits * std::sqrt(precision);
  const auto count = static_cast<std::size_t>(std::clamp<double>(terms, least_dense_terms, most_dense_terms));
  return std::min(settings_.max_terms, std::max(count, 2 * settings_.exact_terms));
}

Expansion ExpansionArithmetic::compose_with_monomial(const std::vector<Term>& coefficients, const Remainder& last,
                                                     const Term& monomial) const {
  std::vector<Term> terms;
  Term power = constant_term(1, bits());
  for (const Term& coefficient : coefficients) {
    deadline_->check();
    terms.push_back(coefficient * power);
    if (!coefficient.exact) power.exact.reset();
    power = power * monomial;
  }
  return truncated(std::move(terms), {last * as_remainder(power)}, settings_.max_terms);
}

/// Proof: docs/proofs.md, "composition".
Expansion ExpansionArithmetic::compose(const Outer& outer, const Expansion& inner) const {
  Expansion small = inner;
  Term centre = constant_term(0, bits());
  if (!small.terms.empty() && small.terms[0].order.is_one()) {
    centre = small.terms[0];
    small.terms.erase(small.terms.begin());
  }
  if (small.is_zero()) return Expansion::of(taylor_terms(outer, centre, 1)[0]);

  Series on_box;
  const ComplexBall offset = range(small);
  const auto holds_on = [&](const ComplexBall& box, std::size_t length) {
    return outer.taylor(on_box, shifted_identity(box), static_cast<long>(length), bits());
  };
  if (small.leading_order().trend() >= 0) {
    if (!holds_on(centre.value + offset, 1)) throw Retry{1};
    return Expansion::of(Remainder{.range = on_box.coefficient(0, Ball::default_bits)});
  }

  const Ball reach = abs(offset).upper();
  // More precision brings more terms, which can follow a larger offset.
  const Ball allowed = std::max(bits() / Ball::default_bits, 1L);
  if (!(reach <= allowed)) throw Retry{halvings_to_tame(reach / allowed, small.leading_order())};
  const std::size_t count = affordable_terms(small);
  const std::vector<Term> coefficients = taylor_terms(outer, centre, count);
  // The doubled box keeps the remainder well away from a singularity.
  if (!holds_on(hull(centre.value, centre.value + ldexp(offset, 1)), 1)) throw Retry{1};
  if (!holds_on(hull(centre.value, centre.value + offset), count + 1)) throw Retry{1};

  return power_series(coefficients, on_box.coefficient(static_cast<long>(count), Ball::default_bits), small);
}

Expansion ExpansionArithmetic::power_series(const std::vector<Term>& coefficients, const ComplexBall& last,
                                            const Expansion& small) const {
  const std::size_t count = coefficients.size();
  if (is_monomial(small)) return compose_with_monomial(coefficients, {.range = last}, small.terms[0]);
  Expansion result = Expansion::of(Remainder{.range = last});
  for (std::size_t k = count; k-- > 0;) {
    result = multiply(result, small, count - k);
    if (coefficients[k].value.is_zero()) continue;
    result.terms.insert(result.terms.begin(), coefficients[k]);
  }
  return result;
}

Remainder ExpansionArithmetic::nonvanishing(const Expansion& a) const {
  if (a.is_zero()) throw Refusal{"a part of the formula vanishes identically"};
  const Remainder whole = collapse(a);
  if (whole.range.is_nonzero()) return whole;
  if (a.terms.empty() || !a.terms[0].value.is_nonzero()) undecided();
  const Order next = a.terms.size() > 1 ? a.terms[1].order : a.rest.value_or(whole).order;
  throw Retry{halvings_to_tame(whole.range.rad() / abs(a.terms[0].value), next / whole.order)};
}

int ExpansionArithmetic::real_sign(const Expansion& a) const {
  const Remainder whole = nonvanishing(a);
  const ComplexBall direction = sector_.direction(whole.order);
  const ComplexBall limit = a.terms.empty() ? whole.range : a.terms[0].value;
  const bool plain_growth = a.growth.empty() || (sector_.is_real() && are_real(a.growth));
  if (!plain_growth || !(limit * direction).real().is_nonzero()) throw Refusal{"a sign cannot be decided"};
  const Ball real = (whole.range * direction).real();
  if (!real.is_nonzero()) throw Retry{1};
  return real.is_positive() ? 1 : -1;
}

}  // namespace oscquad::detail
