// Proof: docs/proofs.md, "zeros".

#include "local/zeros.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <oscquad/errors.hpp>

#include "ball/estimates.hpp"
#include "ball/labels.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/series_evaluator.hpp"
#include "local/expander.hpp"
#include "local/samples.hpp"
#include "parallel/memo.hpp"

namespace oscquad::detail {
namespace {

/// The precision at the start of a search, beyond what the place of an end takes.
constexpr long base_bits = 128;
constexpr std::size_t max_zeros = 100'000;

Expression exactly(const Ball& point) { return number(Rational::from_midpoint(point)); }

/// An exact point inside the range, such that `e` has no zero from the end up to and including it.
Ball clear_of_end(const Expression& e, const End& end, const Expression& other, const Deadline& deadline) {
  const auto inward = [&](const Ball& ball) { return end.side > 0 ? ball.upper() : ball.lower(); };
  long depth = end.depth_within(other);
  const long size = end.is_infinite() ? 0 : std::lround(std::max(0.0, log2_estimate(enclose(end.point, base_bits))));
  if (!end.is_infinite()) {
    const Ball point = enclose_accurately(end.point, base_bits + size + depth).real();
    if (evaluate(e, hull(point, inward(point)), Holomorphy::required).is_nonzero()) return inward(point);
  }
  const Expression local = substitute(e, end.position(Expression::x()));
  const std::optional<std::string> cause = refusal_of([&] {
    depth = with_expander({.depth = depth, .max_terms = terms_for_a_lead}, deadline, [&](Expander& expander) {
      static_cast<void>(expander.arithmetic().nonvanishing(expander(local)));
      return expander.arithmetic().sector().depth();
    });
  });
  if (cause) {
    throw UndecidedAtEnd{"the zeros of " + abridged(e) + " near x = " + describe(end.point) + " are unknown: " + *cause,
                         end.point};
  }
  const Ball point = enclose_accurately(end.position(power_of_half(depth) * 3 / 4), base_bits + size + depth).real();
  if (point.rad() < ldexp(Ball{1}, -depth - 2)) return point.mid();
  throw Refusal{"the point " + describe(end.point) + " cannot be enclosed closely enough"};
}

/// A rational, a rational multiple of pi or a square root in `guess` that is a zero of `e` and lies in `allowed`.
std::optional<Expression> recognise(const Expression& e, const Ball& guess, const Ball& allowed) {
  const auto simplest = [](const Ball& ball) {
    return number(
        Rational::simplest_between(Rational::from_midpoint(ball.lower()), Rational::from_midpoint(ball.upper())));
  };
  const int side = guess.mid().is_negative() ? -1 : 1;
  for (const Expression& candidate : {simplest(guess), simplest(guess / Ball::pi(guess.bits())) * Expression::pi(),
                                      side * sqrt(simplest(guess * guess))}) {
    const ComplexBall value = enclose(candidate, 2 * guess.bits());
    if (!ComplexBall{allowed}.contains(value) || evaluate(e, value).is_nonzero()) continue;
    try {
      if (is_provably_zero(substitute(e, candidate))) return candidate;
    } catch (const InputError&) {
      continue;  // The formula has no value there.
    }
  }
  return std::nullopt;
}

/// Bisects from left to right. It isolates simple zeros, and stops at the first other zero that it can name.
class Search {
 public:
  Search(const Expression& e, const Deadline& deadline)
      : e_{e}, program_{{e}}, real_{is_real_where_holomorphic(e)}, deadline_{&deadline} {}

  struct Found {
    std::vector<Expression> simple;
    std::optional<Expression> other;
  };

