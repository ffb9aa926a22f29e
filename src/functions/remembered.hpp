#pragma once
// Polynomials that stand in for a function on a region. Each depends on its key alone, so no result depends on what
// was computed before, or on which thread.

#include <algorithm>
#include <array>
#include <memory>
#include <unordered_map>
#include <vector>

#include "ball/series.hpp"
#include "parallel/memo.hpp"

namespace oscquad::detail::facts {

/// The function is within `error` of the polynomial on the region.
struct StandIn {
  Series polynomial{};
  Series derivative{};
  Ball error = Ball::indeterminate();
  /// About log2 of the largest term, for a function of size 1.
  double log2_peak = 0;
};

struct Region {
  /// What the function is, and its parameters. A centre may follow them.
  const void* function;
  std::vector<ComplexBall> numbers;
  long bits;
  /// The size and place of the region, as its maker counts them.
  std::array<long, 2> place;

  friend bool operator==(const Region& a, const Region& b) {
    const auto equal = [](const ComplexBall& p, const ComplexBall& q) { return acb_equal(p.raw(), q.raw()) != 0; };
    return a.function == b.function && a.bits == b.bits && a.place == b.place &&
           std::ranges::equal(a.numbers, b.numbers, equal);
  }

  struct Hash {
    std::size_t operator()(const Region& region) const {
      constexpr std::size_t mix = 1'000'003;
      auto hash = static_cast<std::size_t>(region.place[0]) * mix + static_cast<std::size_t>(region.place[1]);
      for (const ComplexBall& number : region.numbers) {
        for (arb_srcptr part : {acb_realref(number.raw()), acb_imagref(number.raw())}) {
          hash = hash * mix + std::hash<double>{}(arf_get_d(arb_midref(part), ARF_RND_DOWN));
        }
      }
      return hash;
    }
  };
};

inline auto& stand_ins() {
  constexpr std::size_t most_kept_bits = std::size_t{1} << 28U;
  // Never destroyed, since another thread may outlast it.
  static auto& known =
      *new Memo<std::unordered_map<Region, std::shared_ptr<const StandIn>, Region::Hash>>{most_kept_bits};
  return known;
}

template <class Make>
[[nodiscard]] std::shared_ptr<const StandIn> remembered(const Region& region, const Make& make) {
  constexpr long overhead_bits = 1024;
  return stand_ins().recall_or(
      region, [&] { return std::make_shared<const StandIn>(make()); },
      [&](const auto& made) {
        return static_cast<std::size_t>((2 * made->polynomial.length() + 1) * (2 * region.bits + overhead_bits));
      });
}

[[nodiscard]] inline ComplexBall value_at(const Series& polynomial, const ComplexBall& z, long bits) {
  ComplexBall value{0, bits};
  acb_poly_evaluate_rectangular(value.raw(), polynomial.raw(), z.raw(), bits);
  return value;
}

}  // namespace oscquad::detail::facts
