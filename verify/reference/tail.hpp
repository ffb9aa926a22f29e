#pragma once

#include <vector>

#include "local/expander.hpp"
#include "reference/attempt.hpp"
#include "reference/waves.hpp"

namespace oscquad::detail {

/// What is proved on a sector about t · F(t) = A · exp(i · P), where P is real on the axis and l = log(1/t):
/// |A| <= amplitude · |amplitude_order|, and side · Re dP/dl >= steepness · |slope_order|.
struct Descent {
  Ball amplitude;
  Order amplitude_order;
  int side = 1;
  Ball steepness;
  Order slope_order;

  /// Bounds the integral of F from 0 to 2^-depth · exp(-i · side · tilt), for a tilt within the sector's angle.
  /// It is not finite if the tilt is too small. Proof: docs/proofs.md, "tail".
  [[nodiscard]] Ball ray_bound(const Sector& sector, const Ball& tilt) const;
  /// About the least tilt for which that bound is 2^log2_tolerance.
  [[nodiscard]] Ball needed_tilt(const Sector& sector, double log2_tolerance) const;
};

/// The integral from 0 to a small power of 2 of waves whose phases blow up at 0. The path leaves along a ray.
class OscillatingTail {
 public:
  /// `angle` is that of the sector. Throws Divergence or Refusal, with a message that does not yet say where.
  OscillatingTail(const std::vector<Wave>& waves, long least_depth, double angle, Attempt& attempt);

  /// From here on, the rays are within the tolerance.
  [[nodiscard]] long depth() const { return depth_; }
  /// Adds the integral up to 2^-depth to the attempt, for a depth of at least depth().
  void integrate(long depth, Attempt& attempt) const;

 private:
  /// Waves whose phases differ by a bounded amount. Only their sum needs to converge.
  struct Group {
    std::vector<Wave> waves;
    Expansion sum;
    Descent descent{};
  };

  void gather(const std::vector<Wave>& waves, Expander& expander);
  void require_convergence(const ExpansionArithmetic& arithmetic) const;

  std::vector<Group> groups_;
  double angle_;
  long depth_;
};

}  // namespace oscquad::detail
