// Repeats attempts, each tighter than the last, until the goal is met.

#include <algorithm>
#include <cmath>
#include <oscquad/integrate.hpp>

#include "expression/constant.hpp"
#include "expression/problem_checks.hpp"
#include "local/pieces.hpp"
#include "reference/stages.hpp"
#include "reference/watched.hpp"

namespace oscquad {
namespace detail {
namespace {

/// Room for the errors of many stretches to add up, and for the integral to be smaller than its parts.
constexpr double margin_bits = 8;
/// Precision comes in whole words, so a smaller step may change nothing.
constexpr long word_bits = 64;
/// The most precision that is added on a guess, with no measure of the rounding to say that it would help.
constexpr long max_guessed_bits = 1L << 12;
/// One evaluation takes about a second beyond these.
constexpr double max_excess_depth = 1e6;
constexpr long max_measured_bits = 1L << 20;
/// An attempt that narrows the radius by less than this factor has stalled. One stall may be bad luck.
constexpr long least_gain = 16;
constexpr int max_stalls = 2;
/// How far below the goal a first digit is looked for. Transforms over an infinite range are often exponentially small;
/// on a finite one, zero is the likelier cause.
constexpr double infinite_search_bits = 4000;
constexpr double finite_search_bits = 700;

Ball checked_tolerance(const IntegrateOptions& goal) {
  if (goal.digits < 1 || goal.digits > max_digits) throw InputError{"digits must be between 1 and 100000"};
  if (!(goal.time_limit > 0)) throw InputError{"the time limit must be positive"};
  if (goal.abs_tol->has_x || sign_of(goal.abs_tol).value_or(-1) < 0) {
    throw InputError{"the absolute tolerance must be a finite constant that is not negative"};
  }
  return enclose_accurately(goal.abs_tol, Ball::default_bits).real().lower();
}

/// The limits, and the points that the user named between them, in increasing order.
std::vector<Expression> ordered_points(const Problem& problem, const std::vector<Expression>& named, int orientation) {
  std::vector<Expression> points{problem.from, problem.to};
  if (orientation < 0) std::swap(points[0], points[1]);
  for (const Expression& point : named) {
    const auto side_of = [&](const Expression& other) {
      const std::optional<int> side = direction(other, point);
      if (!side)
        throw InputError{"the points " + describe(other) + " and " + describe(point) + " cannot be told apart"};
      return *side;
    };
    if (side_of(points.front()) < 0 || side_of(points.back()) > 0) {
      throw InputError{"the point " + describe(point) + " lies outside the range"};
    }
    const auto place =
        std::ranges::partition_point(points, [&](const Expression& other) { return side_of(other) > 0; });
    if (side_of(*place) != 0) points.insert(place, point);
  }
  return points;
}

class Refinement {
 public:
  Refinement(const IntegrateOptions& goal, const Deadline& deadline, const Watcher& watcher)
      : goal_{&goal},
        watcher_{&watcher},
        deadline_{&deadline},
        abs_tol_{checked_tolerance(goal)},
        goal_depth_{static_cast<double>(goal.digits) * std::log2(10.0) + 1 + margin_bits} {
    // A long computation starts with a short one, which finds the size and leaves something to show at the time limit.
    constexpr double longest_first_depth = 500;
    constexpr double least_depth = 24;  // Less would cost the same.
    aim_.depth = goal_depth_ > longest_first_depth ? word_bits : std::max(goal_depth_, least_depth);
    aim_.floor = std::max(log2_estimate(abs_tol_) - 1 - margin_bits, -extreme_log2);
  }

