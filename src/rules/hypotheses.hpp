#pragma once
// Where a problem departs from the paper's smooth case. Each function throws InputError for a hypothesis that fails.

#include <cstdint>
#include <oscquad/problem.hpp>
#include <vector>

#include "ball/refusal.hpp"
#include "expression/node.hpp"

namespace oscquad::detail {

/// A point at which the range is cut, or an end of it.
struct Breakpoint {
  Expression x;
  /// f is not known to be analytic here.
  bool singular = false;
  /// r: the order to which g' vanishes.
  int stationary_order = 0;
  /// g is smooth up to here but its formula is not, as with sin(x)/x at 0. So g and g' are limits.
  bool removable = false;

  [[nodiscard]] bool needs_singular_form() const { return singular || stationary_order > 0; }
  /// A piece that ends here is measured from here.
  [[nodiscard]] bool must_be_origin() const { return needs_singular_form() || removable; }
};

/// A part of the range inside which f and g are analytic, with their formulas there.
struct Subrange {
  Expression amplitude;
  Expression phase;
  /// Its ends, and between them the stationary and inflection points of g, in increasing order.
  std::vector<Breakpoint> points;
};

/// The sign of to - from, for a problem that is well formed and has a finite range.
[[nodiscard]] int checked_orientation(const Problem& problem);

enum class CutFor : std::uint8_t {
  /// Every hypothesis is proved.
  theorems,
  /// The paper's rules. Their errors are proved without the hypotheses, so evidence will do for two things that no ball
  /// can show: that a singular point of g's formula is removable, and that g'' vanishes.
  paper,
  /// It needs no cut at an inflection point, and takes a g that is constant, or singular at the end of a stretch.
  /// Such an end counts as singular.
  automatic,
};

/// Cuts low < high at the kinks, jumps and singular points of f and g.
[[nodiscard]] std::vector<Subrange> find_stretches(const Expression& f, const Expression& g, const Expression& low,
                                                   const Expression& high, const Deadline& deadline,
                                                   CutFor rule = CutFor::theorems);

/// A μ in (-1, 1) with f = O(distance^μ), logarithms aside, on the given side of the point.
[[nodiscard]] Expression singularity_index(const Expression& f, const Breakpoint& point, int side,
                                           const Deadline& deadline);

}  // namespace oscquad::detail
