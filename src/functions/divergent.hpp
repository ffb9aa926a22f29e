#pragma once
// Functions that tend to 1, and have a divergent series in 1/z. Proofs: docs/proofs.md, "asymptotic-series".

#include <optional>

#include "functions/hypergeometric.hpp"

namespace oscquad::detail::facts {

/// The function is within constant · growth^n · |term n| of the first n terms, for each n >= least_terms.
struct Divergent {
  Hypergeometric series;
  long least_terms;
  Ball constant;
  Ball growth;

  /// Bounds the distance from the first n terms, over |z|^(power·n), for any n and |z| >= least.
  [[nodiscard]] Ball remainder(long n, const Ball& least) const;
};

struct DivergentForm {
  /// What holds for |z| >= least and arg z in `angle`, off the negative axis. Elsewhere its constant is not finite.
  Divergent (*on_sector)(Parameters parameters, const Ball& least, const Ball& angle);
  /// That of its series: -1 or -2.
  long power;
};

/// On a narrow box, it is not finite if the series would fall short of the box's precision, or magnify its radius.
[[nodiscard]] ComplexBall enclose_divergent(const DivergentForm& form, const ComplexBall& box, Parameters parameters);
/// The first Taylor coefficients for all points of a narrow box, if the series gives them well.
[[nodiscard]] std::optional<Series> divergent_coefficients(const DivergentForm& form, const ComplexBall& box,
                                                           Parameters parameters, long length);

/// As PowerSeries::remainder.
template <const DivergentForm& Form>
[[nodiscard]] Ball divergent_remainder(long n, Parameters parameters, const Ball& least, const Ball& angle) {
  if (!(abs(angle) < Ball::pi(Ball::default_bits))) return Ball::indeterminate();
  return Form.on_sector(parameters, least, angle).remainder(n, least);
}

}  // namespace oscquad::detail::facts
