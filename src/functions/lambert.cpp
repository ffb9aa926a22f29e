// Lambert's W. lambert_turned(turn, x) continues it across its cut: from above for the turn i, and from below for -i.
// Proofs: docs/proofs.md, "lambert".

#include "functions/cauchy.hpp"

namespace oscquad::detail::facts {
namespace {

/// The sign of Re z + 1/e, or 0 if it is not clear.
int side_of_branch_point(acb_srcptr z) {
  const Ball x{acb_realref(z), Ball::default_bits + arb_bits(acb_realref(z))};
  const Ball distance = x + exp(Ball{-1, x.bits()});
  return static_cast<int>(distance.is_positive()) - static_cast<int>(distance.is_negative());
}

template <int Side>
constexpr Cuts keeping_to{Cuts::Kind::branch_cuts, [](acb_srcptr z) {
                            return arb_is_nonzero(acb_imagref(z)) != 0 || side_of_branch_point(z) == Side;
                          }};

/// With a parameter, it is the turned one. Arb bounds the derivative, so its balls are good on boxes too.
ComplexBall lambert(const ComplexBall& z, Parameters turn) {
  const fmpz branch = !turn.empty() && turn[0].imag().is_negative() ? -1 : 0;
  ComplexBall value{0, z.bits()};
  acb_lambertw(value.raw(), z.raw(), &branch, turn.empty() ? 0 : ACB_LAMBERTW_LEFT, z.bits());
  return value;
}

/// From (1 + W)·W' = exp(-W).
Series lambert_coefficients(const ComplexBall& box, Parameters turn, long length) {
  const long bits = box.bits();
  const ComplexBall value = lambert(box, turn);
  const ComplexBall inverse = inverse_of(1 + value);
  Series w;
  Series slope;
  Series decay;
  w.set_coefficient(0, value);
  decay.set_coefficient(0, exp(-value));
  for (long k = 1; k < length; ++k) {
    slope.set_coefficient(k - 1, (decay.coefficient(k - 1, bits) - next_coefficient(w, slope, k, bits) * k) * inverse);
    w.set_coefficient(k, slope.coefficient(k - 1, bits) / k);
    decay.set_coefficient(k, -next_coefficient(decay, slope, k, bits));
  }
  return w;
}

/// 1 + W as a function v of p = sqrt(2·(e·x + 1)). It solves (1 - p²/2)·(v²)' = 2·p·(1 - v).
Series regular_lambert(const ComplexBall& box, Parameters /*parameters*/, long length) {
  const auto taylor = [&](long count) {
    const long bits = box.bits() + 2 * count;
    Series v = shifted_identity(0);
    std::vector<ComplexBall> square{0, 0, {1, bits}};
    for (long k = 2; k < count; ++k) {
      square.push_back((ldexp(square[square.size() - 2], -1) * (k - 1) - 2 * v.coefficient(k - 1, bits)) / (k + 1));
      v.set_coefficient(k, ldexp(square.back() - next_coefficient(v, v, k + 2, bits) * (k + 2), -1));
    }
    acb_poly_truncate(v.raw(), count);
    return v;
  };
  return coefficients_near_zero(taylor, Ball{0.5}, Ball{0.375}, box, length);
}

constexpr double left_of_branch_point = -0.3679;
constexpr double right_of_branch_point = -0.3678;

}  // namespace

Family lambert_family() {
  return {
      {.name = "lambert_w",
       .foreign_names = {"productlog"},
       .value = on_ball<lambert>,
       .series = composed<lambert_coefficients>,
       .cuts = keeping_to<1>,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .real_axis = {{.up_to = "-1/e", .side = 1}, {}},
       .across_cut = {"-x - 1/e", "lambert_turned(side*i, x)"},
       .derivative = "exp(-lambert_w(x))/(1 + lambert_w(x))",
       .exact_values = {{0, "0"}},
       .near_singularities = {"lambert_regular(sqrt(2*e*x + 2)) - 1", left_of_branch_point, right_of_branch_point},
       .at_infinity = {.equals = "log(x)", .error = "2*sqrt(log(x))", .right_of = 16}},
      {.name = "lambert_turned",
       .arguments = {{"turn"}, {"x"}},
       .part_of = "lambert_w",
       .value = on_ball<lambert>,
       .series = composed<lambert_coefficients>,
       .cuts = keeping_to<-1>,
       .real = Realness::on_real_axis,
       .real_axis = {{"-1/e"}, {.equals = unknown_here}},
       .near_singularities = {"lambert_regular(turn*sqrt(-2*e*x - 2)) - 1", left_of_branch_point,
                              right_of_branch_point}},
      {.name = "lambert_regular",
       .part_of = "lambert_w",
       .on_box = first_coefficient<regular_lambert>,
       .series = composed<regular_lambert>,
       .cuts = no_cuts,
       .real = Realness::on_real_axis,
       .exact_values = {{0, "0"}}},
  };
}

}  // namespace oscquad::detail::facts
