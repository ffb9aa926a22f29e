// The confluent hypergeometric functions, and those that are cases of them.

#include <array>

#include "functions/solution.hpp"

namespace oscquad::detail::facts {
namespace {

ComplexBall limit_function(const ComplexBall& z, Parameters b) {
  ComplexBall value{0, z.bits()};
  acb_hypgeom_0f1(value.raw(), b[0].raw(), z.raw(), 0, z.bits());
  return value;
}

ComplexBall kummer(const ComplexBall& z, Parameters p) {
  ComplexBall value{0, z.bits()};
  acb_hypgeom_m(value.raw(), p[0].raw(), p[1].raw(), z.raw(), 0, z.bits());
  return value;
}

ComplexBall laguerre(const ComplexBall& z, Parameters n) {
  ComplexBall value{0, z.bits()};
  acb_hypgeom_laguerre_l(value.raw(), n[0].raw(), ComplexBall{}.raw(), z.raw(), z.bits());
  return value;
}

template <auto Incomplete>
ComplexBall incomplete_gamma(const ComplexBall& z, Parameters s) {
  ComplexBall value{0, z.bits()};
  Incomplete(value.raw(), s[0].raw(), z.raw(), 0, z.bits());
  return value;
}

ComplexBall limit_slope(const ComplexBall& z, Parameters b) { return limit_function(z, std::array{b[0] + 1}) / b[0]; }
ComplexBall kummer_slope(const ComplexBall& z, Parameters p) {
  return p[0] / p[1] * kummer(z, std::array{p[0] + 1, p[1] + 1});
}
ComplexBall tricomi_slope(const ComplexBall& z, Parameters p) {
  return -p[0] * value_of(on_ball<tricomi>, z, std::array{p[0] + 1, p[1] + 1});
}
ComplexBall hermite_slope(const ComplexBall& z, Parameters n) {
  return 2 * n[0] * by_arb(acb_hypgeom_hermite_h, n[0] - 1, z);
}
ComplexBall upper_gamma_slope(const ComplexBall& z, Parameters s) { return -raised(z, s[0] - 1) * exp(-z); }
ComplexBall expint_slope(const ComplexBall& z, Parameters n) { return -by_arb(acb_hypgeom_expint, n[0] - 1, z); }

Equation kummer_equation(Parameters p) { return {.power = 1, .first = {p[1], -1}, .zeroth = {-p[0]}}; }

constexpr Solution limit_solution{
    .value = on_ball<limit_function>,
    .slope = on_ball<limit_slope>,
    .equation = [](Parameters b) { return Equation{.power = 1, .first = {b[0]}, .zeroth = {-1}}; },
    .at_origin = [](Parameters b) { return Hypergeometric{{}, {b[0]}}; }};
constexpr Solution kummer_solution{.value = on_ball<kummer>,
                                   .slope = on_ball<kummer_slope>,
                                   .equation = kummer_equation,
                                   .at_origin = [](Parameters p) { return Hypergeometric{{p[0]}, {p[1]}}; }};
constexpr Solution tricomi_solution{on_ball<tricomi>, on_ball<tricomi_slope>, kummer_equation, negative_axis};
constexpr Solution hermite_solution{on_ball<acb_hypgeom_hermite_h>, on_ball<hermite_slope>,
                                    [](Parameters n) { return Equation{.first = {0, -2}, .zeroth = {2 * n[0]}}; }};

Equation expint_equation(Parameters n) { return {.power = 1, .first = {2 - n[0], 1}, .zeroth = {1 - n[0]}}; }

constexpr Solution plain_expint{on_ball<acb_hypgeom_expint>, on_ball<expint_slope>, expint_equation, negative_axis};
constexpr auto bounded_expint = by_left_edge<solution_on_box<plain_expint>>;
constexpr Solution expint_solution{plain_expint.value,     plain_expint.slope, expint_equation, negative_axis, nullptr,
                                   on_ball<bounded_expint>};

ComplexBall bounded_upper_gamma(const ComplexBall& box, Parameters s) {
  return bounded_expint(box, std::array{1 - s[0]}) * raised(box, s[0]);
}

constexpr Solution upper_gamma_solution{
    .value = on_ball<incomplete_gamma<acb_hypgeom_gamma_upper>>,
    .slope = on_ball<upper_gamma_slope>,
    .equation = [](Parameters s) { return Equation{.power = 1, .first = {1 - s[0], 1}}; },
    .cuts = negative_axis,
    .quick = on_ball<bounded_upper_gamma>};

}  // namespace

void tricomi(acb_ptr result, acb_srcptr a, acb_srcptr b, acb_srcptr z, long bits) {
  if (acb_hypgeom_u_use_asymp(z, bits) != 0) {
    acb_hypgeom_u_asymp(result, a, b, z, -1, bits);
    acb_div(result, result, raised({z, bits}, {a, bits}).raw(), bits);
    if (acb_is_finite(result) != 0) return;
  }
  (acb_is_zero(z) != 0 ? acb_hypgeom_u : acb_hypgeom_u_1f1)(result, a, b, z, bits);
}

Family confluent_family() {
  return {
      solved<limit_solution>(
          {.name = "hyp0f1",
           .foreign_names = {"hypergeometric0f1"},
           .arguments = {order("b"), {"x"}},
           .cases = {{"-b", Case::Is::natural, "inf"}},
           .real = Realness::on_real_axis,
           .derivative = "hyp0f1(b + 1, x)/b",
           .exact_values = {{0, "1"}},
           .far = {"gamma(b)*exp(pi*spin*(1 - b)/2)*x^((1 - b)/2)*i_wave(b - 1, spin/2, 2*sqrt(x))"}}),
      solved<kummer_solution>(
          {.name = "hyp1f1",
           .foreign_names = {"hypergeometric1f1", "kummer_m"},
           .arguments = {order("a"), order("b"), {"x"}},
           .cases = {{"-b", Case::Is::natural, "inf"}, {"a", Case::Is::zero, "1"}, {"a - b", Case::Is::zero, "exp(x)"}},
           .real = Realness::on_real_axis,
           .derivative = "a/b*hyp1f1(a + 1, b + 1, x)",
           .exact_values = {{0, "1"}},
           .far = {"gamma(b)*(exp(i*pi*a)*rgamma(b - a)*u_wave(a, b, spin, x) + "
                   "exp(i*pi*(a - b))*rgamma(a)*exp(z)*u_wave(b - a, b, spin - i, x))"},
           .power_series = {.power = 1, .ratio = "(a + k - 1)/(b + k - 1)/k", .ends_at = {"-a"}}}),
      solved<tricomi_solution>({.name = "hyperu",
                                .foreign_names = {"hypergeometricu", "kummer_u"},
                                .arguments = {order("a"), order("b"), {"x"}},
                                .real = Realness::on_real_axis,
                                .derivative = "-a*hyperu(a + 1, b + 1, x)",
                                .far = {"u_wave(a, b, spin, x)"}}),
      solved<upper_gamma_solution>({.name = "gamma_upper",
                                    .foreign_names = {"upper_gamma"},
                                    .sympy_name = "uppergamma",
                                    .arguments = {order("s"), {"x"}},
                                    .real = Realness::on_real_axis,
                                    .derivative = "-x^(s - 1)*exp(-x)",
                                    .far = {"gamma_wave(s, spin, x)"}}),
      {.name = "gamma_lower",
       .foreign_names = {"lower_gamma"},
       .sympy_name = "lowergamma",
       .arguments = {order("s"), {"x"}},
       .cases = {{"-s", Case::Is::natural, "inf"}},
       .stands_for = "x^s/s*hyp1f1(s, s + 1, -x)",
       .value = on_ball<incomplete_gamma<acb_hypgeom_gamma_lower>>},
      solved<expint_solution>({.name = "expint",
                               .foreign_names = {"expn", "expintegrale"},
                               .sympy_name = "expint",
                               .arguments = {order("n"), {"x"}},
                               .real = Realness::on_real_axis,
                               .derivative = "-expint(n - 1, x)",
                               .far = {"exp(pi*spin*(n - 1))*x^(n - 1)*gamma_wave(1 - n, spin, x)"}}),
      {.name = "laguerre_l",
       .sympy_name = "laguerre",
       .arguments = {order("n"), {"x"}},
       .stands_for = "hyp1f1(-n, 1, x)",
       .value = on_ball<laguerre>},
      solved<hermite_solution>({.name = "hermite_h",
                                .sympy_name = "hermite",
                                .arguments = {order("n"), {"x"}},
                                .cases = {{"n", Case::Is::zero, "1"}},
                                .real = Realness::on_real_axis,
                                .derivative = "2*n*hermite_h(n - 1, x)",
                                .exact_values = {{0, "2^n*sqrt(pi)*rgamma((1 - n)/2)"}},
                                .far = {"2^n*exp(pi*spin*n)*x^n*u_star(-n/2, 1/2, 2*spin, x^2)"}}),
  };
}

}  // namespace oscquad::detail::facts