  Found run(const Ball& low, const Ball& high) {
    Found found;
    std::vector<Interval> pending{{low, high, 0}};
    while (!pending.empty() && !found.other) {
      deadline_->check();
      Interval interval = std::move(pending.back());
      pending.pop_back();
      const long bits = std::max(low.bits(), high.bits()) + Ball::default_bits * (interval.depth / cuts_per_word);
      interval.low = interval.low.with_bits(bits);
      if (settle(interval, found)) continue;
      if (found.simple.size() > max_zeros) throw Refusal{abridged(e_) + " has more than 100000 zeros in the range"};
      const double log2_width = log2_estimate(interval.high - interval.low);
      if (interval.depth > max_depth ||
          log2_width < std::max(log2_estimate(interval.low) - max_relative_depth, least_log2_width)) {
        const Ball place = hull(interval.low, interval.high);
        throw UndecidedZero{"whether " + abridged(e_) + " vanishes near x = " + short_decimal(place.mid(), 12) +
                                " cannot be decided; if it does, name the exact point with `points`",
                            place};
      }
      const Ball cut = cut_of(interval);
      pending.push_back({cut, interval.high, interval.depth + 1});
      pending.push_back({interval.low, cut, interval.depth + 1});
    }
    return found;
  }

 private:
  /// Twice as many bits as the cuts use up.
  static constexpr long cuts_per_word = 32;
  /// Bisection settles most intervals sooner than the dearer means that start at these depths.
  static constexpr long centred_depth = 3;
  static constexpr long cuts_per_guess = 8;
  static constexpr long geometric_depth = 16;
  /// A zero is isolated to this share of its interval, so that few simple numbers lie in its ball.
  static constexpr long isolation_bits = 64;
  /// Past these, the function is taken to touch 0 at a point that cannot be named.
  static constexpr long max_depth = 8000;
  static constexpr double max_relative_depth = 700;
  static constexpr double least_log2_width = -16000;

  struct Interval {
    Ball low;
    Ball high;
    long depth;
  };

  /// Where an end is far closer to 0 than the other, bisection would gain one bit of its exponent a step.
  static Ball cut_of(const Interval& interval) {
    // Uneven cuts, since zeros like round numbers.
    constexpr double nearly_one = 0.9843742;
    constexpr double nearly_half = 0.4921871;
    constexpr double far_bits = 32;
    const double low = log2_estimate(interval.low);
    const double high = log2_estimate(interval.high);
    if (interval.depth >= geometric_depth && std::abs(low - high) >= far_bits &&
        !(interval.low * interval.high).is_negative()) {
      const double far = std::max(low, high);
      const double step = std::min(std::abs(low - high), std::abs(far) + far_bits) / 2;
      const Ball cut = (from_log2(far - step) * Ball{low < high ? nearly_one : -nearly_one}).mid();
      if (interval.low < cut && cut < interval.high) return cut.with_bits(interval.low.bits());
    }
    return (interval.low + (interval.high - interval.low) * Ball{nearly_half}).mid();
  }

  /// True if nothing more is to be learnt in the interval.
  bool settle(const Interval& interval, Found& found) {
    const long bits = interval.low.bits();
    SeriesEvaluator& function = evaluators_.try_emplace(bits, program_, bits).first->second;
    const Ball box = hull(interval.low, interval.high);
    if (function.run(box, 1) && function.coefficient(0, 0).is_nonzero()) return true;
    if (interval.depth < centred_depth ? function.run(box, 2) : function.run_centred(box, 2)) {
      if (function.coefficient(0, 0).is_nonzero()) return true;
      if (real_ && function.coefficient(0, 1).is_nonzero() && settle_monotone(function, interval, found)) return true;
    }
    if (interval.depth == 0 || interval.depth % cuts_per_guess != 0) return false;
    found.other = recognise(e_, box, inside(interval));
    return found.other.has_value();
  }

  bool settle_monotone(SeriesEvaluator& function, const Interval& interval, Found& found) const {
    const auto value_at = [&](const Ball& x) {
      return function.run(x, 1) ? function.coefficient(0, 0).real() : Ball::indeterminate();
    };
    const Ball ends = value_at(interval.low) * value_at(interval.high);
    if (!ends.is_negative()) return ends.is_positive();
    const Ball zero = narrow_to_zero(function, hull(interval.low, interval.high));
    const Ball allowed = inside(interval);
    Ball padded = zero;
    padded.add_error(ldexp(allowed.rad(), -isolation_bits));
    if (!(ldexp(zero.rad(), isolation_bits) < allowed.rad()) || !allowed.contains(padded)) return false;
    found.simple.push_back(
        recognise(e_, padded, allowed)
            .value_or(make_node(Kind::root, {e_, exactly(padded.lower()), exactly(padded.upper())})));
    return true;
  }

