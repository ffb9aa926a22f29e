#include "theorems/subject.hpp"

#include <oscquad/integrate.hpp>
#include <vector>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "local/behaviour.hpp"
#include "local/zeros.hpp"
#include "rules/hypotheses.hpp"

namespace oscquad::detail {
namespace {

void assume(bool holds, const std::string& otherwise) {
  if (!holds) throw OutsideHypotheses{otherwise};
}

/// What the rules reject as input, the theorems exclude.
template <class Find>
auto assuming(const Find& find) {
  try {
    return find();
  } catch (const InputError& error) {
    throw OutsideHypotheses{error.what()};
  }
}

Subrange only_stretch(const Expression& amplitude, const Expression& phase, const Deadline& deadline) {
  const std::vector<Subrange> stretches = assuming([&] { return find_stretches(amplitude, phase, 0, 1, deadline); });
  assume(stretches.size() == 1, "f or g has a kink, a jump or a singular point inside the range");
  const Subrange& stretch = stretches.front();
  if (!has_real_constants(stretch.phase)) throw Refusal{"could not prove that g is real"};
  for (std::size_t k = 1; k < stretch.points.size(); ++k) {
    assume(!stretch.points[k].needs_singular_form(), "f is singular or g is stationary away from the lower limit");
  }
  return stretch;
}

/// The least and the greatest value on [0, 1] of a function analytic there. Proof: docs/proofs.md, `phase-constants`.
std::pair<Expression, Expression> extreme_values(const Expression& e, const Deadline& deadline) {
  const Expression slope = derivative(e);
  std::vector<Expression> points;
  if (slope->has_x && expand(slope)->has_x) points = zeros_between(slope, 0, 1, deadline);
  points.emplace_back(1);
  Expression least = substitute(e, 0);
  Expression greatest = least;
  for (const Expression& point : points) {
    const Expression value = substitute(e, point);
    if (decided_direction(least, value) < 0) least = value;
    if (decided_direction(greatest, value) > 0) greatest = value;
  }
  return {least, greatest};
}

/// Whether e = O(x^power) at 0.
bool is_of_order(const Expression& e, const Expression& power, const Deadline& deadline) {
  if (is_literal_zero(e)) return true;
  const Behaviour behaviour = leading_behaviour(e, 0, 1, deadline);
  if (behaviour.coefficient.is_zero()) return true;
  const int margin = decided_direction(power, (behaviour.power + conjugate(behaviour.power)) / 2);
  return margin > 0 || (margin == 0 && behaviour.log_power.sign() <= 0);
}

bool has_index(const Expression& e, const Expression& index, const Deadline& deadline) {
  return is_of_order(derivative(e), index - 1, deadline);
}

std::string key_of(const Singular& u) {
  return u.value.to_string() + ";" + u.phase.to_string() + ";" + u.index.to_string();
}

}  // namespace

int decided_direction(const Expression& a, const Expression& b) {
  const std::optional<int> sign = direction(a, b);
  if (!sign) throw Refusal{"could not compare " + describe(a) + " with " + describe(b)};
  return *sign;
}

Subject::Subject(const Expression& amplitude, const Expression& phase, const Deadline& deadline)
    : given_{amplitude, phase}, amplitude_{amplitude}, phase_{phase} {
  try {
    examine(deadline);
  } catch (const std::exception&) {
    failure_ = std::current_exception();
  }
}

const Subject& Subject::examined() const {
  if (failure_) std::rethrow_exception(failure_);
  return *this;
}

void Subject::examine(const Deadline& deadline) {
  const Subrange stretch = only_stretch(amplitude_, phase_, deadline);
  const Breakpoint& origin = stretch.points.front();
  amplitude_ = stretch.amplitude;
  phase_ = stretch.phase;
  slope_ = derivative(phase_);
  stationary_order_ = origin.stationary_order;
  singular_ = origin.singular;
  inflects_ = stretch.points.size() > 2;
  symbols_["mu"] = assuming([&] { return singularity_index(amplitude_, origin, 1, deadline); });
  find_phase_constants(deadline);
}

void Subject::find_phase_constants(const Deadline& deadline) {
  const Expression end = substitute(phase_, 1);
  increases_ = decided_direction(substitute(phase_, 0), end) > 0;
  Expression leading = increases_ ? slope_ : -slope_;
  for (int k = 2; k <= stationary_order_ + 1; ++k) leading = derivative(leading) / k;
  const auto [least, greatest] = extreme_values(leading, deadline);
  symbols_.insert({{"r", stationary_order_}, {"sigma", greatest}, {"delta", least}, {"g1", end}});
}

void Subject::require(Hypothesis hypothesis, const Expression& mu, const Deadline& deadline) const {
  static_cast<void>(examined());
  switch (hypothesis) {
    case Hypothesis::smooth:
      assume(!singular_, "the formula of f is not analytic at the lower limit");
      assume(stationary_order_ == 0, "g is stationary at the lower limit");
      break;
    case Hypothesis::convex_or_concave:
      assume(increases_, "g decreases");
      assume(!inflects_, "g'' has a zero inside the range");
      break;
    case Hypothesis::power_phase:
      assume(decided_direction(0, substitute(phase_, 0)) == 0, "g is not 0 at the lower limit");
      assume(decided_direction(0, symbols_.at("delta")) > 0, "the derivative of g of order r+1 has a zero");
      break;
    case Hypothesis::bounded_derivatives:
      if (!polynomial_degree(phase_)) {
        throw Refusal{"one bound on all derivatives of g, Assumption 5.1, can be established for polynomials only"};
      }
      break;
    case Hypothesis::linear_phase: assume(is_literal_zero(expand(phase_ - Expression::x())), "g is not x"); break;
    case Hypothesis::amplitude_type:
      assume(!singular_ || has_index(amplitude_, mu, deadline), "f is not of index mu = " + describe(mu));
      break;
    case Hypothesis::amplitude_size:
      assume(is_of_order(amplitude_, mu, deadline),
             "f itself is not O(x^mu) for mu = " + describe(mu) + "; give a smaller `mu`");
      break;
    case Hypothesis::psi_type:
      assume((!singular_ && stationary_order_ == 0) || has_index(amplitude_ / slope_, mu - stationary_order_, deadline),
             "Psi is not of the index that mu = " + describe(mu) + " gives");
      break;
  }
}

Bracket Subject::norm(const Expression& value, const Expression& slope, Orders orders, const Deadline& deadline) const {
  return norms_.recall_or({value.to_string() + ";" + slope.to_string(), orders.lowest, orders.highest},
                          [&] { return derivative_norm(value, slope, orders, deadline); });
}

// Proof: docs/proofs.md, `type-norm`.
Bracket Subject::type_norm(const Singular& u, Orders orders, const Deadline& deadline) const {
  return norms_.recall_or({key_of(u), orders.lowest, orders.highest}, [&] {
    // Where u itself does not count, the bound is for u'. So a logarithm or a constant term does no harm.
    const bool skips_u = orders.lowest > 0;
    const Singular bounded =
        skips_u ? Singular{derivative(u.value) / derivative(u.phase), u.phase, u.r, u.index - 1} : u;
    const auto find = [&] { return cauchy_bounds(bounded, deadline); };
    Bracket norm{.low = sampled_type_norm(u, orders, deadline)};
    for (const CauchyBound& bound : cauchy_bounds_.recall_or(key_of(bounded), find)) {
      Ball high;
      for (long k = orders.lowest; k <= orders.highest; ++k) {
        high = max(high, skips_u ? bound.at_order(k - 1) / k : bound.at_order(k));
      }
      if (high.is_finite() && !(norm.high.is_finite() && norm.high < high)) norm.high = high.upper();
    }
    return norm;
  });
}

ComplexBall Subject::integral(const Expression& kappa, const Expression& from, const Expression& to, long digits,
                              double time_limit) const {
  return integrals_.recall_or({kappa.to_string(), from.to_string(), to.to_string(), digits}, [&] {
    const Enclosure result =
        integrate({.amplitude = amplitude_, .phase = phase_, .kappa = kappa, .from = from, .to = to},
                  {.digits = digits, .abs_tol = pow(Expression{10}, -digits), .time_limit = time_limit});
    if (result.status == Status::refused) throw Refusal{result.reason};
    return result.value;
  });
}

}  // namespace oscquad::detail
