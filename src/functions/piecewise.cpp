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
       .arguments = {{"a", Argument::Takes::real_values}, {"b", Argument::Takes::real_values}},
       .stands_for = "(a + b - abs(a - b))/2",
       .value = of_real_pair<arb_min>},
      {.name = "max",
       .sympy_name = "Max",
       .arguments = {{"a", Argument::Takes::real_values}, {"b", Argument::Takes::real_values}},
       .stands_for = "(a + b + abs(a - b))/2",
       .value = of_real_pair<arb_max>},
  };
}

}  // namespace oscquad::detail::facts