  Enclosure run(const Expression& formula, const std::vector<Expression>& points) {
    search_bits_ = infinite_sign(points.front()) != 0 || infinite_sign(points.back()) != 0 ? infinite_search_bits
                                                                                           : finite_search_bits;
    const DeadlineScope scope{*deadline_};
    for (bool again = true; again;) {
      Attempt attempt{aim_, *deadline_, goal_->explain};
      ++result_.explanation.passes;
      try {
        for (std::size_t k = 1; k < points.size() && result_.explanation.passes == 1; ++k) {
          require_domain(formula, points[k - 1], points[k], *deadline_);
        }
        if (!is_literal_zero(formula)) integrate_range(formula, points, attempt);
        again = conclude(attempt);
      } catch (const OutOfTime& cause) {
        again = give_up(attempt.delay().empty() ? cause.what() : attempt.delay());
      } catch (const NeedsPrecision& cause) {
        aim_.extra_bits = 2 * aim_.extra_bits + word_bits;
        again = aim_.extra_bits <= max_guessed_bits || give_up(cause.what());
      } catch (const Divergence& cause) {
        result_.diverges = true;
        result_.reason = cause.what();
        again = false;
      } catch (const Refusal& cause) {
        again = give_up(cause.what());
      } catch (const InputError& cause) {
        again = give_up(cause.what());  // A rewriting showed that the integrand has no value.
      }
      result_.evaluations += attempt.evaluations();
    }
    return std::move(result_);
  }

 private:
  bool give_up(const std::string& why) {
    result_.reason = result_.status == Status::refused ? "the integral could not be enclosed: " + why : why;
    if (result_.status == Status::partial && !result_.value.is_nonzero() && abs_tol_.is_zero() &&
        !deadline_->has_passed()) {
      result_.reason += "; if the integral may be zero, give an absolute tolerance (`abs_tol`)";
    }
    return false;
  }

  /// The largest radius that meets the goal with a factor of two to spare.
  [[nodiscard]] Ball allowed_radius(const ComplexBall& value) const {
    Ball least_size;
    acb_get_abs_lbound_arf(arb_midref(least_size.raw()), value.raw(), Ball::default_bits);
    return ldexp(max(least_size / pow(Ball{10}, goal_->digits), abs_tol_).lower(), -1);
  }

  /// Keeps the attempt's result if it is the best so far, and aims the next attempt. False if there is to be none.
  bool conclude(Attempt& attempt) {
    const ComplexBall value = attempt.total();
    if (!value.is_finite()) throw NeedsPrecision{"a bound is not finite"};
    const bool is_first = result_.status == Status::refused;
    if (is_first || value.rad() * least_gain < result_.value.rad()) {
      stalls_ = 0;
    } else if (!(value.rad() * least_gain < last_radius_)) {
      ++stalls_;  // An attempt that only makes up for a setback is no stall.
    }
    last_radius_ = value.rad();
    if (is_first || value.rad() < result_.value.rad()) {
      result_.status = Status::partial;
      result_.value = value;
      result_.explanation.steps = attempt.take_steps();
      result_.explanation.working_bits = attempt.most_bits();
    }
    if (result_.value.rad() <= allowed_radius(result_.value)) {
      result_.status = Status::certified;
      return false;
    }
    if (!attempt.delay().empty()) return give_up(attempt.delay());
    if (*watcher_) (*watcher_)(result_);
    if (!attempt.shortfall().empty()) return give_up(attempt.shortfall());
    if (stalls_ >= max_stalls) return give_up("more precision does not narrow the enclosure");
    if (!value.is_nonzero() && abs_tol_.is_zero() && has_searched_enough(attempt)) {
      return give_up("the integral is too small to tell from zero");
    }
    tighten(attempt, value);
    constexpr double max_multiple_of_goal = 8;  // A goal that is itself that costly has been asked for.
    if (aim_.depth > max_multiple_of_goal * goal_depth_ + max_excess_depth || aim_.extra_bits > max_measured_bits) {
      return give_up("the goal would take over a million bits of precision");
    }
    return true;
  }

