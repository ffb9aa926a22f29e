#pragma once

#include <optional>
#include <vector>

#include "expression/evaluator.hpp"
#include "expression/series_evaluator.hpp"
#include "reference/attempt.hpp"
#include "reference/gauss_nodes.hpp"
#include "reference/waves.hpp"

namespace oscquad::detail {

/// How hard to work for a narrow enclosure on a box.
enum class Effort : std::uint8_t { plain, centred };

/// Bisection alone is tried first, since it is enough unless the formula cancels.
[[nodiscard]] inline Effort effort_at(long depth) {
  constexpr long plain_bisections = 4;
  return depth < plain_bisections ? Effort::plain : Effort::centred;
}

/// A wave, compiled for values at full precision and for bounds at low precision.
class WaveFunction {
 public:
  /// `from` and `to` are the real ends of the range; `singular` lists points close outside it.
  WaveFunction(const Wave& wave, const Expression& from, const Expression& to, const std::vector<Expression>& singular,
               Attempt& attempt);
  WaveFunction(const WaveFunction&) = delete;
  WaveFunction& operator=(const WaveFunction&) = delete;

  [[nodiscard]] Attempt& attempt() const { return *attempt_; }
  [[nodiscard]] long bits() const { return bits_; }
  [[nodiscard]] long bound_bits() const { return bound_bits_; }
  [[nodiscard]] const Ball& from() const { return from_; }
  [[nodiscard]] const Ball& to() const { return to_; }
  [[nodiscard]] const std::vector<Ball>& singular_points() const { return singular_; }
  /// The phase is real on the real axis wherever it is holomorphic.
  [[nodiscard]] bool has_real_phase() const { return real_phase_; }
  /// The degree, if the phase is a polynomial.
  [[nodiscard]] std::optional<long> phase_degree() const { return phase_degree_; }
  /// About log2 of the highest order of a special function in the amplitude, or 0. It may turn that many times, which
  /// costs precision, and makes the integral smaller than its samples suggest.
  [[nodiscard]] double log2_order() const { return log2_order_; }
  /// Whether the precision of bounds can tell the points of a step this short apart.
  [[nodiscard]] bool resolves(const ComplexBall& from, const ComplexBall& step) const {
    constexpr long spare_bits = 12;
    return log2_estimate(step) >= log2_estimate(from) - static_cast<double>(bound_bits_ - spare_bits);
  }

  /// The rule's value on the line centre ± half. `kernel_bits` is the relative precision that the terms need.
  [[nodiscard]] ComplexBall gauss_sum(const ComplexBall& centre, const ComplexBall& half,
                                      const std::vector<NodePair>& rule, long kernel_bits);
  /// The Taylor series of both parts at full precision. False unless they are holomorphic at the point.
  [[nodiscard]] bool accurate_series(const Ball& point, long length, Series& amplitude, Series& phase);

  /// An exact bound on |amplitude| in the box. It is not finite if a proof that was required fails.
  [[nodiscard]] Ball amplitude_bound(const ComplexBall& box, Holomorphy need, Effort effort = Effort::plain);
  /// Taylor coefficients of the phase for all points of the box; null unless it is holomorphic there.
  /// They are valid until the next call.
  [[nodiscard]] const Series* phase_series(const ComplexBall& box, long length, Effort effort = Effort::plain);
  /// An exact bound on the modulus of the wave in the box, holomorphic or not.
  [[nodiscard]] Ball bound(const ComplexBall& box, Effort effort);
  [[nodiscard]] bool is_holomorphic(const ComplexBall& box);

 private:
  void choose_precision(const Expression& from, const Expression& to, const std::vector<Expression>& singular);

  Attempt* attempt_;
  Program amplitude_;
  Program phase_;
  bool real_phase_;
  std::optional<long> phase_degree_;
  double log2_order_;
  long bits_ = 0;
  long amplitude_bits_ = 0;
  long bound_bits_ = 0;
  Ball from_;
  Ball to_;
  std::vector<Ball> singular_;
  std::optional<Evaluator> amplitude_values_;
  std::optional<Evaluator> phase_values_;
  std::optional<Evaluator> amplitude_bounds_;
  std::optional<SeriesEvaluator> amplitude_series_;
  std::optional<SeriesEvaluator> phase_series_;
  std::optional<SeriesEvaluator> accurate_amplitude_;
  std::optional<SeriesEvaluator> accurate_phase_;
};

}  // namespace oscquad::detail
