#pragma once
// Enclosures and Taylor series of a function that solves a linear differential equation of the second order. Arb's
// values are taken at exact points alone, since on boxes they are useless. Proofs: docs/proofs.md, "solution".

#include <array>

#include "functions/divergent.hpp"

namespace oscquad::detail::facts {

/// z^power · (1 - bend·z) · y'' + first(z) · y' + zeroth(z) · y = forcing(z), with a degree of at most 2 throughout.
struct Equation {
  using Quadratic = std::array<ComplexBall, 3>;
  long power = 0;
  ComplexBall bend{};
  Quadratic first{};
  Quadratic zeroth{};
  Quadratic forcing{};
};

struct Solution {
  /// The function and its derivative. They need to be good at exact points only.
  OnBall value = nullptr;
  OnBall slope = nullptr;
  Equation (*equation)(Parameters) = nullptr;
  Cuts cuts = no_cuts;
  /// If the function is holomorphic at 0 and the equation is singular there: its series, over its value at 0.
  Hypergeometric (*at_origin)(Parameters) = nullptr;
  /// A cheap enclosure, for any box that misses the cuts. It may be far too wide.
  OnBall quick = nullptr;
  /// If the function tends to 1, with a series in 1/z.
  const DivergentForm* at_infinity = nullptr;
};

[[nodiscard]] ComplexBall enclose_solution(const Solution& solution, const ComplexBall& box, Parameters parameters);
/// The first Taylor coefficients, for all points of a box that misses the cuts.
[[nodiscard]] Series solution_coefficients(const Solution& solution, const ComplexBall& box, Parameters parameters,
                                           long length);

template <const Solution& Of>
void solution_on_box(acb_ptr result, acb_srcptr z, Parameters parameters, long bits) {
  acb_set(result, enclose_solution(Of, {z, bits}, parameters).raw());
}

template <const Solution& Of>
void solution_series(Series& result, const Series& u, Parameters parameters, long length, long bits) {
  compose_taylor(result, solution_coefficients(Of, u.coefficient(0, bits), parameters, length), u, length, bits);
}

/// A quick enclosure of a Laplace transform, as K and E_n are, that is at most its value for the real parts of its
/// arguments. Proof: docs/proofs.md, "laplace-bound".
template <OnBall Enclose>
[[nodiscard]] ComplexBall by_left_edge(const ComplexBall& box, Parameters order) {
  const Ball edge = box.real().with_bits(Ball::default_bits).lower();
  if (!is_wide_box(box.raw()) || !edge.is_positive()) return ComplexBall::indeterminate();
  return centred_box(size_bound(value_of(Enclose, edge, std::array{ComplexBall{order[0].real()}})));
}

/// The record, with what follows from the solution. That must be entire, or have its cut along the negative axis and
/// a far form.
template <const Solution& Of>
[[nodiscard]] Function solved(Function record) {
  record.value = Of.value;
  record.on_box = solution_on_box<Of>;
  record.series = solution_series<Of>;
  record.cuts = Of.cuts;
  record.poles = no_poles;
  if (Of.cuts.kind == Cuts::Kind::none) return record;
  record.poles = "x";
  record.real_axis = {from_above, {}};
  record.across_cut = {"-x"};
  return record;
}

}  // namespace oscquad::detail::facts
