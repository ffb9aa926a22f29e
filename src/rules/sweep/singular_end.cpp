// The tanh-sinh rule, continued by a power law where double cannot come close enough to an end.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "rules/sweep/panel_fits.hpp"

namespace oscquad::detail::sweep {
namespace {

/// f is sampled no nearer to an end than this share of the interval, lest it overflow.
constexpr double nearest_share = 1e-100;
/// Its exponent is fitted at distances in at most this ratio, so that all of them stay very near the end.
constexpr double most_fit_ratio = 1e10;
/// A fitted exponent so near -1 cannot be told from one that diverges.
constexpr double least_decay = 1e-9;
/// The sum stops where the power law leaves exp(-this) of the integral, far below rounding.
constexpr double dropped_nats = 45;

/// A node's part in the integral, before it is multiplied by the step.
struct Node {
  Mass mass;
  /// How much the weight depends on the power law.
  double doubt;
};

/// The half of an interval that is next to one end, where f is taken to behave as a power of the distance.
class Half {
 public:
  Half(const SweptPiece& piece, const PhaseSamples& phase, bool upper)
      : piece_{&piece},
        phase_{&phase},
        end_{upper ? phase.x.back() : phase.x.front()},
        inward_{upper ? -1.0 : 1.0},
        nearest_{std::max(2 * epsilon * std::abs(end_), nearest_share * phase.width())} {
    const double ratio = std::min(std::pow(phase.width() / nearest_, 0.125), most_fit_ratio);
    const double near = point(nearest_);
    const double middle = point(nearest_ * ratio);
    exponent_ = exponent_between(near, middle);
    exponent_doubt_ = 4 * std::abs(exponent_ - exponent_between(middle, point(nearest_ * ratio * ratio)));
  }

  /// Whether the power law has an integral.
  [[nodiscard]] bool converges() const { return exponent_ > -1 + least_decay; }

  [[nodiscard]] Node node(double t) const {
    const double width = phase_->width();
    const double s = std::numbers::pi * std::sinh(t);
    const double decay = std::exp(-s);
    const double distance = width * decay / (1 + decay);
    const double x = point(std::max(distance, nearest_));
    const double actual = std::abs(x - end_);
    // The logarithm of distance / actual, which is not zero if the node was rounded or held back.
    const double shift =
        distance >= nearest_ ? std::log(distance / actual) : std::log(width / actual) - s - std::log1p(decay);
    const Number weight = piece_->amplitude(x) * (actual * std::exp((1 + exponent_) * shift)) *
                          (std::numbers::pi * std::cosh(t) / (1 + decay));
    const double secant = (phase_->y.back() - phase_->y.front()) / width;
    const double offset = (piece_->phase(x) - phase_->y.front()) + secant * inward_ * (distance - actual);
    return {{offset, weight}, size_of(weight) * std::abs(shift) * exponent_doubt_};
  }

  /// The largest t that is needed.
  [[nodiscard]] double last() const {
    return std::asinh(dropped_nats / std::numbers::pi / std::min(1.0, 1 + exponent_));
  }

 private:
  [[nodiscard]] double point(double distance) const { return end_ + inward_ * distance; }

  [[nodiscard]] double exponent_between(double a, double b) const {
    const double exponent =
        std::log(std::abs(piece_->amplitude(a)) / std::abs(piece_->amplitude(b))) / std::log((a - end_) / (b - end_));
    // A function that vanishes here needs no continuing.
    return std::isfinite(exponent) ? exponent : 0;
  }

  const SweptPiece* piece_;
  const PhaseSamples* phase_;
  double end_;
  double inward_;
  double nearest_;
  double exponent_ = 0;
  double exponent_doubt_ = 0;
};

/// The nodes so far, and their sums.
struct Sums {
  std::vector<Mass> masses;
  Number still;
  Number turned;
  double size = 0;
  double doubt = 0;

  void add(const Node& node, double kappa) {
    masses.push_back(node.mass);
    still += node.mass.weight;
    turned += node.mass.weight * std::polar(1.0, kappa * node.mass.offset);
    size += size_of(node.mass.weight);
    doubt += node.doubt;
  }
};

}  // namespace

std::optional<SweptPanel> fit_singular(const SweptPiece& piece, const PhaseSamples& phase, double kappa) {
  constexpr int first_trusted = 3;  // Coarser levels may agree by chance.
  constexpr int last_level = 5;     // If that is too coarse, bisection is cheaper.
  SweptPanel panel = phase.empty_panel(piece);
  const std::array halves{Half{piece, phase, false}, Half{piece, phase, true}};
  if (!std::ranges::all_of(halves, &Half::converges)) return std::nullopt;
  const double reach = std::max(std::abs(phase.x.front()), std::abs(phase.x.back()));
  const double noise = 8 * epsilon + epsilon * reach / phase.width() + kappa * (panel.start_error + panel.end_error);

  Sums sums;
  sums.add(halves[0].node(0), kappa);
  for (int level = 0; level <= last_level; ++level) {
    const double step = std::ldexp(1.0, -level);
    const Number still = sums.still;
    const Number turned = sums.turned;
    for (const Half& half : halves) {
      for (int k = 1; k * step <= half.last(); k += level == 0 ? 1 : 2) sums.add(half.node(k * step), kappa);
    }
    const double change = size_of(sums.still - 2.0 * still) + size_of(sums.turned - 2.0 * turned);
    if (!std::isfinite(change)) break;
    if (level < first_trusted || change > (aim + noise) * sums.size + sums.doubt) continue;
    panel.masses = std::move(sums.masses);
    for (Mass& mass : panel.masses) mass.weight *= step;
    panel.error = step * (change + sums.doubt);
    return panel;
  }
  return std::nullopt;
}

}  // namespace oscquad::detail::sweep