  /// A ball strictly within the interval.
  static Ball inside(const Interval& interval) {
    constexpr long margin_bits = 20;  // More than a radius is rounded by.
    const Ball margin = ldexp(interval.high - interval.low, -margin_bits);
    return hull(interval.low + margin, interval.high - margin);
  }

  Expression e_;
  Program program_;
  bool real_;
  const Deadline* deadline_;
  std::map<long, SeriesEvaluator> evaluators_;
};

std::vector<Expression> search_between(const Expression& e, Expression from, const Expression& to,
                                       const Deadline& deadline) {
  std::vector<Expression> zeros;
  Search search{e, deadline};
  for (;;) {
    const Ball low = clear_of_end(e, {from, 1}, to, deadline);
    const Ball high = clear_of_end(e, {to, -1}, from, deadline);
    if (!(low < high)) throw Refusal{"the points " + describe(from) + " and " + describe(to) + " are too close"};
    auto [simple, other] = search.run(low, high);
    if (other) simple = search_between(e, from, *other, deadline);
    zeros.insert(zeros.end(), simple.begin(), simple.end());
    if (!other) return zeros;
    from = *other;
    zeros.push_back(from);
  }
}

/// Zeros depend neither on kappa nor on the precision, so the attempts at one integral and the integrals of a sweep all
/// share them.
std::vector<Expression> remembered_search(const Expression& e, const Expression& from, const Expression& to,
                                          const Deadline& deadline) {
  constexpr std::size_t max_remembered = 10'000;
  static Memo<ExpressionMap<std::vector<Expression>>> memo{max_remembered};
  // A node cannot hold an infinity, and no finite limit is the variable.
  const auto stand_in = [](const Expression& limit) { return infinite_sign(limit) != 0 ? Expression::x() : limit; };
  const Expression key = make_node(Kind::sum, {e, stand_in(from), stand_in(to)});
  const auto search = [&] { return search_between(e, from, to, deadline); };
  return memo.recall_or(key, search, [](const auto& zeros) { return zeros.size() + 1; });
}

/// Each factor is searched between the zeros of those before it, so no two points need to be compared.
std::vector<Expression> zeros_of_product(const Expression& e, const Expression& from, const Expression& to,
                                         const Deadline& deadline) {
  std::vector<Expression> points{from, to};
  for (const Expression& factor : e->operands) {
    std::vector<Expression> finer{from};
    for (std::size_t k = 1; k < points.size(); ++k) {
      for (const Expression& zero : zeros_between(factor, points[k - 1], points[k], deadline)) finer.push_back(zero);
      finer.push_back(points[k]);
    }
    points = std::move(finer);
  }
  return {points.begin() + 1, points.end() - 1};
}

/// The zeros of a real polynomial of degree 1, if their place is clear.
std::optional<std::vector<Expression>> linear_zeros(const Expression& e, const Expression& from, const Expression& to) {
  if (polynomial_degree(e) != 1) return std::nullopt;
  const Expression slope = derivative(e);
  if (sign_of(slope).value_or(0) == 0 || !has_real_constants(e)) return std::nullopt;
  const Expression zero = -substitute(e, 0) / slope;
  const std::optional<int> after_start = direction(from, zero);
  const std::optional<int> before_end = direction(zero, to);
  if (!after_start || !before_end) return std::nullopt;
  return *after_start > 0 && *before_end > 0 ? std::vector{zero} : std::vector<Expression>{};
}

}  // namespace

std::vector<Expression> zeros_between(const Expression& e, const Expression& from, const Expression& to,
                                      const Deadline& deadline) {
  if (!e->has_x) {
    if (enclose_accurately(e, Ball::default_bits).is_nonzero()) return {};
    throw Refusal{abridged(e) + " may vanish throughout the range"};
  }
  if (is_exp(e)) return {};
  if (e->kind == Kind::power) return zeros_between(e->operands[0], from, to, deadline);
  if (e->kind == Kind::product) return zeros_of_product(e, from, to, deadline);
  if (evaluate(e, enclose_range(from, to)).is_nonzero()) return {};
  if (auto zeros = linear_zeros(e, from, to)) return *zeros;
  return remembered_search(e, from, to, deadline);
}

}  // namespace oscquad::detail
