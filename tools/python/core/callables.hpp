#pragma once
// The rules in double, for a problem whose amplitude, phase or both are callables.

#include <complex>
#include <functional>
#include <oscquad/rule.hpp>
#include <oscquad/rules/sweep.hpp>

namespace oscquad::python {

/// Each that is not empty takes the place of the problem's formula.
struct Callables {
  std::function<std::complex<double>(double)> amplitude;
  std::function<double(double)> phase;
  std::function<double(double)> phase_derivative;
};

/// The paper's rules take the range as one piece, graded towards `end`. The result cannot be audited.
[[nodiscard]] RuleResult rule(const Problem& problem, const Callables& callables, const RuleOptions& options,
                              rules::End end);

[[nodiscard]] rules::SweepPlan plan_sweep(const Problem& problem, const Callables& callables, double least_kappa,
                                          double most_kappa, const SweepOptions& options, double time_limit);

}  // namespace oscquad::python
