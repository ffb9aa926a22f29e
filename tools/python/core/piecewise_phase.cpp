#include "python/core/piecewise_phase.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <memory>
#include <vector>

#include "expression/algebra.hpp"
#include "local/behaviour.hpp"
#include "rules/hypotheses.hpp"
#include "rules/phase_pieces.hpp"
#include "rules/sampler.hpp"

namespace oscquad::python {
namespace {

constexpr long sampled_bits = std::numeric_limits<double>::digits;

Ball real_value(const Expression& constant) { return detail::enclose_accurately(constant, 2 * sampled_bits).real(); }

/// A formula on one piece, with its limit at an end where it has a removable singularity.
class Branch {
 public:
  Branch(const detail::Piece& piece, const detail::Deadline& deadline)
      : end_{real_value(piece.to)}, sampler_{std::make_shared<detail::Sampler<double>>(piece.formula, sampled_bits)} {
    note_limit(piece.formula, piece.from, 1, deadline);
    note_limit(piece.formula, piece.to, -1, deadline);
  }

  [[nodiscard]] const Ball& end() const { return end_; }
  double operator()(double x) const { return limits_.contains(x) ? limits_.at(x) : sampler_->real(x); }

 private:
  /// At any other singular end the value stays NaN, which is how the rules learn of it.
  void note_limit(const Expression& formula, const Expression& point, int side, const detail::Deadline& deadline) {
    const Ball place = real_value(point);
    if (detail::evaluate(formula, place).is_finite()) return;
    detail::refusal_of([&] {
      if (!detail::starts_as_taylor_series(formula, point, side, deadline)) return;
      limits_.emplace(place.to_double(), real_value(detail::limit_at(formula, point, side, deadline)).to_double());
    });
  }

  Ball end_;
  std::shared_ptr<detail::Sampler<double>> sampler_;
  std::map<double, double> limits_;
};

std::function<double(double)> joined_branches(std::vector<Branch> branches) {
  return [all = std::move(branches)](double x) {
    const auto last = all.end() - 1;
    const auto branch =
        std::partition_point(all.begin(), last, [x](const Branch& each) { return each.end() < Ball{x}; });
    return branch == last || Ball{x} < branch->end() ? branch[0](x) : (branch[0](x) + branch[1](x)) / 2;
  };
}

std::vector<detail::Piece> pieces_of_range(const Problem& problem, const detail::Deadline& deadline) {
  const int orientation = detail::checked_orientation(problem);
  // On an empty range any g gives the same.
  if (orientation == 0) return {{problem.from, problem.to, Expression::x()}};
  const Expression& low = orientation > 0 ? problem.from : problem.to;
  const Expression& high = orientation > 0 ? problem.to : problem.from;
  std::vector<detail::Piece> pieces;
  const auto obstacle = detail::refusal_of([&] { pieces = detail::phase_pieces(problem.phase, low, high, deadline); });
  if (obstacle) throw InputError{"could not differentiate g: " + *obstacle};
  return pieces;
}

}  // namespace

SampledPhase piecewise_phase(const Problem& problem, const detail::Deadline& deadline) {
  std::vector<Branch> values;
  std::vector<Branch> slopes;
  for (const detail::Piece& piece : pieces_of_range(problem, deadline)) {
    values.emplace_back(piece, deadline);
    slopes.emplace_back(detail::Piece{piece.from, piece.to, detail::derivative(piece.formula)}, deadline);
  }
  return {joined_branches(std::move(values)), joined_branches(std::move(slopes))};
}

}  // namespace oscquad::python
