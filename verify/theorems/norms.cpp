// The norms of Ψ that the bounds have as a factor.

#include <algorithm>
#include <vector>

#include "expression/series_evaluator.hpp"
#include "theorems/subject.hpp"

namespace oscquad::detail {
namespace {

/// Evaluates the derivatives of Ψ as power series in x, by d/dy = (1/g') d/dx. It never inverts g.
class PsiDerivatives {
 public:
  PsiDerivatives(const Expression& amplitude, const Expression& slope, Orders orders)
      : program_{{amplitude / slope, 1 / slope}},
        orders_{orders},
        bits_{claim_bits + bits_per_order * orders.highest},
        evaluator_{program_, bits_} {}

  /// Brackets the greatest modulus, at any one point of x, among the orders.
  [[nodiscard]] Bracket at(const Ball& x, const Deadline& deadline) {
    if (!evaluator_.run(x.with_bits(bits_), orders_.highest + 1)) return {.low = 0};
    Series psi = evaluator_.series(0);
    Bracket greatest{0, 0};
    for (long k = 0;; ++k) {
      deadline.check();
      if (k >= orders_.lowest) {
        const Ball size = abs(psi.coefficient(0, bits_));
        if (!size.is_finite()) return {.low = 0};
        greatest = {max(greatest.low, size.lower()).lower(), max(greatest.high, size.upper()).upper()};
      }
      if (k == orders_.highest) return greatest;
      acb_poly_derivative(psi.raw(), psi.raw(), bits_);
      acb_poly_mullow(psi.raw(), psi.raw(), evaluator_.series(1).raw(), orders_.highest - k, bits_);
    }
  }

 private:
  /// What each product of series may cancel.
  static constexpr long bits_per_order = 4;

  Program program_;
  Orders orders_;
  long bits_;
  SeriesEvaluator evaluator_;
};

struct Cell {
  Ball from;
  Ball to;
  Ball high;
};

bool is_lower(const Cell& a, const Cell& b) { return a.high.is_finite() && (!b.high.is_finite() || a.high < b.high); }

}  // namespace

Bracket psi_norm(const Expression& amplitude, const Expression& slope, Orders orders, const Deadline& deadline) {
  PsiDerivatives psi{amplitude, slope, orders};
  const auto cell = [&](const Ball& from, const Ball& to) {
    return Cell{from, to, psi.at(hull(from, to), deadline).high};
  };
  Ball low = max(psi.at(0, deadline).low, psi.at(1, deadline).low).lower();
  std::vector<Cell> cells{cell(0, 1)};
  constexpr long work = 20'000;   // A cell costs the square of the order, so this keeps the time level.
  constexpr long fewest = 6;      // The first few splits gain most.
  constexpr long most = 400;      // At a low order, the cost of a cell no longer falls.
  constexpr long sharpness = 20;  // The ends may differ by one part in this, which hardly moves a ratio.
  const long most_splits = std::clamp(work / (1 + orders.highest * orders.highest), fewest, most);
  for (long split = 0;; ++split) {
    Cell& worst = *std::ranges::max_element(cells, is_lower);
    if (split == most_splits || worst.high * sharpness <= low * (sharpness + 1)) return {low, worst.high};
    const Ball middle = ldexp(worst.from + worst.to, -1).mid();
    low = max(low, psi.at(middle, deadline).low).lower();
    const Cell right = cell(middle, worst.to);
    worst = cell(worst.from, middle);
    cells.push_back(right);
  }
}

}  // namespace oscquad::detail
