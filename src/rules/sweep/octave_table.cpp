#include "rules/sweep/octave_table.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <oscquad/rules/detail/limits.hpp>
#include <sstream>

#include "ball/interrupt.hpp"

namespace oscquad::detail::sweep {
namespace {

/// Enough that each band of a shuffled list fills its vectors, and few enough for the cache.
constexpr std::size_t block_size = 2048;
/// Powers of two up to this one can be inverted and split without overflow.
constexpr int largest_exponent = 900;

/// The least e with |x| < 2^e, for a normal x.
int exponent_above(double x) {
  constexpr int fraction_bits = 52;
  return static_cast<int>((std::bit_cast<std::uint64_t>(x) >> fraction_bits) & 0x7ff) - 1022;
}

/// How far the phase varies within one mesh, and how far it gets from zero.
struct Extent {
  double spread = 0;
  double reach = 0;

  explicit Extent(std::span<const BisectedPiece> meshes) {
    for (const BisectedPiece& mesh : meshes) {
      double least = mesh.panels.front().start;
      double most = least;
      for (const SweptPanel& panel : mesh.panels) {
        least = std::min(least, panel.end);
        most = std::max(most, panel.end);
      }
      spread = std::max(spread, most - least);
      reach = std::max({reach, std::abs(mesh.offset.high + least), std::abs(mesh.offset.high + most)});
    }
  }
};

}  // namespace

OctaveTable::OctaveTable(std::span<const SweptPiece> pieces, const OctaveGoal& goal)
    : least_kappa_{goal.least_kappa},
      most_kappa_{goal.most_kappa},
      tolerance_{goal.tolerance},
      vanishes_at_zero_{goal.kernel == Kernel::sin} {
  const double largest = std::max(std::abs(least_kappa_), std::abs(most_kappa_));
  require(least_kappa_ <= most_kappa_ && largest <= largest_constant,
          "a sweep needs least kappa <= most kappa, both within 1e250 of zero");
  require(tolerance_ > 0 && tolerance_ < 1, "the tolerance must be between 0 and 1");
  const int last_exponent = std::max(exponent_above(largest), -largest_exponent);

  std::vector<BisectedPiece> meshes;
  meshes.reserve(pieces.size());
  for (const SweptPiece& piece : pieces) {
    meshes.push_back(bisect(piece, std::ldexp(1.0, last_exponent), goal.may_go_on));
  }
  const Extent extent{meshes};
  if (largest * extent.reach > largest_phase) throw InputError{"a sweep in double needs |kappa * g| <= 1e30"};

  first_exponent_ = std::clamp(exponent_above(cluster_turn / 4 / extent.spread), -largest_exponent, last_exponent);
  for (int exponent = first_exponent_; exponent <= last_exponent; ++exponent) {
    const double high = std::ldexp(1.0, exponent);
    const double low = exponent == first_exponent_ ? 0 : high / 2;
    const bool has_positive = most_kappa_ >= low && least_kappa_ < high;
    const bool has_negative = least_kappa_ <= -low && most_kappa_ > -high;
    bands_.push_back(has_positive ? make_band(meshes, {low, high, 1}, goal.kernel) : Band{});
    bands_.push_back(has_negative ? make_band(meshes, {low, high, -1}, goal.kernel) : Band{});
  }
}

inline std::size_t OctaveTable::band_of(double kappa) const {
  const bool in_range = kappa >= least_kappa_ && kappa <= most_kappa_;
  if (!in_range) reject(kappa);
  return 2 * static_cast<std::size_t>(std::max(exponent_above(kappa) - first_exponent_, 0)) + (kappa < 0 ? 1 : 0);
}

void OctaveTable::reject(double kappa) const {
  std::ostringstream message;
  message.precision(std::numeric_limits<double>::max_digits10);
  message << "kappa = " << kappa << " is outside the plan's range [" << least_kappa_ << ", " << most_kappa_ << "]";
  throw InputError{message.str()};
}

/// Up to block_size values of κ, which go to the inner loop one band at a time.
class OctaveTable::Block {
 public:
  Block(const OctaveTable& table, const InstructionSet& instructions) : table_{&table}, instructions_{&instructions} {}

