#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/rules/sweep.hpp>

#include "rules/sweep/table.hpp"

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
  detail::require(static_cast<bool>(problem.amplitude), "the problem needs an amplitude f");
  const double orientation = problem.from < problem.to ? 1 : -1;
  const auto amplitude = [&](double x) {
    ++evaluations_;
    const Complex<double> value = problem.amplitude(x);
    return orientation * std::complex{value.re, value.im};
  };
  const std::vector<double> cuts = cuts_of(problem);
  std::vector<detail::sweep::Piece> pieces;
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
  table_ = std::make_shared<const detail::sweep::Table>(
      pieces, detail::sweep::TableGoal{least_kappa, most_kappa, problem.kernel, options.tol, may_go_on});
}

void SweepPlan::apply(std::span<const double> kappas, std::span<SweepValue> values, std::size_t threads) const {
  if (kappas.size() != values.size()) throw InputError{"a sweep needs room for one value for each kappa"};
  constexpr std::size_t share = 2048;
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t start = next.fetch_add(share); start < kappas.size(); start = next.fetch_add(share)) {
      const std::size_t count = std::min(share, kappas.size() - start);
      table_->apply(kappas.subspan(start, count), {}, values.subspan(start, count));
    }
  };
  // A thread takes about as long to start as a few shares take to compute.
  threads = std::min(threads, kappas.size() / (4 * share));
  std::vector<std::future<void>> helpers;
  for (std::size_t k = 1; k < threads; ++k) helpers.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& helper : helpers) helper.get();
}

std::vector<SweepValue> SweepPlan::apply(std::span<const double> kappas, std::size_t threads) const {
  std::vector<SweepValue> values(kappas.size());
  apply(kappas, values, threads);
  return values;
}

std::size_t SweepPlan::bytes() const { return table_->bytes(); }

}  // namespace oscquad::rules
