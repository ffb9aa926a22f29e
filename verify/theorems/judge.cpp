// From enclosures to verdicts.

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "ball/estimates.hpp"
#include "theorems/claim.hpp"
#include "theorems/line_fit.hpp"

namespace oscquad::detail {
namespace {

using Points = std::span<const ClaimPoint* const>;

/// The last third of a series must hold a point, and its later half a line.
constexpr std::size_t least_points = 4;
/// A ratio that is bounded may still swing by this factor, as the end terms of the error interfere.
constexpr long allowed_growth = 3;
constexpr const char* too_few = "a trend needs at least 4 points inside the hypotheses";

/// The verdict of a whole is the first of these that a part has.
constexpr std::array precedence{ClaimVerdict::refuted, ClaimVerdict::inconsistent, ClaimVerdict::undecided,
                                ClaimVerdict::proved,  ClaimVerdict::consistent,   ClaimVerdict::outside_hypotheses};

template <class Whole, class Parts>
void take_gravest(Whole& whole, const Parts& parts) {
  for (const ClaimVerdict verdict : precedence) {
    const auto found = std::ranges::find_if(parts, [&](const auto& part) { return part.verdict == verdict; });
    if (found == std::ranges::end(parts)) continue;
    whole.verdict = verdict;
    whole.reason = found->reason;
    return;
  }
}

Ball greatest_ratio(Points points) {
  Ball greatest;
  for (const ClaimPoint* point : points) greatest = max(greatest, point->ratio.high).upper();
  return greatest;
}

std::optional<Rates> fit_rates(Points points, bool per_step) {
  const auto is_positive = [](const ClaimPoint* point) {
    return point->measured.low.is_positive() && point->position.is_positive();
  };
  if (points.size() < least_points || !std::ranges::all_of(points, is_positive)) return std::nullopt;
  LineFit measured;
  LineFit bound;
  for (const ClaimPoint* point : points.subspan((points.size() - 1) / 2)) {
    const double x = per_step ? point->position.to_double() : log2_estimate(point->position);
    measured.add(x, log2_estimate(point->measured.high));
    bound.add(x, log2_estimate(point->bound.low));
  }
  const std::optional<double> observed = measured.slope();
  const std::optional<double> stated = bound.slope();
  if (!observed || !stated) return std::nullopt;
  return per_step ? Rates{std::exp2(*observed), std::exp2(*stated), true} : Rates{*observed, *stated, false};
}

/// A short or linear grid hides a wrong power from the test of maxima, but not from this one.
bool rises_steadily(Points points) {
  constexpr double least_power = 0.5;
  const Points later = points.subspan((points.size() - 1) / 2);
  const auto rises_slowly = [](const ClaimPoint* a, const ClaimPoint* b) {
    const double step = std::abs(approximate_log10(b->position / a->position));
    return !(approximate_log10(b->ratio.high / a->ratio.high) > least_power * step);
  };
  return std::ranges::adjacent_find(later, rises_slowly) == later.end();
}

/// Errors oscillate with κ, so the test compares maxima: that of the last third with that of the points before it.
void judge_trend(ClaimSeries& series, Points points, const Claim& claim) {
  const std::size_t last = points.size() / 3;
  const Ball early = greatest_ratio(points.first(points.size() - last));
  const Ball late = greatest_ratio(points.last(last));
  const bool vanishing = claim.relation == Relation::little_o;
  if ((vanishing ? early < late * 2 : late > early * allowed_growth) || (claim.is_own && rises_steadily(points))) {
    series.verdict = ClaimVerdict::inconsistent;
    const bool falls = points.back()->position < points.front()->position;
    series.reason = (vanishing ? "the ratio does not fall " : "the constant keeps growing ") +
                    (falls ? "as " + series.variable + " falls" : "with " + series.variable);
  } else if (series.verdict != ClaimVerdict::undecided) {
    series.verdict = ClaimVerdict::consistent;
    series.reason.clear();
  }
}

void judge_series(ClaimSeries& series, const Claim& claim) {
  std::vector<const ClaimPoint*> measured;
  std::vector<const ClaimPoint*> bounded;
  for (ClaimPoint& point : series.points) {
    if (!point.ratio.high.is_finite()) continue;
    bounded.push_back(&point);
    if (point.verdict != ClaimVerdict::undecided) measured.push_back(&point);
  }
  series.verdict = ClaimVerdict::outside_hypotheses;
  take_gravest(series, series.points);
  if (measured.empty()) return;
  series.constant = greatest_ratio(bounded);
  const bool is_about_error = claim.quantity.name.ends_with("error");
  const bool exponential = claim.scheme && claim.scheme->method == rules::Method::cmfe && is_about_error;
  series.rates = fit_rates(measured, exponential && series.variable != "kappa");
  if (!is_sampled(claim.relation)) return;
  if (measured.size() >= least_points) {
    judge_trend(series, measured, claim);
  } else if (series.verdict != ClaimVerdict::undecided) {
    series.verdict = ClaimVerdict::undecided;
    series.reason = too_few;
  }
}

}  // namespace

// Proof: docs/proofs.md, `claim-verdict`.
void judge_point(ClaimPoint& point, Relation relation) {
  const auto precedes = [](const Ball& a, const Ball& b, bool strictly) {
    return a.is_finite() && b.is_finite() && (strictly ? a < b : a <= b);
  };
  const bool is_strict = relation == Relation::below;
  if (is_sampled(relation)) {
    if (point.ratio.high.is_finite() && point.measured.low.is_positive()) return;
    point.verdict = ClaimVerdict::undecided;
    point.reason = "the error or its bound could not be told from zero";
  } else if (precedes(point.measured.high, point.bound.low, is_strict)) {
    point.verdict = ClaimVerdict::proved;
  } else if (precedes(point.bound.high, point.measured.low, !is_strict)) {
    point.verdict = ClaimVerdict::refuted;
  } else {
    point.verdict = ClaimVerdict::undecided;
    point.reason = "the enclosures of the two sides overlap";
  }
}

bool is_worse(const ClaimPoint& a, const ClaimPoint& b) {
  const auto rank = [](const ClaimPoint& point) { return std::ranges::find(precedence, point.verdict); };
  if (rank(a) != rank(b)) return rank(a) < rank(b);
  return a.ratio.high.is_finite() && (!b.ratio.high.is_finite() || b.ratio.high < a.ratio.high);
}

void judge(const Claim& claim, ClaimResult& result) {
  for (ClaimSeries& series : result.series) {
    judge_series(series, claim);
    if (!series.constant.is_finite()) continue;
    result.constant = result.constant.is_finite() ? max(result.constant, series.constant).upper() : series.constant;
  }
  // A series too short for a trend does not cast doubt on those that have one.
  std::vector<ClaimSeries> telling = result.series;
  if (std::ranges::count(telling, ClaimVerdict::consistent, &ClaimSeries::verdict) > 0) {
    std::erase_if(telling, [](const ClaimSeries& series) { return series.reason == too_few; });
  }
  take_gravest(result, telling);
}

}  // namespace oscquad::detail
