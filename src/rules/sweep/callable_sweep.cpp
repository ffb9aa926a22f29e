#include <algorithm>
#include <cmath>
#include <oscquad/rules/sweep.hpp>
#include <utility>

#include "parallel/ordered_map.hpp"
#include "rules/sweep/octave_table.hpp"

namespace oscquad::rules {
namespace {

/// The ends and the cuts, in increasing order.
std::vector<double> cuts_of(const Problem<double>& problem) {
  if (!std::isfinite(problem.to - problem.from)) throw InputError{"a sweep needs a finite range"};
  const auto [low, high] = std::minmax(problem.from, problem.to);
  std::vector<double> cuts{low, high};
  for (const Point<double>& point : problem.points) {
    detail::require(point.at >= low && point.at <= high, "a point at which to cut is outside the range");
    cuts.push_back(point.at);
  }
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  return cuts;
}

}  // namespace

SweepPlan::SweepPlan(const Problem<double>& problem, double least_kappa, double most_kappa,
                     const SweepOptions& options) {
  detail::require_amplitude(problem);
  const double orientation = problem.from < problem.to ? 1 : -1;
  const auto amplitude = [&](double x) {
    ++evaluations_;
    const Complex<double> value = problem.amplitude(x);
    return orientation * std::complex{value.re, value.im};
  };
  const std::vector<double> cuts = cuts_of(problem);
  std::vector<detail::sweep::SweptPiece> pieces;
  for (std::size_t k = 1; k < cuts.size(); ++k) {
    pieces.push_back({amplitude, problem.phase.value(), problem.phase.derivative(), cuts[k - 1], cuts[k],
                      problem.phase.is_linear() ? 0 : detail::sweep::epsilon});
  }
  // A bisection that only looks at g counts as much as the panel that it stands for.
  long steps = 0;
  const auto may_go_on = [&] {
    steps += detail::sweep::degree;
    return std::max(evaluations_, steps) < options.max_evaluations;
  };
  table_ = std::make_shared<const detail::sweep::OctaveTable>(
      pieces, detail::sweep::OctaveGoal{least_kappa, most_kappa, problem.kernel, options.tol, may_go_on});
}

void SweepPlan::apply(std::span<const double> kappas, std::span<SweepValue> values, std::size_t threads) const {
  if (kappas.size() != values.size()) throw InputError{"a sweep needs room for one value for each kappa"};
  constexpr std::size_t share = 2048;         // Small, so that the threads finish together.
  constexpr std::size_t thread_worth = 8192;  // A thread takes about as long to start as these take to compute.
  const auto fill = [&](std::size_t start) -> detail::Delivery {
    const std::size_t count = std::min(share, kappas.size() - start);
    table_->apply(kappas.subspan(start, count), {}, values.subspan(start, count));
    return [] {};
  };
  // In a stream the calling thread works too. A map would start one more thread, and wake this one for each share.
  std::size_t next = 0;
  detail::stream_in_order(std::min(threads, kappas.size() / thread_worth), [&]() -> detail::Task {
    if (next >= kappas.size()) return nullptr;
    return [&fill, start = std::exchange(next, next + share)] { return fill(start); };
  });
}

std::vector<SweepValue> SweepPlan::apply(std::span<const double> kappas, std::size_t threads) const {
  std::vector<SweepValue> values(kappas.size());
  apply(kappas, values, threads);
  return values;
}

std::size_t SweepPlan::bytes() const { return table_->bytes(); }

}  // namespace oscquad::rules
