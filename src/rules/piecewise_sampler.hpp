#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "local/behaviour.hpp"
#include "local/pieces.hpp"
#include "rules/sampler.hpp"

namespace oscquad::detail {

/// A real function on T, from the formula of the piece that holds x. Between two pieces it is the mean of both sides,
/// and at an end with a removable singularity it is the limit. The pieces are in increasing order, and not none.
template <Real T>
class PiecewiseSampler {
 public:
  PiecewiseSampler(const std::vector<Piece>& pieces, long bits, const Deadline& deadline) {
    for (const Piece& piece : pieces) branches_.emplace_back(piece, bits, deadline);
  }

  [[nodiscard]] T operator()(const T& x) const {
    const Ball place = to_ball(x);
    const auto last = branches_.end() - 1;
    const auto branch =
        std::partition_point(branches_.begin(), last, [&](const Branch& each) { return each.end() < place; });
    if (branch == last || place < branch->end()) return branch[0](x);
    if constexpr (Scalar<T>::encloses) {
      // Unless it is that very point, a ball may lie on either side, or reach over several pieces.
      if (!(place - branch->end()).is_zero()) {
        Ball all = branch[0](x);
        for (auto next = branch; next != last && !(place < next->end()); ++next) all = hull(all, next[1](x));
        return all;
      }
    }
    return (branch[0](x) + branch[1](x)) / numbers_like(x)(2);
  }

 private:
  class Branch {
   public:
    Branch(const Piece& piece, long bits, const Deadline& deadline)
        : bits_{bits}, end_{value_of(piece.to)}, sampler_{std::make_shared<Sampler<T>>(piece.formula, bits)} {
      note_limit(piece.formula, piece.from, 1, deadline);
      note_limit(piece.formula, piece.to, -1, deadline);
    }

    [[nodiscard]] const Ball& end() const { return end_; }
    T operator()(const T& x) const {
      const auto is_here = [&](const auto& limit) { return Scalar<T>::vanishes(x - limit.first); };
      const auto limit = std::ranges::find_if(limits_, is_here);
      return limit == limits_.end() ? sampler_->real(x) : limit->second;
    }

   private:
    [[nodiscard]] Ball value_of(const Expression& constant) const {
      return enclose_accurately(constant, 2 * bits_).real();
    }

    /// At any other singular end the value stays NaN, which is how the rules learn of it.
    void note_limit(const Expression& formula, const Expression& point, int side, const Deadline& deadline) {
      const Ball place = value_of(point);
      if (evaluate(formula, place).is_finite()) return;
      refusal_of([&] {
        if (!starts_as_taylor_series(formula, point, side, deadline)) return;
        const Ball limit = value_of(limit_at(formula, point, side, deadline));
        limits_.emplace_back(from_ball<T>(place, bits_), from_ball<T>(limit, bits_));
      });
    }

    long bits_;
    Ball end_;
    std::shared_ptr<Sampler<T>> sampler_;
    std::vector<std::pair<T, T>> limits_;
  };

  std::vector<Branch> branches_;
};

}  // namespace oscquad::detail
