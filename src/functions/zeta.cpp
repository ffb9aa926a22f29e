// Riemann's zeta function. zeta_regular(x) is zeta(x) - 1/(x - 1). Proofs: docs/proofs.md, "zeta".

#include <cmath>

#include "functions/cauchy.hpp"

namespace oscquad::detail::facts {
namespace {

/// By Euler-Maclaurin summation alone. Left of 0 its terms cancel, by some bits for each unit of depth.
Series summed_zeta(const ComplexBall& point, double depth, long length, long bits) {
  const double bits_per_unit = 2 + std::log2(static_cast<double>(bits) + size_bound(point).to_double());
  Series result;
  acb_poly_fit_length(result.raw(), length);
  _acb_poly_zeta_cpx_series(result.raw()->coeffs, point.raw(), ComplexBall{1}.raw(), 0, length,
                            bits + std::lround(depth * bits_per_unit));
  _acb_poly_set_length(result.raw(), length);
  return result;
}

Series zeta_at_point(const ComplexBall& point, Parameters /*parameters*/, long length) {
  Series result;
  const long bits = point.bits() + Ball::default_bits / 2 + length;
  if (length == 1) {
    result.set_coefficient(0, accurate_value(on_ball<acb_zeta>, point));
  } else {
    acb_poly_zeta_series(result.raw(), shifted_identity(point).raw(), ComplexBall{1}.raw(), 0, length, bits);
    // Left of 0, FLINT 3.5 gives a series of three or more terms only some 50 bits, whatever is asked.
    constexpr long largest_summed = 1000;
    const double depth = -point.real().to_double();
    const bool is_wide = acb_rel_accuracy_bits(result.coefficient(length - 1, bits).raw()) < point.bits() - length;
    if (is_wide && depth > 0 && size_bound(point) < largest_summed) {
      return summed_zeta(point, depth, length, bits);
    }
  }
  return result;
}

Ball zeta_majorant(const ComplexBall& box, Parameters /*parameters*/) {
  if (!(box - 1).is_nonzero()) return Ball::indeterminate();
  Ball bound;
  acb_dirichlet_zeta_bound(arb_radref(bound.raw()), box.raw());
  const Ball least = box.real().lower();
  // Arb's bound is of no use near the pole.
  const Ball by_sum =
      least.is_positive() ? 1 + 1 / least_size(box - 1) + size_bound(box) / least : Ball::indeterminate();
  return !bound.is_finite() || by_sum < bound.rad() ? by_sum.upper() : bound.rad();
}

constexpr Majorized zeta{zeta_at_point, zeta_majorant};

ComplexBall enclose_zeta(const ComplexBall& box) {
  ComplexBall general = value_of(first_coefficient<by_majorant<zeta>>, box);
  if (!(box.real() >= 2)) return general;
  return narrower(general, 1 + centred_box(3 * pow(Ball{2}, -box.real().lower())));
}

/// On |x - 1| <= 1/2 it is at most 4.
Series regular_zeta(const ComplexBall& box, Parameters /*parameters*/, long length) {
  const auto taylor = [&](long count) {
    Series result;
    acb_poly_zeta_series(result.raw(), shifted_identity(1).raw(), ComplexBall{1}.raw(), 1, count, box.bits() + count);
    return result;
  };
  return coefficients_near_zero(taylor, 4, Ball{0.5}, box - 1, length);
}

bool is_trivial_zero(const Rational& x) { return x.sign() < 0 && (x / 2).is_integer(); }

}  // namespace

Family zeta_family() {
  return {
      {.name = "zeta",
       .value = on_ball<acb_zeta>,
       .on_box = on_ball<enclose_zeta>,
       .series = composed<by_majorant<zeta>>,
       .cuts = no_cuts,
       .poles = "x - 1",
       .real = Realness::on_real_axis,
       .real_axis = {{"1"}, {}},
       .exact_values =
           {{-2, "0", is_trivial_zero}, {-1, "-1/12"}, {0, "-1/2"}, {1, "inf"}, {2, "pi^2/6"}, {4, "pi^4/90"}},
       .near_singularities = {"zeta_regular(x) + 1/(x - 1)"},
       .at_infinity = {.equals = "1", .error = "3*2^-x", .right_of = 2}},
      {.name = "zeta_regular",
       .part_of = "zeta",
       .on_box = first_coefficient<regular_zeta>,
       .series = composed<regular_zeta>,
       .cuts = no_cuts,
       .real = Realness::on_real_axis,
       .exact_values = {{1, "-digamma(1)"}}},
  };
}

}  // namespace oscquad::detail::facts
