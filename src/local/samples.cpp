#include "local/samples.hpp"

#include <algorithm>
#include <vector>

#include "expression/constant.hpp"
#include "expression/evaluator.hpp"

namespace oscquad::detail {
namespace {

constexpr long sample_point_bits = 128;

std::vector<Ball> sample_points(const Expression& from, const Expression& to, long reach) {
  // Not round numbers, since special points like those.
  std::vector<Ball> shares{Ball{0.4921871}, Ball{0.371}, Ball{0.2437}, Ball{0.1193}};
  for (long scale = 16; scale <= reach; scale *= 8) shares.push_back(Ball{0.971} / scale);
  const bool is_bounded_below = infinite_sign(from) == 0;
  const bool is_bounded_above = infinite_sign(to) == 0;
  const Ball low = enclose(from, sample_point_bits).real();
  const Ball high = enclose(to, sample_point_bits).real();
  std::vector<Ball> points;
  for (const Ball& share : shares) {
    if (is_bounded_below && is_bounded_above) {
      points.insert(points.end(), {low + (high - low) * share, high - (high - low) * share});
    } else if (is_bounded_below) {
      points.insert(points.end(), {low + share, low + 1 / share});
    } else if (is_bounded_above) {
      points.insert(points.end(), {high - share, high - 1 / share});
    } else {
      points.insert(points.end(), {share, 1 / share, -share, -1 / share});
    }
  }
  return points;
}

}  // namespace

bool holds_at_a_sample(const Expression& e, const Expression& from, const Expression& to, long reach,
                       const std::function<bool(const ComplexBall&)>& test) {
  const Program program{{e}};
  Evaluator evaluator{program, sample_point_bits};
  return std::ranges::any_of(sample_points(from, to, reach),
                             [&](const Ball& x) { return evaluator.run(x) && test(evaluator.output()); });
}

Ball enclose_range(const Expression& from, const Expression& to) {
  return hull(enclose(from, sample_point_bits).real(), enclose(to, sample_point_bits).real());
}

}  // namespace oscquad::detail
