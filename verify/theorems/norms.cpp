#include "theorems/norms.hpp"

#include <algorithm>
#include <vector>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/series_evaluator.hpp"
#include "theorems/supremum.hpp"

namespace oscquad::detail {
namespace {

/// Evaluates the derivatives of u as power series in x, by d/dy = (1/g') d/dx. It never inverts g.
class Derivatives {
 public:
  Derivatives(const Expression& value, const Expression& slope, Orders orders)
      : program_{{value, 1 / slope}},
        orders_{orders},
        bits_{claim_bits + bits_per_order * orders.highest},
        evaluator_{program_, bits_} {}

  /// Encloses, for every x in the box, the greatest |u^(k)| among the orders. With `y`, each is times y^k/k!.
  [[nodiscard]] Ball greatest(const ComplexBall& x, const std::optional<Ball>& y, const Deadline& deadline) {
    if (!evaluator_.run(x.with_bits(bits_), orders_.highest + 1)) return Ball::indeterminate();
    Series u = evaluator_.series(0);
    Ball weight{1, bits_};
    Ball most;
    for (long k = 0;; ++k) {
      deadline.check();
      const Ball size = weight * abs(u.coefficient(0, bits_));
      if (!size.is_finite()) return Ball::indeterminate();
      if (k >= orders_.lowest) most = max(most, size);
      if (k == orders_.highest) return most;
      if (y) weight = weight * *y / (k + 1);
      acb_poly_derivative(u.raw(), u.raw(), bits_);
      acb_poly_mullow(u.raw(), u.raw(), evaluator_.series(1).raw(), orders_.highest - k, bits_);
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

Splitting splitting_for(Orders orders) {
  constexpr long work = 20'000;  // A cell costs the square of the order, so this keeps the time level.
  constexpr long fewest = 6;     // The first few splits gain most.
  return {.most_splits = std::clamp(work / (1 + orders.highest * orders.highest), fewest, Splitting{}.most_splits)};
}

}  // namespace

Bracket derivative_norm(const Expression& value, const Expression& slope, Orders orders, const Deadline& deadline) {
  Derivatives u{value, slope, orders};
  const auto enclose = [&](const ComplexBall& x) { return u.greatest(x, std::nullopt, deadline); };
  return supremum(unit_interval(), enclose, splitting_for(orders), deadline);
}

Ball sampled_type_norm(const Singular& u, Orders orders, const Deadline& deadline) {
  Derivatives derivatives{u.value, derivative(u.phase), orders};
  const Ball index = enclose(u.index, claim_bits).real();
  Ball low;
  // The greatest value is usually at 1, or the limit at 0.
  for (const double x : {1.0, 0.5, 0.125, 0x1p-24}) {
    const ComplexBall point = Ball{x, 2 * claim_bits};
    const Ball y = evaluate(u.phase, point).real();
    low = max(low, ends_of(derivatives.greatest(point, y, deadline) / pow(y, index)).low).lower();
  }
  return low;
}

Bracket wave_norm(const Expression& u, Orders orders, const Deadline& deadline) {
  const Program program{{u}};
  SeriesEvaluator evaluator{program, 2 * claim_bits};
  const auto enclose = [&](const ComplexBall& x) {
    if (!evaluator.run(x.with_bits(2 * claim_bits), orders.highest + 1)) return Ball::indeterminate();
    Ball total;
    for (long l = orders.lowest; l <= orders.highest; ++l) total += abs(evaluator.coefficient(0, l));
    return exp(total);
  };
  return supremum(unit_interval(), enclose, splitting_for(orders), deadline);
}

}  // namespace oscquad::detail
