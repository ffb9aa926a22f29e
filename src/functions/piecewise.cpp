#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

void enclose_abs(acb_ptr result, acb_srcptr z, long bits) {
  acb_abs(acb_realref(result), z, bits);
  arb_zero(acb_imagref(result));
}

template <auto Choose>
void of_real_pair(acb_ptr result, acb_srcptr b, Parameters a, long bits) {
  Choose(acb_realref(result), acb_realref(a[0].raw()), acb_realref(b), bits);
  arb_zero(acb_imagref(result));
}

template <void (*Map)(arb_ptr, arb_srcptr, slong)>
ComplexBall of_real(const ComplexBall& x) {
  Ball value = Ball::indeterminate();
  // A real argument that was computed from complex parts has a ball about 0 for its imaginary part.
  if (!x.imag().is_nonzero()) Map(value.raw(), x.real().raw(), x.bits());
  return value.with_bits(x.bits());
}

ComplexBall real_cube_root(const ComplexBall& x) {
  return by_arb(acb_sgn, x) * raised(abs(x), ComplexBall{1, x.bits()} / 3);
}

ComplexBall step(const ComplexBall& x) {
  ComplexBall value{0, x.bits()};
  acb_real_heaviside(value.raw(), x.raw(), 0, x.bits());
  return value;
}

ComplexBall conjugated(const ComplexBall& z) { return conj(z); }
ComplexBall real_part(const ComplexBall& z) { return z.real(); }
ComplexBall imaginary_part(const ComplexBall& z) { return z.imag(); }

}  // namespace

Family piecewise_family() {
  return {
      {.name = "abs",
       .sympy_name = "Abs",
       .value = on_ball<enclose_abs>,
       .cuts = kinks,
       .poles = no_poles,
       .vanishes_only_at_zero = true,
       .real = Realness::everywhere,
       .real_axis = {{.up_to = "0", .equals = "-x"}, {.equals = "x"}},
       .off_axis = "modulus",
       .derivative = "sign(x)",
       .parity = Parity::even,
       .exact_values = {{0, "0"}}},
      {.name = "sign",
       .foreign_names = {"sgn"},
       .sympy_name = "sign",
       .value = on_ball<acb_sgn>,
       .cuts = kinks,
       .poles = no_poles,
       .vanishes_only_at_zero = true,
       .real = Realness::on_real_axis,
       .real_axis = {{.up_to = "0", .equals = "-1"}, {.equals = "1"}},
       .off_axis = "x/modulus",
       .derivative = "0",
       .parity = Parity::odd,
       .exact_values = {{0, "0"}},
       .bound = {"1"}},
      {.name = "min",
       .sympy_name = "Min",
       .arguments = {real_valued("a"), real_valued("b")},
       .stands_for = "(a + b - abs(a - b))/2",
       .value = of_real_pair<arb_min>},
      {.name = "max",
       .sympy_name = "Max",
       .arguments = {real_valued("a"), real_valued("b")},
       .stands_for = "(a + b + abs(a - b))/2",
       .value = of_real_pair<arb_max>},
      {.name = "hypot",
       .sympy_name = "hypot",
       .arguments = {real_valued("x"), real_valued("y")},
       .stands_for = "sqrt(x*x + y*y)",
       .value = of_real_pair<arb_hypot>},
      {.name = "cbrt",
       .arguments = {real_valued("x")},
       .stands_for = "sign(x)*abs(x)^(1/3)",
       .value = on_ball<real_cube_root>},
      {.name = "heaviside",
       .foreign_names = {"step", "unitstep"},
       .arguments = {real_valued("x")},
       .stands_for = "(1 + sign(x))/2",
       .value = on_ball<step>},
      {.name = "floor",
       .sympy_name = "floor",
       .arguments = {real_valued("x")},
       .value = on_ball<of_real<arb_floor>>,
       .cuts = kinks,
       .poles = no_poles,
       .real = Realness::everywhere,
       .jumps = "sin(pi*x)",
       .derivative = "0",
       .bound = {.size = "1/2", .about = "x - 1/2"}},
      {.name = "ceil",
       .sympy_name = "ceiling",
       .arguments = {real_valued("x")},
       .stands_for = "-floor(-x)",
       .value = on_ball<of_real<arb_ceil>>},
  };
}

Family conjugate_family() {
  return {
      {.name = "conj",
       .sympy_name = "conjugate",
       .value = on_ball<conjugated>,
       .cuts = kinks,
       .poles = no_poles,
       .vanishes_only_at_zero = true,
       .real = Realness::on_real_axis,
       .derivative = "1",
       .parity = Parity::odd},
      {.name = "re",
       .foreign_names = {"real"},
       .sympy_name = "re",
       .stands_for = "(x + conj(x))/2",
       .value = on_ball<real_part>},
      {.name = "im",
       .foreign_names = {"imag"},
       .sympy_name = "im",
       .stands_for = "(x - conj(x))/(2*i)",
       .value = on_ball<imaginary_part>},
  };
}

}  // namespace oscquad::detail::facts
