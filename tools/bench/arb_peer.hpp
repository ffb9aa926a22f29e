#pragma once
// The benchmark set, and acb_calc_integrate on it.

#include <cstdint>
#include <oscquad/integrate.hpp>
#include <span>

namespace oscquad::bench {

struct Case {
  const char* amplitude;
  const char* phase;
  long from;
  long to;
  /// The same f and g in Arb's C interface. All are meromorphic, so they need no test for branch cuts.
  void (*evaluate)(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits);
};

[[nodiscard]] std::span<const Case> benchmark_set();
/// Cases on [0, 1] whose kernel decays along the hand-made path.
[[nodiscard]] std::span<const Case> contour_set();

/// Our value, to compare with the peer's. Throws unless it is certified.
[[nodiscard]] Enclosure certify(const Problem& problem, long digit_count);

/// The real axis, or the path from a through a + i/4 and b + i/4 to b.
enum class Route : std::uint8_t { axis, hand_made };

/// The seconds that Arb needs for `digits`, with its limits lifted. It is told the size of the integral, and gets
/// the fewest guard bits with which it meets the goal. Throws if its value contradicts `ours`.
[[nodiscard]] double arb_time(const Case& sample, double kappa, long digits, const ComplexBall& ours,
                              Route route = Route::axis);

}  // namespace oscquad::bench
