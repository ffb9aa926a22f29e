#include "rules/sweep/expression_table.hpp"

#include <deque>
#include <oscquad/rules/detail/limits.hpp>

#include "rules/automatic_pieces.hpp"
#include "rules/sampler.hpp"
#include "rules/sweep/wide_list.hpp"

namespace oscquad::detail::sweep {
namespace {

/// The functions of a piece that was made for κ = 1.
class Samplers {
 public:
  explicit Samplers(const AutomaticPiece& exact)
      : amplitude_{exact.amplitude, double_bits},
        phase_{exact.kappa * exact.phase, double_bits},
        slope_{exact.kappa * exact.slope, double_bits},
        offset_{wide_constant(exact.offset)},
        last_phase_{wide_constant(exact.final_angle)} {}

  /// It refers to this object and to the counter.
  [[nodiscard]] Piece piece(long& evaluations) {
    const auto amplitude = [this, &evaluations](double t) {
      ++evaluations;
      const Complex<double> value = amplitude_(t);
      return Number{value.re, value.im};
    };
    return {.amplitude = amplitude,
            // The formula need not be defined at a singular end.
            .phase = [this](double t) { return t == 0 ? 0 : phase_.real(t); },
            .slope = [this](double t) { return slope_.real(t); },
            .phase_error = 2 * epsilon,
            .offset = offset_,
            .last_phase = last_phase_};
  }

 private:
  Sampler<double> amplitude_;
  Sampler<double> phase_;
  Sampler<double> slope_;
  Wide offset_;
  Wide last_phase_;
};

}  // namespace

Table plan_table(Problem problem, double least_kappa, double most_kappa, const SweepOptions& options,
                 const Deadline& deadline, long& evaluations) {
  problem.kappa = 1;
  std::deque<Samplers> samplers;
  std::vector<Piece> pieces;
  for (const AutomaticPiece& exact : automatic_pieces(problem, deadline)) {
    deadline.check();
    pieces.push_back(samplers.emplace_back(exact).piece(evaluations));
  }
  long steps = 0;
  const auto may_go_on = [&] {
    deadline.check();
    steps += degree;
    require(std::max(evaluations, steps) < options.max_evaluations, "the sweep needs too many evaluations");
    return true;
  };
  Table table{pieces, {least_kappa, most_kappa, problem.kernel, options.tol, may_go_on}};
  require(table.is_finite(), "the sweep could not resolve the integrand");
  return table;
}

}  // namespace oscquad::detail::sweep
