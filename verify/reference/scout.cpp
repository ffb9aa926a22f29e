#include <algorithm>
#include <numbers>
#include <vector>

#include "reference/stages.hpp"

namespace oscquad::detail {
namespace {

struct Region {
  Ball from;
  Ball to;
  double log2_bound;
};

class Scout {
 public:
  explicit Scout(WaveFunction& wave) : wave_{&wave} {}

  double run() {
    const double log2_length = log2_estimate(wave_->to() - wave_->from());
    for (const Ball& x : {wave_->from(), wave_->to()}) sample(x, log2_length);
    std::vector<Region> regions{region(wave_->from(), wave_->to())};
    for (int cuts = 0; !wave_->attempt().deadline().has_passed(); ++cuts) {
      const auto highest = std::ranges::max_element(regions, {}, &Region::log2_bound);
      if (!is_worth_cutting(*highest, cuts)) break;
      const Region whole = std::move(*highest);
      const Ball cut = (whole.from + (whole.to - whole.from) * Ball{off_centre}).mid();
      sample(cut, log2_estimate(whole.to - whole.from));
      *highest = region(whole.from, cut);
      regions.push_back(region(cut, whole.to));
    }
    return log2_peak_;
  }

 private:
  /// Zeros and poles like round numbers.
  static constexpr double off_centre = 0.46875;
  /// Up to a cubic term, so that an inflection of the phase has a width too.
  static constexpr long phase_terms = 4;

  [[nodiscard]] bool is_worth_cutting(const Region& highest, int cuts) const {
    constexpr double close_enough_bits = 24;
    constexpr double far_bits = 1000;
    // Cutting seldom makes an infinite bound finite. A lost peak takes about one cut for each bit of its narrowness.
    constexpr int cuts_if_unbounded = 4;
    constexpr int usual_cuts = 64;
    constexpr int cuts_if_lost = 2000;
    constexpr long max_search_bits = 1000;
    if (highest.log2_bound < log2_peak_ + close_enough_bits) return false;
    // Values this small are likelier the flanks of a peak than its top.
    const bool is_lost = log2_peak_ < -far_bits && highest.log2_bound > log2_peak_ + far_bits;
    if (!is_lost) return cuts < (highest.log2_bound >= extreme_log2 ? cuts_if_unbounded : usual_cuts);
    if (wave_->resolves(highest.from, highest.to - highest.from)) return cuts < cuts_if_lost;
    if (wave_->attempt().aim().extra_bits < max_search_bits) throw NeedsPrecision{"a peak is too narrow to be found"};
    return false;
  }

  Region region(const Ball& from, const Ball& to) {
    const Ball box = hull(from, to);
    const Ball bound = wave_->has_real_phase() ? wave_->amplitude_bound(box, Holomorphy::not_needed)
                                               : wave_->bound(box, Effort::plain);
    return {from, to, bound.is_finite() ? log2_estimate(bound) : extreme_log2};
  }

  /// A point counts for the length over which the phase turns by about 1, or up to the next singular point.
  void sample(const Ball& x, double log2_width) {
    const Series* phase = wave_->phase_series(x, phase_terms);
    if (phase == nullptr) return;
    const double damping = phase->coefficient(0, Ball::default_bits).imag().to_double() / std::numbers::ln2;
    for (long k = 1; k < phase->length(); ++k) {
      log2_width =
          std::min(log2_width, -log2_estimate(phase->coefficient(k, Ball::default_bits)) / static_cast<double>(k));
    }
    for (const Ball& point : wave_->singular_points()) log2_width = std::min(log2_width, log2_estimate(x - point));
    const Ball amplitude = wave_->amplitude_bound(x, Holomorphy::not_needed);
    if (!amplitude.is_finite() || !std::isfinite(damping)) return;
    const double log2_size = log2_estimate(amplitude) - damping;
    log2_peak_ = std::max(log2_peak_, log2_size);
    wave_->attempt().offer_scale(log2_size + log2_width - wave_->log2_order());
  }

  WaveFunction* wave_;
  double log2_peak_ = -extreme_log2;
};

}  // namespace

double scout(WaveFunction& wave) { return Scout{wave}.run(); }

}  // namespace oscquad::detail
