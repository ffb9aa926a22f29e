#include "rules/sweep/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace oscquad::detail::sweep {
namespace {

/// A plain rule takes over where the phase turns by at most this many radians.
constexpr double plain_turn = 4;
/// After this many bisections in a row that help neither half, what is left of the tail is noise in f.
constexpr int most_stalls = 3;

struct Interval {
  double from;
  double to;
  Fit fit{};
  bool plain = false;
  /// The largest |f| on the intervals that it came from.
  double outer_size = 0;
  /// The size of the integral over the widest of them that had a plain rule.
  double plain_mass = 0;
  int stalls = 0;
};

class Mesher {
 public:
  Mesher(const Piece& piece, const MeshGoal& goal) : piece_{&piece}, goal_{&goal} {}

  [[nodiscard]] std::vector<Panel> panels() const {
    std::vector<Panel> kept;
    std::vector<Interval> waiting{fitted({piece_->from, piece_->to})};
    while (!waiting.empty()) {
      Interval interval = std::move(waiting.back());
      waiting.pop_back();
      if (settle(interval)) {
        kept.push_back(std::move(interval.fit.panel));
        continue;
      }
      auto [lower, upper] = halves(interval);
      waiting.push_back(std::move(upper));
      waiting.push_back(std::move(lower));
    }
    return kept;
  }

 private:
  [[nodiscard]] Interval fitted(Interval interval) const {
    const PhaseSamples phase{*piece_, interval.from, interval.to};
    interval.plain = goal_->kappa * phase.spread() <= plain_turn;
    interval.fit = interval.plain ? fit_plain(*piece_, phase, goal_->kappa) : fit_filon(*piece_, phase);
    if (interval.plain && interval.plain_mass == 0) {
      for (const Mass& mass : interval.fit.panel.masses) interval.plain_mass += size_of(mass.weight);
    }
    // Here g is lost in its own rounding, and bisection would only follow that.
    if (!interval.plain && phase.spread() <= 16 * interval.fit.panel.start_error) interval.stalls = most_stalls;
    return interval;
  }

  [[nodiscard]] std::pair<Interval, Interval> halves(const Interval& whole) const {
    const double middle = whole.from + (whole.to - whole.from) / 2;
    const double size = std::max(whole.outer_size, whole.fit.size);
    const auto half = [&](double from, double to) {
      return fitted({.from = from, .to = to, .outer_size = size, .plain_mass = whole.plain_mass});
    };
    std::pair parts{half(whole.from, middle), half(middle, whole.to)};
    // A formula that cancels, as (1 - cos x)/x² does near 0, may be all noise on a very narrow interval.
    const double faint = size * std::max(1e-6, 1e-7 * (piece_->to - piece_->from) / (whole.to - whole.from));
    const auto stalled = [&](const Fit& fit) { return fit.tail > whole.fit.tail / 8 && fit.tail < faint; };
    if (stalled(parts.first.fit) && stalled(parts.second.fit))
      parts.first.stalls = parts.second.stalls = whole.stalls + 1;
    return parts;
  }

  /// Whether the interval is done with. If so, its panel is final.
  [[nodiscard]] bool settle(Interval& interval) const {
    Fit& fit = interval.fit;
    const double width = interval.to - interval.from;
    const double allowed = aim * std::max({fit.size, 1e-3 * interval.outer_size, interval.plain_mass / width / 8});
    if (fit.tail <= allowed + std::numeric_limits<double>::min()) return true;
    const bool may_be_singular = interval.from == piece_->from || interval.to == piece_->to || std::isinf(fit.tail);
    const double reach = std::max(std::abs(interval.from), std::abs(interval.to));
    const bool is_narrow = width <= 256 * epsilon * reach || width < 1e-150;
    if (!is_narrow && fit.tail <= allowed + fit.noise) return true;
    if (is_narrow || !goal_->may_go_on()) {
      fit.panel.error = is_narrow && std::isfinite(fit.tail) ? 8 * fit.size * width : infinity;
      return true;
    }
    if (interval.plain && may_be_singular) {
      const PhaseSamples phase{*piece_, interval.from, interval.to};
      if (std::optional<Panel> panel = fit_singular(*piece_, phase, goal_->kappa)) {
        fit.panel = std::move(*panel);
        return true;
      }
    }
    if (interval.stalls < most_stalls) return false;
    // What looks like noise may be a ripple that some κ resonates with, so this error does not fade.
    fit.panel.error = 2 * fit.tail * width;
    return true;
  }

  const Piece* piece_;
  const MeshGoal* goal_;
};

}  // namespace

Mesh make_mesh(const Piece& piece, const MeshGoal& goal) {
  return {piece.offset, piece.last_phase, Mesher{piece, goal}.panels()};
}

}  // namespace oscquad::detail::sweep
