#pragma once
// A table's rule run again in double, in the variants that its authors' program may have had.

#include <complex>
#include <optional>
#include <oscquad/rule.hpp>
#include <vector>

namespace oscquad::detail::tables {

/// A way to arrive at a printed count of evaluations.
struct Miscount {
  bool counts_origin = false;
  bool ignores_panels = false;
  bool gauss_part_twice = false;
  /// The intervals j on which q_j is an integer, yet has one more panel than that.
  std::vector<int> raised{};
};

/// A rule that has been run on [0, 1] as a single piece.
struct Replay {
  Problem problem;
  rules::Parameters<double> parameters;

  /// Nothing if no known miscount gives this number.
  [[nodiscard]] std::optional<Miscount> explain_count(long printed) const;
  /// With one more panel on each of these intervals.
  [[nodiscard]] std::complex<double> value(const std::vector<int>& raised) const;
  /// The same, with each panel in Newton's form and its moments by parts, which is unstable.
  [[nodiscard]] std::complex<double> value_by_parts(const std::vector<int>& raised) const;
  /// The least time, over several runs, to plan, build and apply the rule.
  [[nodiscard]] double seconds() const;
};

}  // namespace oscquad::detail::tables
