#pragma once
// Enclosures and Taylor series of a function from a bound on its modulus. Proofs: docs/proofs.md, "cauchy".

#include <functional>

#include "functions/family.hpp"

namespace oscquad::detail::facts {

struct Majorized {
  /// The first Taylor coefficients at an exact point.
  Series (*at_point)(const ComplexBall& point, Parameters parameters, long length);
  /// Bounds the modulus. It is not finite unless the function is holomorphic on the box.
  Ball (*majorant)(const ComplexBall& box, Parameters parameters);
  /// The function changes over distances like |z|, and not like 1.
  bool scales = false;
};

/// The first Taylor coefficients, for all points of the box.
[[nodiscard]] Series majorized_coefficients(const Majorized& function, const ComplexBall& box, Parameters parameters,
                                            long length);

/// The same for a function that is at most `bound` on |z| < radius, and whose first n coefficients at 0 are taylor(n).
/// It is not finite beyond a quarter of the radius.
[[nodiscard]] Series coefficients_near_zero(const std::function<Series(long n)>& taylor, const Ball& bound,
                                            const Ball& radius, const ComplexBall& box, long length);

/// These fit a function that gives the coefficients for (box, parameters, length) to a record.
template <auto Coefficients>
void first_coefficient(acb_ptr result, acb_srcptr z, Parameters parameters, long bits) {
  acb_poly_get_coeff_acb(result, Coefficients({z, bits}, parameters, 1).raw(), 0);
}

template <auto Coefficients>
void composed(Series& result, const Series& u, Parameters parameters, long length, long bits) {
  compose_taylor(result, Coefficients(u.coefficient(0, bits), parameters, length), u, length, bits);
}

template <const Majorized& Of>
[[nodiscard]] Series by_majorant(const ComplexBall& box, Parameters parameters, long length) {
  return majorized_coefficients(Of, box, parameters, length);
}

}  // namespace oscquad::detail::facts
