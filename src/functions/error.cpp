#include "functions/family.hpp"

namespace oscquad::detail::facts {

Family error_family() {
  return {
      {.name = "erf",
       .sympy_name = "erf",
       .value = on_ball<acb_hypgeom_erf>,
       .series = on_series<acb_hypgeom_erf_series>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "2*exp(-x*x)/sqrt(pi)",
       .parity = Parity::odd,
       .exact_values = {{0, "0"}},
       .at_infinity = {.equals = "side", .error = "exp(-x*x)"}},
      {.name = "erfc",
       .sympy_name = "erfc",
       .value = on_ball<acb_hypgeom_erfc>,
       .series = on_series<acb_hypgeom_erfc_series>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "-2*exp(-x*x)/sqrt(pi)",
       .exact_values = {{0, "1"}},
       .at_infinity = {.equals = "1 - side", .error = "exp(-x*x)"}},
  };
}

}  // namespace oscquad::detail::facts
