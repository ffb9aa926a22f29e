// The algebra itself knows the identities of exp and log, and expansions carry their singularities.

#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

template <int Base>
ComplexBall logarithm(const ComplexBall& z) {
  return by_arb(acb_log, z) / log(Ball{Base, z.bits()});
}

}  // namespace

Family exponential_family() {
  return {
      {.name = "exp",
       .sympy_name = "exp",
       .value = on_ball<acb_exp>,
       .series = on_series<acb_poly_exp_series>,
       .series_has_value = true,
       .native = {OSCQUAD_FROM_C(exp), [](double x, double) { return x; }},
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "exp(x)",
       .exact_values = {{0, "1"}}},
      {.name = "log",
       .other_names = {"ln"},
       .sympy_name = "log",
       .value = on_ball<acb_log>,
       .series = on_series<acb_poly_log_series>,
       .native = {OSCQUAD_FROM_C(log), [](double, double y) { return 1 / y; }},
       .cuts = negative_axis,
       .poles = "x",
       .real = Realness::on_real_axis,
       .real_axis = {{.up_to = "0", .equals = "log(-x) + i*pi"}, {}},
       .derivative = "1/x",
       .exact_values = {{0, "inf"}, {1, "0"}}},
      {.name = "sqrt", .stands_for = "x^(1/2)", .value = on_ball<acb_sqrt>},
      {.name = "expm1", .sympy_name = "expm1", .stands_for = "exp(x) - 1", .value = on_ball<acb_expm1>},
      {.name = "log1p", .sympy_name = "log1p", .stands_for = "log(1 + x)", .value = on_ball<acb_log1p>},
      {.name = "log2", .sympy_name = "log2", .stands_for = "log(x)/log(2)", .value = on_ball<logarithm<2>>},
      {.name = "log10", .sympy_name = "log10", .stands_for = "log(x)/log(10)", .value = on_ball<logarithm<10>>},
  };
}

}  // namespace oscquad::detail::facts
