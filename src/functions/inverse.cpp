// The inverse trigonometric and hyperbolic functions. On their cuts they take the values that Arb gives them.

#include "ball/estimates.hpp"
#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

bool is_inside_unit_interval(arb_srcptr x) { return abs(Ball{x, Ball::default_bits}) < 1; }

bool avoids_real_rays(acb_srcptr z) {
  return arb_is_nonzero(acb_imagref(z)) != 0 || is_inside_unit_interval(acb_realref(z));
}

bool avoids_imaginary_rays(acb_srcptr z) {
  return arb_is_nonzero(acb_realref(z)) != 0 || is_inside_unit_interval(acb_imagref(z));
}

/// From ±1 outward, and from ±i outward.
constexpr Cuts real_rays{Cuts::Kind::branch_cuts, avoids_real_rays};
constexpr Cuts imaginary_rays{Cuts::Kind::branch_cuts, avoids_imaginary_rays, true};

/// The derivative sign / (sqrt(1 + v) · sqrt(1 - v)), where v = x. It is kept as two factors, since the square of a
/// wide box can reach a branch point that the box misses.
struct Slope {
  int sign = 1;
  /// With v = i·x.
  bool is_turned = false;
  /// Without the roots.
  bool is_rational = false;
  /// With v - 1 for 1 - v.
  bool is_mirrored = false;
};

template <Slope Of>
Series slope_series(const Series& u, long length, long bits) {
  const ComplexBall unit = Of.is_turned ? times_i(1) : ComplexBall{1};
  const Series second = Of.is_mirrored ? affine_series(unit, u, -1, bits) : affine_series(-unit, u, 1, bits);
  Series slope;
  slope.set_coefficient(0, Of.sign);
  for (Series factor : {affine_series(unit, u, 1, bits), second}) {
    const bool has_root = Of.is_rational || series_sqrt(factor, Series{factor}, length, bits);
    if (!has_root || !series_inverse(factor, Series{factor}, length, bits)) return Series::indeterminate();
    slope = series_product(slope, factor, length, bits);
  }
  return slope;
}

template <Slope Of>
constexpr auto integral_of = antiderivative<slope_series<Of>>;

ComplexBall polar_angle(const ComplexBall& x, Parameters y) {
  Ball angle{0, x.bits()};
  arb_atan2(angle.raw(), y[0].real().raw(), x.real().raw(), x.bits());
  return angle;
}

}  // namespace

Family inverse_trigonometric_family() {
  return {
      {.name = "asin",
       .foreign_names = {"arcsin"},
       .sympy_name = "asin",
       .value = on_ball<acb_asin>,
       .has_extremes_at_corners = true,
       .series = on_series<integral_of<Slope{}>>,
       .cuts = real_rays,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .real_axis = {{"-1", "i*acosh(-x) - pi/2"}, {"1"}, {.equals = "pi/2 - i*acosh(x)"}},
       .derivative = "1/sqrt(1 - x*x)",
       .definition = "-i*log(i*x + sqrt(1 - x*x))",
       .exact_values = {{-1, "-pi/2"}, {{-1, 2}, "-pi/6"}, {0, "0"}, {{1, 2}, "pi/6"}, {1, "pi/2"}},
       .near_singularities = {"pi/2 - acos(x)"}},
      {.name = "acos",
       .foreign_names = {"arccos"},
       .sympy_name = "acos",
       .value = on_ball<acb_acos>,
       .has_extremes_at_corners = true,
       .series = on_series<integral_of<Slope{.sign = -1}>>,
       .cuts = real_rays,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .real_axis = {{"-1", "pi - i*acosh(-x)"}, {"1"}, {.equals = "i*acosh(x)"}},
       .derivative = "-1/sqrt(1 - x*x)",
       .definition = "pi/2 + i*log(i*x + sqrt(1 - x*x))",
       .exact_values = {{-1, "pi"}, {{-1, 2}, "2*pi/3"}, {0, "pi/2"}, {{1, 2}, "pi/3"}, {1, "0"}},
       .near_singularities = {.equals = "(1 - side)*pi/2 + 2*side*asin(sqrt((1 - side*x)/2))", .from = -2, .to = 2}},
      {.name = "atan",
       .foreign_names = {"arctan"},
       .sympy_name = "atan",
       .value = on_ball<acb_atan>,
       .series = on_series<integral_of<Slope{.is_turned = true, .is_rational = true}>>,
       .native = {OSCQUAD_FROM_C(atan), [](double, double) { return 1.0; }},
       .cuts = imaginary_rays,
       .poles = "1 + x*x",
       .real = Realness::on_real_axis,
       .real_axis = {unbroken},
       .derivative = "1/(1 + x*x)",
       .definition = "i*(log(1 - i*x) - log(1 + i*x))/2",
       .exact_values = {{-1, "-pi/4"}, {0, "0"}, {1, "pi/4"}},
       .at_infinity = {"side*pi/2 - atan(1/x)"}},
      {.name = "atan2",
       .foreign_names = {"arctan2"},
       .sympy_name = "atan2",
       .arguments = {real_valued("y"), real_valued("x")},
       .cases = {{"x", Case::Is::zero, "sign(y)*pi/2"}, {"y", Case::Is::nonzero, "sign(y)*pi/2 - atan(x/y)"}},
       // The last factor is 1 for y = 0.
       .stands_for = "atan(y/x) + pi/2*(1 - sign(x))*(1 + sign(y) - sign(y)^2)",
       .value = on_ball<polar_angle>},
  };
}

Family inverse_hyperbolic_family() {
  return {
      {.name = "asinh",
       .foreign_names = {"arcsinh"},
       .sympy_name = "asinh",
       .value = on_ball<acb_asinh>,
       .has_extremes_at_corners = true,
       .series = on_series<integral_of<Slope{.is_turned = true}>>,
       .cuts = imaginary_rays,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .real_axis = {unbroken},
       .derivative = "1/sqrt(1 + x*x)",
       .definition = "log(x + sqrt(1 + x*x))",
       .exact_values = {{0, "0"}},
       .at_infinity = {"side*log(side*x + sqrt(1 + x*x))"}},
      {.name = "acosh",
       .foreign_names = {"arccosh"},
       .sympy_name = "acosh",
       .value = on_ball<acb_acosh>,
       .has_extremes_at_corners = true,
       .series = on_series<integral_of<Slope{.is_mirrored = true}>>,
       .cuts = left_of_one,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .real_axis = {{"-1", "acosh(-x) + i*pi"}, {"1", "i*acos(x)"}, {}},
       .derivative = "1/(sqrt(x - 1)*sqrt(x + 1))",
       // This logarithm's argument stays in the right half-plane, far from its cut.
       .definition = "2*log(sqrt((x + 1)/2) + sqrt((x - 1)/2))",
       .exact_values = {{0, "i*pi/2"}, {1, "0"}}},
      {.name = "atanh",
       .foreign_names = {"arctanh"},
       .sympy_name = "atanh",
       .value = on_ball<acb_atanh>,
       .series = on_series<integral_of<Slope{.is_rational = true}>>,
       .cuts = real_rays,
       .poles = "1 - x*x",
       .real = Realness::on_real_axis,
       .real_axis = {{"-1", "atanh(1/x) + i*pi/2"}, {"1"}, {.equals = "atanh(1/x) - i*pi/2"}},
       .derivative = "1/(1 - x*x)",
       .definition = "(log(1 + x) - log(1 - x))/2",
       .exact_values = {{-1, "inf"}, {0, "0"}, {1, "inf"}}},
  };
}

}  // namespace oscquad::detail::facts