  /// Whether to stop looking for a first digit. It counts work, not time, so that results are reproducible.
  [[nodiscard]] bool has_searched_enough(const Attempt& attempt) const {
    // The unit of work is an evaluation at two words. A search that takes more of it than this stops early.
    constexpr double work_per_search_bit = 200;
    constexpr double least_search_bits = 300;
    const double words = static_cast<double>(attempt.most_bits()) / (2 * word_bits);
    const bool is_costly =
        static_cast<double>(attempt.evaluations()) * words * std::sqrt(words) > work_per_search_bit * search_bits_;
    const bool rounding_hides_it =
        log2_estimate(attempt.rounding()) > attempt.log2_tolerance() + word_bits && aim_.extra_bits < max_guessed_bits;
    return aim_.depth > goal_depth_ + (is_costly ? least_search_bits : search_bits_) && !rounding_hides_it;
  }

  void tighten(const Attempt& attempt, const ComplexBall& value) {
    // Two leaps cover a search with this much to spare.
    constexpr double leap_overlap_bits = 100;
    // Truncation and rounding are aimed this far below the wanted radius, so that one more attempt is enough.
    constexpr double truncation_margin_bits = 3;
    constexpr double rounding_margin_bits = 4;
    constexpr double least_summation_bits = 2;  // The errors of a few stretches add up.
    constexpr long spare_bits = 16;             // A deeper attempt has more terms to round.
    const double radius = log2_estimate(value.rad());
    double wanted = log2_estimate(allowed_radius(value));
    if (!value.is_nonzero()) {
      const double leap = aim_.depth < goal_depth_ ? goal_depth_ - aim_.depth
                                                   : std::min(aim_.depth, search_bits_ / 2 + leap_overlap_bits);
      wanted = std::max(wanted, radius - std::max<double>(leap, word_bits));
    }
    const double log2_truncation = log2_estimate(attempt.truncation());
    const double tolerance = attempt.log2_tolerance();
    const double next_tolerance = std::min(
        tolerance, wanted - truncation_margin_bits - std::max(log2_truncation - tolerance, least_summation_bits));
    const double old_depth = aim_.depth;
    aim_.scale = std::max(attempt.aim().scale, log2_estimate(value.mid()) - margin_bits);
    // A guess of the size that was far too large must not set the precision.
    aim_.scale =
        std::min(aim_.scale, std::max(log2_estimate(value), log2_estimate(attempt.rounding()) + old_depth + word_bits));
    aim_.scale_is_fixed = true;
    aim_.floor = -extreme_log2;
    aim_.depth = std::max(aim_.scale - next_tolerance, old_depth);
    const double shortfall =
        log2_estimate(attempt.rounding()) - (aim_.depth - old_depth) - wanted + rounding_margin_bits;
    aim_.extra_bits += word_bits * stalls_;
    if (shortfall > 0)
      aim_.extra_bits += static_cast<long>(std::min<double>(shortfall, max_measured_bits)) + spare_bits;
  }

  const IntegrateOptions* goal_;
  const Watcher* watcher_;
  const Deadline* deadline_;
  Ball abs_tol_;
  double goal_depth_;
  Aim aim_;
  double search_bits_ = 0;
  int stalls_ = 0;
  Ball last_radius_;
  Enclosure result_;
};

}  // namespace

Enclosure integrate_watched(const Problem& problem, const IntegrateOptions& options, const Watcher& watcher) {
  const Deadline deadline{options.time_limit, std::min(options.time_limit, winding_up_seconds)};
  Refinement refinement{options, deadline, watcher};
  require_kappa(problem);
  validate(problem);
  const std::optional<int> orientation = direction(problem.from, problem.to);
  if (!orientation) throw InputError{"the limits cannot be told apart; if they are equal, write them alike"};
  const Expression formula =
      inheriting(integrand_of(problem) * *orientation, {problem.phase, problem.kappa, problem.from, problem.to});
  const std::vector<Expression> named = is_literal_zero(formula) ? std::vector<Expression>{} : problem.points;
  Enclosure result = refinement.run(formula, ordered_points(problem, named, *orientation));
  result.seconds = deadline.elapsed();
  return result;
}

}  // namespace detail

Enclosure integrate(const Problem& problem, const IntegrateOptions& options) {
  return detail::integrate_watched(problem, options, nullptr);
}

}  // namespace oscquad
