#include "local/samples.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "expression/constant.hpp"
#include "expression/evaluator.hpp"

namespace oscquad::detail {
namespace {

constexpr long sample_point_bits = 128;

std::vector<Ball> sample_points(const Expression& from, const Expression& to) {
  // Not round numbers, since special points like those.
  constexpr std::array shares{0.4921871, 0.371, 0.2437, 0.1193, 0.0607, 0.00759, 0.000948};
  const bool is_bounded_below = infinite_sign(from) == 0;
  const bool is_bounded_above = infinite_sign(to) == 0;
  const Ball low = enclose(from, sample_point_bits).real();
  const Ball high = enclose(to, sample_point_bits).real();
  std::vector<Ball> points;
  for (const double fraction : shares) {
    const Ball share{fraction};
    if (is_bounded_below && is_bounded_above) {
      points.insert(points.end(), {low + (high - low) * share, high - (high - low) * share});
    } else if (is_bounded_below) {
      points.insert(points.end(), {low + share, low + max(abs(low), 1) / share});
    } else if (is_bounded_above) {
      points.insert(points.end(), {high - share, high - max(abs(high), 1) / share});
    } else {
      points.insert(points.end(), {share, 1 / share, -share, -1 / share});
    }
  }
  return points;
}

}  // namespace

bool holds_at_a_sample(const Expression& e, const Expression& from, const Expression& to,
                       const std::function<bool(const ComplexBall&)>& test) {
  const Program program{{e}};
  Evaluator evaluator{program, sample_point_bits};
  return std::ranges::any_of(sample_points(from, to),
                             [&](const Ball& x) { return evaluator.run(x) && test(evaluator.output()); });
}

Ball enclose_range(const Expression& from, const Expression& to) {
  return hull(enclose(from, sample_point_bits).real(), enclose(to, sample_point_bits).real());
}

}  // namespace oscquad::detail
