#pragma once
// One integral of callables at many values of κ, in double. Nothing here is proved. See docs/sweeps.md.
// Unlike the other rules, it needs the compiled library.

#include <cstddef>
#include <memory>
#include <oscquad/errors.hpp>
#include <oscquad/rules/problem.hpp>
#include <oscquad/rules/sweep_options.hpp>
#include <span>
#include <vector>

namespace oscquad::detail::sweep {
class OctaveTable;
}

namespace oscquad::rules {

/// Calls f and g while it is built, and never again. Copies are cheap, and any number of threads may use one plan.
class SweepPlan {
 public:
  /// Prepares for least_kappa <= κ <= most_kappa, and ignores problem.kappa. Throws InputError for malformed input.
  SweepPlan(const Problem<double>& problem, double least_kappa, double most_kappa, const SweepOptions& options = {});

  /// Fills values[k] for each kappas[k], which may come in any order. No bit of a result depends on the other values
  /// of κ or on `threads`. Throws InputError if the sizes differ or a κ is outside the plan's range.
  void apply(std::span<const double> kappas, std::span<SweepValue> values, std::size_t threads = 1) const;
  [[nodiscard]] std::vector<SweepValue> apply(std::span<const double> kappas, std::size_t threads = 1) const;

  /// The calls of f.
  [[nodiscard]] long evaluations() const { return evaluations_; }
  /// The memory that the plan holds.
  [[nodiscard]] std::size_t bytes() const;

 private:
  std::shared_ptr<const detail::sweep::OctaveTable> table_;
  long evaluations_ = 0;
};

}  // namespace oscquad::rules
