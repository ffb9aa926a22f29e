#include "theorems/supremum.hpp"

#include <algorithm>
#include <vector>

namespace oscquad::detail {
namespace {

struct Cell {
  ComplexBall box;
  Ball high;
};

bool is_lower(const Cell& a, const Cell& b) { return a.high.is_finite() && (!b.high.is_finite() || a.high < b.high); }

/// The box moved by `share` times the radius of its longer side, with that radius scaled by 1 - |share|. No step
/// rounds.
ComplexBall part_of(ComplexBall box, double share) {
  arb_struct& side = box.real().rad() < box.imag().rad() ? box.raw()->imag : box.raw()->real;
  const Ball shift = Ball{&side, box.bits()}.rad() * Ball{share};
  arf_add(arb_midref(&side), arb_midref(&side), arb_midref(shift.raw()), ARF_PREC_EXACT, ARF_RND_DOWN);
  if (std::abs(share) == 1) mag_zero(arb_radref(&side));
  mag_mul_2exp_si(arb_radref(&side), arb_radref(&side), -1);
  return box;
}

}  // namespace

ComplexBall unit_interval() {
  Ball interval{0.5};
  mag_set_ui_2exp_si(arb_radref(interval.raw()), 1, -1);
  return interval;
}

Bracket supremum(const ComplexBall& box, const std::function<Ball(const ComplexBall&)>& enclose,
                 const Splitting& splitting, const Deadline& deadline) {
  Ball low;
  const auto sample = [&](const ComplexBall& part) { low = max(low, ends_of(enclose(part.mid())).low).lower(); };
  const auto cell = [&](const ComplexBall& part) { return Cell{part, ends_of(enclose(part)).high}; };
  for (const double end : {-1, 1}) sample(part_of(box, end));
  std::vector<Cell> cells{cell(box)};
  for (long split = 0;; ++split) {
    deadline.check();
    Cell& worst = *std::ranges::max_element(cells, is_lower);
    if (split == splitting.most_splits || worst.high <= low * Ball{1 + splitting.gap}) return {low, worst.high};
    sample(worst.box);
    const Cell other = cell(part_of(worst.box, 0.5));
    worst = cell(part_of(worst.box, -0.5));
    cells.push_back(other);
  }
}

}  // namespace oscquad::detail