  void apply(std::span<const double> kappas, std::span<const double> lows, std::span<SweepValue> values) {
    kappas_ = kappas;
    lows_ = lows;
    values_ = values;
    if (is_one_band()) {
      run(table_->band_of(kappas.front()), kappas.size(), [](std::size_t k) { return k; });
      return;
    }
    // A counting sort.
    ends_.assign(table_->bands_.size() + 1, 0);
    for (std::size_t k = 0; k < kappas.size(); ++k) {
      band_[k] = static_cast<Small>(table_->band_of(kappas[k]));
      ++ends_[band_[k] + 1U];
    }
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    for (std::size_t k = 0; k < kappas.size(); ++k) order_[ends_[band_[k]]++] = static_cast<Small>(k);
    for (std::size_t band = 0, start = 0; start < kappas.size(); start = ends_[band++]) {
      if (ends_[band] > start)
        run(band, ends_[band] - start, [order = &order_[start]](std::size_t k) { return order[k]; });
    }
  }

 private:
  using Small = std::uint16_t;

  /// The usual case in a long, ordered list.
  [[nodiscard]] bool is_one_band() const {
    const auto [least, most] = std::minmax(kappas_.front(), kappas_.back());
    const auto is_between = [low = least, high = most](double kappa) { return kappa >= low && kappa <= high; };
    return table_->band_of(least) == table_->band_of(most) && std::ranges::all_of(kappas_, is_between);
  }

  /// Computes the values at index(0), ..., index(count - 1), which all belong to one band.
  template <class Index>
  void run(std::size_t band_index, std::size_t count, Index index) {
    const Band& band = table_->bands_[band_index];
    const double sign = band_index % 2 == 0 ? 1 : -1;
    const std::size_t padded = (count + Batch::padding - 1) / Batch::padding * Batch::padding;
    for (std::size_t k = 0; k < count; ++k) size_[k] = sign * kappas_[index(k)];
    std::fill(size_.begin() + count, size_.begin() + padded, band.centre);
    std::fill_n(low_.begin(), padded, 0.0);
    for (std::size_t k = 0; k < count && !lows_.empty(); ++k) low_[k] = sign * lows_[index(k)];
    instructions_->sum_waves(band.sum(), {size_.data(), low_.data(), re_.data(), im_.data(), padded});

    const double error = band.error;
    // Scaled so that the squares neither overflow nor underflow where it matters.
    const double scale = error == 0 ? 0 : table_->tolerance_ / error;
    const double enough = error == 0 ? 0 : 1;
    SweepValue* const values = values_.data();
    for (std::size_t k = 0; k < count; ++k) {
      const double re = re_[k] * scale;
      const double im = im_[k] * scale;
      SweepValue& result = values[index(k)];
      result.value = {re_[k], im_[k]};
      result.absolute_error_estimate = error;
      result.converged = re * re + im * im >= enough;
    }
    for (std::size_t k = 0; k < count && band_index == 0 && table_->vanishes_at_zero_; ++k) {
      if (size_[k] == 0) values_[index(k)] = {0, 0, true};
    }
  }

  const OctaveTable* table_;
  const InstructionSet* instructions_;
  std::span<const double> kappas_;
  std::span<const double> lows_;
  std::span<SweepValue> values_;
  std::vector<std::size_t> ends_;
  std::array<Small, block_size> band_;
  std::array<Small, block_size> order_;
  alignas(64) std::array<double, block_size> size_;
  alignas(64) std::array<double, block_size> low_;
  alignas(64) std::array<double, block_size> re_;
  alignas(64) std::array<double, block_size> im_;
};

void OctaveTable::apply(std::span<const double> kappas, std::span<const double> lows, std::span<SweepValue> values,
                        const InstructionSet& instructions) const {
  Block block{*this, instructions};
  for (std::size_t start = 0; start < kappas.size(); start += block_size) {
    InterruptScope::check();
    const std::size_t count = std::min(block_size, kappas.size() - start);
    block.apply(kappas.subspan(start, count), lows.empty() ? lows : lows.subspan(start, count),
                values.subspan(start, count));
  }
}

bool OctaveTable::is_finite() const {
  return std::ranges::all_of(bands_, [](const Band& band) { return std::isfinite(band.error); });
}

std::size_t OctaveTable::bytes() const {
  std::size_t total = sizeof(OctaveTable) + bands_.capacity() * sizeof(Band);
  for (const Band& band : bands_) {
    total += band.waves.capacity() * sizeof(Wave) + band.coefficients.capacity() * sizeof(double);
  }
  return total;
}

}  // namespace oscquad::detail::sweep
