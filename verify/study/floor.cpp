#include <algorithm>
#include <cmath>

#include "study/law.hpp"
#include "theorems/line_fit.hpp"

namespace oscquad::detail {
namespace {

bool may_be_rounding(const ErrorSample* sample) { return sample->log_error < sample->log_suspect; }

/// Looks for the point from which the errors stop falling. Heights are in decades.
class PlateauSearch {
 public:
  PlateauSearch(const ErrorSamples& samples, bool is_against_kappa)
      : samples_{samples}, noise_{is_against_kappa ? 1.0 : 0.5} {
    const bool is_positive = std::ranges::all_of(samples, [](auto* s) { return std::isfinite(s->log_position); });
    constexpr double step = 0.1;  // Where there is no log axis, each point counts as this many decades.
    for (const ErrorSample* sample : samples) {
      distances_.push_back(is_positive ? std::abs(sample->log_position - samples.front()->log_position)
                                       : step * static_cast<double>(distances_.size()));
    }
  }

  /// The size of the list if there is no plateau.
  [[nodiscard]] std::size_t start() const {
    const std::size_t size = samples_.size();
    const bool never_falls = size > 0 && samples_.front()->log_error - median_from(size / 2) < noise_;
    if (never_falls && std::ranges::all_of(samples_, may_be_rounding)) return 0;
    constexpr std::size_t most_tries = 500;
    for (std::size_t first = 1; first < size; first += 1 + size / most_tries) {
      if (starts_at(first)) return first;
    }
    return size;
  }

 private:
  [[nodiscard]] double slope(std::size_t first, std::size_t end) const {
    LineFit line;
    for (std::size_t k = first; k < end; ++k) line.add(distances_[k], samples_[k]->log_error);
    return line.slope().value_or(0);
  }

  [[nodiscard]] double median_from(std::size_t first) const {
    std::vector<double> errors;
    for (const ErrorSample* sample : samples_.subspan(first)) errors.push_back(sample->log_error);
    const auto middle = errors.begin() + std::ssize(errors) / 2;
    std::ranges::nth_element(errors, middle);
    return *middle;
  }

  [[nodiscard]] bool starts_at(std::size_t first) const {
    const std::size_t size = samples_.size();
    const double level = median_from(first);
    const ErrorSample* highest = std::ranges::max(samples_.first(first), {}, &ErrorSample::log_error);
    if (samples_[first]->log_error > level + noise_ || highest->log_error < level + 2 * noise_) return false;
    // Where the last error would be, had they gone on falling as they did just before.
    const std::size_t end = std::max<std::size_t>(first, 2);
    const double rate = slope(std::min(end - 2, end / 2), end);
    const double expected = samples_[first - 1]->log_error + rate * (distances_.back() - distances_[first - 1]);
    if (samples_.back()->log_error < expected + noise_) return false;
    const double own_rate = slope(first, size);
    if (std::ranges::all_of(samples_.subspan(first), may_be_rounding)) return own_rate > rate / 3;
    // Far above rounding, a slower law may have taken over. So this needs more points, and level ones.
    constexpr double least_rate = -0.25;
    return size - first >= 3 && own_rate > least_rate && level > expected + 2 * noise_;
  }

  std::span<ErrorSample* const> samples_;
  std::vector<double> distances_;
  /// How far an error may stray. Against κ it oscillates.
  double noise_;
};

}  // namespace

std::optional<std::size_t> turning_point(const ErrorSamples& samples) {
  constexpr double depth = 3;  // In decades. An oscillation seldom dips so far.
  const auto least = std::ranges::min_element(samples, {}, &ErrorSample::log_error);
  if (least == samples.end()) return std::nullopt;
  const bool is_deep = (*least)->log_error + depth < std::min(samples.front()->log_error, samples.back()->log_error);
  return is_deep ? std::optional{static_cast<std::size_t>(least - samples.begin())} : std::nullopt;
}

void remove_floor(ErrorSamples& samples, bool is_against_kappa) {
  const std::optional<std::size_t> turn = is_against_kappa ? std::nullopt : turning_point(samples);
  for (std::size_t k = turn ? *turn : PlateauSearch{samples, is_against_kappa}.start(); k < samples.size(); ++k) {
    samples[k]->use = may_be_rounding(samples[k]) ? PointUse::rounding_floor : PointUse::plateau;
  }
  for (ErrorSample* sample : samples) {
    if (sample->log_error < sample->log_floor) sample->use = PointUse::rounding_floor;
  }
  std::erase_if(samples, [](const ErrorSample* sample) { return sample->use != PointUse::fitted; });
}

}  // namespace oscquad::detail
