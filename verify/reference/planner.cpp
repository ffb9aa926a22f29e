// Chooses how each panel is treated. Nothing here concludes: a bad choice only costs time.

#include <algorithm>
#include <memory>
#include <numbers>

#include "reference/path.hpp"
#include "reference/segment.hpp"
#include "reference/stages.hpp"

namespace oscquad::detail {
namespace {

enum class Role : std::uint8_t { open, descent, ascent };

struct Panel {
  Ball from;
  Ball to;
  long depth = 0;
  Role role = Role::open;
  /// A stationary point at this panel's end, or whose reach ends there.
  std::shared_ptr<const StationaryPoint> nearby{};
};

class Planner {
 public:
  Planner(WaveFunction& wave, double log2_peak) : wave_{&wave}, log2_peak_{log2_peak}, path_{wave} {}

  void run() {
    pending_.push_back({wave_->from(), wave_->to()});
    while (!pending_.empty()) {
      const Panel panel = std::move(pending_.back());
      pending_.pop_back();
      wave_->attempt().timed([&] { treat(panel); },
                             [&] {
                               return "at x = " + describe(panel.from) + ", " +
                                      on_the_stretch(describe(wave_->from()), describe(wave_->to()));
                             });
    }
    path_.touch_axis(wave_->to());
  }

 private:
  void treat(const Panel& panel) {
    const Deadline& deadline = wave_->attempt().deadline();
    deadline.check();
    if (panel.role == Role::descent) {
      path_.add_descent(panel.from, {panel.to, panel.nearby->order()});
    } else if (panel.role == Role::ascent) {
      path_.add_ascent({panel.from, panel.nearby->order()});
    } else if (deadline.has_passed() && drop_if_negligible(*wave_, panel.from, panel.to, 0)) {
      path_.touch_axis(panel.from);
    } else {
      plan(panel);
    }
  }

  /// By how many powers of e the kernel has to decay before a panel of this length is negligible.
  [[nodiscard]] double nats_for(double log2_length) const {
    constexpr double least_bits = 8;  // A lower lift would save nothing.
    const double depth = wave_->attempt().aim().depth;
    const double bits = log2_peak_ + log2_length - wave_->attempt().log2_tolerance();
    return std::max(std::clamp(bits, least_bits, depth + static_cast<double>(wave_->bound_bits())), least_bits) *
           std::numbers::ln2;
  }

  void plan(const Panel& panel) {
    const Stretch stretch{*wave_, panel.from, panel.to, panel.depth};
    const double nats = nats_for(log2_estimate(stretch.half) + 1);
    // Two legs cost as much as following this angle along the axis.
    constexpr double radians_per_nat = 3;
    const bool is_slow = stretch.log2_turn() < std::log2(radians_per_nat * nats);
    const std::optional<Ball> graded = graded_cut(*wave_, panel.from, panel.to);
    if (!is_slow || path_.is_lifted() || panel.nearby) {
      if (const auto lift = try_lift(*wave_, stretch, panel.nearby.get(), nats)) {
        return path_.add_lifted(panel.from, panel.to, *lift);
      }
    }
    if (const auto choice = is_slow && !graded ? choose_gauss_rule(*wave_, stretch) : std::nullopt) {
      path_.touch_axis(panel.from);
      return apply_gauss_rule(*wave_, stretch, *choice);
    }
    if (!graded && drop_if_negligible(*wave_, panel.from, panel.to, panel.depth)) return path_.touch_axis(panel.from);
    if (!is_slow && !panel.nearby && wave_->has_real_phase() && cut_at_stationary_point(panel, nats)) return;

    const Ball cut = cut_point(*wave_, panel.from, panel.to, graded.value_or(Ball{0.5}), panel.depth).real().mid();
    const long depth = panel.depth + (graded ? 0 : 1);
    const bool keeps_left = panel.nearby && panel.nearby->position < panel.from;
    pending_.push_back({cut, panel.to, depth, Role::open, keeps_left || is_slow ? nullptr : panel.nearby});
    pending_.push_back({panel.from, cut, depth, Role::open, keeps_left && !is_slow ? panel.nearby : nullptr});
  }

  /// Bisection would find the point too, but in a number of steps that grows with log(kappa).
  bool cut_at_stationary_point(const Panel& panel, double nats) {
    const auto found = find_stationary_point(*wave_, panel.from, panel.to, panel.depth, nats);
    if (!found) return false;
    const auto point = std::make_shared<const StationaryPoint>(*found);
    const Ball& x = point->position;
    const Ball before = (x - point->reach).mid();
    const Ball after = (x + point->reach).mid();
    const bool room_before = panel.from < before - point->reach;
    const bool room_after = after + point->reach < panel.to;
    if (!room_before && !room_after) return false;
    wave_->attempt().offer_scale(log2_estimate(wave_->bound(x, Effort::plain) * point->reach) - rough_scale_bits);

    const long depth = panel.depth + 1;
    if (room_after) {
      pending_.push_back({after, panel.to, depth, Role::open, point});
      pending_.push_back({x, after, depth, Role::ascent, point});
    } else if (arb_equal(x.raw(), panel.to.raw()) == 0) {
      pending_.push_back({x, panel.to, depth});
    }
    if (room_before) {
      pending_.push_back({before, x, depth, Role::descent, point});
      pending_.push_back({panel.from, before, depth, Role::open, point});
    } else if (arb_equal(x.raw(), panel.from.raw()) == 0) {
      pending_.push_back({panel.from, x, depth});
    }
    return true;
  }

  WaveFunction* wave_;
  double log2_peak_;
  Path path_;
  std::vector<Panel> pending_;
};

}  // namespace

void integrate_wave(WaveFunction& wave, double log2_peak) { Planner{wave, log2_peak}.run(); }

}  // namespace oscquad::detail
