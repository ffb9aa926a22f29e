#include <algorithm>

#include "ball/estimates.hpp"
#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

Series sin_series(const Series& u, long length, long bits) { return sine_and_cosine(u, length, bits).first; }
Series cos_series(const Series& u, long length, long bits) { return sine_and_cosine(u, length, bits).second; }
Series tan_series(const Series& u, long length, long bits) { return tangent_series(1, u, length, bits); }

ComplexBall enclose_tan(const ComplexBall& box) {
  return box.is_real() ? by_arb(acb_tan, box) : -times_i(enclose_tanh(times_i(box)));
}

}  // namespace

Family trigonometric_family() {
  return {
      {.name = "sin",
       .sympy_name = "sin",
       .value = on_ball<acb_sin>,
       .series = on_series<sin_series>,
       .series_has_value = true,
       .native = {OSCQUAD_FROM_C(sin), [](double x, double y) { return x / y; }},
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "cos(x)",
       .definition = "(exp(i*x) - exp(-i*x))/(2*i)",
       .waves = {.exponent = "i*x", .forward = "-i/2", .backward = "i/2"},
       .parity = Parity::odd,
       .undoes = "asin",
       .exact_values = {{0, "0"}},
       .shifted = "sine*cos(x) + cosine*sin(x)",
       .bound = {"1"}},
      {.name = "cos",
       .sympy_name = "cos",
       .value = on_ball<acb_cos>,
       .series = on_series<cos_series>,
       .series_has_value = true,
       .native = {OSCQUAD_FROM_C(cos), [](double x, double y) { return x * std::min(x, 1.0) / y; }},
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "-sin(x)",
       .definition = "(exp(i*x) + exp(-i*x))/2",
       .waves = {.exponent = "i*x", .forward = "1/2", .backward = "1/2"},
       .parity = Parity::even,
       .undoes = "acos",
       .exact_values = {{0, "1"}},
       .shifted = "cosine*cos(x) - sine*sin(x)",
       .bound = {"1"}},
      {.name = "tan",
       .sympy_name = "tan",
       .value = on_ball<acb_tan>,
       .on_box = on_ball<enclose_tan>,
       .series = on_series<tan_series>,
       .cuts = no_cuts,
       .poles = "cos(x)",
       .real = Realness::on_real_axis,
       .real_axis = {{.has_poles = true}},
       .derivative = "1 + tan(x)^2",
       .definition = "sin(x)/cos(x)",
       .waves = {.exponent = "i*x"},
       .parity = Parity::odd,
       .undoes = "atan",
       .exact_values = {{0, "0"}},
       .shifted = "(sine*cos(x) + cosine*sin(x))/(cosine*cos(x) - sine*sin(x))"},
      {.name = "cot", .sympy_name = "cot", .stands_for = "cos(x)/sin(x)", .value = on_ball<acb_cot>},
      {.name = "sec", .sympy_name = "sec", .stands_for = "1/cos(x)", .value = on_ball<acb_sec>},
      {.name = "csc",
       .foreign_names = {"cosec"},
       .sympy_name = "csc",
       .stands_for = "1/sin(x)",
       .value = on_ball<acb_csc>},
  };
}

}  // namespace oscquad::detail::facts
