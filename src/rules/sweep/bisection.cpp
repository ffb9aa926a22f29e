#include "rules/sweep/bisection.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace oscquad::detail::sweep {
namespace {

/// A plain rule takes over where the phase turns by at most this many radians.
constexpr double plain_turn = 4;
/// After this many bisections in a row that help neither half, what is left of the tail is noise in f.
constexpr int most_stalls = 3;
/// A bisection helps if it divides the tail by this, as it does where f has three derivatives.
constexpr double least_gain = 8;
/// Only a tail below this share of f may be noise. A formula that cancels, as (1 - cos x)/x² does near 0, may be all
/// noise on an interval narrower than the second share of its piece.
constexpr double faint_share = 1e-6;
constexpr double noisy_width = 1e-7;
/// Where f is small, these shares of its size on wider intervals set the goal, so that its zeros cost no bisections.
constexpr double outer_share = 1e-3;
constexpr double mass_share = 0.125;
/// On a narrower interval the nodes run together, or products of widths underflow.
constexpr double least_ulps = 256;
constexpr double least_width = 1e-150;

struct Interval {
  double from;
  double to;
  PanelFit fit{};
  bool plain = false;
  /// The largest |f| on the intervals that it came from.
  double outer_size = 0;
  /// The size of the integral over the widest of them that had a plain rule.
  double plain_mass = 0;
  int stalls = 0;
};

struct Bisector {
  const SweptPiece& piece;
  double kappa;
  const std::function<bool()>& may_go_on;

  [[nodiscard]] std::vector<SweptPanel> panels() const {
    std::vector<SweptPanel> kept;
    std::vector<Interval> waiting{fitted({piece.from, piece.to})};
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

  [[nodiscard]] Interval fitted(Interval interval) const {
    const PhaseSamples phase{piece, interval.from, interval.to};
    interval.plain = kappa * phase.spread() <= plain_turn;
    interval.fit = interval.plain ? fit_plain(piece, phase, kappa) : fit_filon(piece, phase);
    if (interval.plain && interval.plain_mass == 0) {
      for (const Mass& mass : interval.fit.panel.masses) interval.plain_mass += size_of(mass.weight);
    }
    constexpr double noise_margin = 16;  // Within it g is lost in its own rounding, which bisection would only follow.
    if (!interval.plain && phase.spread() <= noise_margin * interval.fit.panel.start_error)
      interval.stalls = most_stalls;
    return interval;
  }

  [[nodiscard]] std::pair<Interval, Interval> halves(const Interval& whole) const {
    const double middle = whole.from + (whole.to - whole.from) / 2;
    const double size = std::max(whole.outer_size, whole.fit.size);
    const auto half = [&](double from, double to) {
      return fitted({.from = from, .to = to, .outer_size = size, .plain_mass = whole.plain_mass});
    };
    std::pair parts{half(whole.from, middle), half(middle, whole.to)};
    const double faint = size * std::max(faint_share, noisy_width * (piece.to - piece.from) / (whole.to - whole.from));
    const auto stalled = [&](const PanelFit& fit) {
      return fit.tail > whole.fit.tail / least_gain && fit.tail < faint;
    };
    if (stalled(parts.first.fit) && stalled(parts.second.fit))
      parts.first.stalls = parts.second.stalls = whole.stalls + 1;
    return parts;
  }

  /// Whether the interval is done with. If so, its panel is final.
  [[nodiscard]] bool settle(Interval& interval) const {
    PanelFit& fit = interval.fit;
    const double width = interval.to - interval.from;
    const double allowed =
        aim * std::max({fit.size, outer_share * interval.outer_size, interval.plain_mass / width * mass_share});
    if (fit.tail <= allowed + std::numeric_limits<double>::min()) return true;
    const bool may_be_singular = interval.from == piece.from || interval.to == piece.to || std::isinf(fit.tail);
    const double reach = std::max(std::abs(interval.from), std::abs(interval.to));
    const bool is_narrow = width <= least_ulps * epsilon * reach || width < least_width;
    if (!is_narrow && fit.tail <= allowed + fit.noise) return true;
    if (is_narrow || !may_go_on()) {
      constexpr double unseen = 8;  // A singularity between the nodes may hold more than they show.
      fit.panel.error = is_narrow && std::isfinite(fit.tail) ? unseen * fit.size * width : infinity;
      return true;
    }
    if (interval.plain && may_be_singular) {
      const PhaseSamples phase{piece, interval.from, interval.to};
      if (std::optional<SweptPanel> panel = fit_singular(piece, phase, kappa)) {
        fit.panel = std::move(*panel);
        return true;
      }
    }
    if (interval.stalls < most_stalls) return false;
    // What looks like noise may be a ripple that some κ resonates with, so this error does not fade.
    fit.panel.error = 2 * fit.tail * width;
    return true;
  }
};

}  // namespace

BisectedPiece bisect(const SweptPiece& piece, double kappa, const std::function<bool()>& may_go_on) {
  return {piece.offset, piece.last_phase, Bisector{piece, kappa, may_go_on}.panels()};
}

}  // namespace oscquad::detail::sweep
