#pragma once
// Arb's own integrator, as a judge that shares no code with ours.

#include <functional>
#include <oscquad/ball.hpp>

#include "ball/arb_special.hpp"

namespace oscquad::testing {

/// If `analytic` is set, the value must be indeterminate unless the function is holomorphic on the whole box.
using ArbIntegrand = std::function<ComplexBall(const ComplexBall& x, bool analytic)>;

inline ComplexBall arb_integral(ArbIntegrand integrand, const ComplexBall& from, const ComplexBall& to, long bits) {
  const auto callback = [](acb_ptr out, acb_srcptr x, void* function, slong order, slong precision) {
    acb_set(out, (*static_cast<ArbIntegrand*>(function))(ComplexBall{x, precision}, order != 0).raw());
    return 0;
  };
  Ball tolerance;
  tolerance.add_error(ldexp(Ball{1}, -bits));
  ComplexBall result{0, bits};
  acb_calc_integrate(result.raw(), callback, &integrand, from.raw(), to.raw(), bits, arb_radref(tolerance.raw()),
                     nullptr, bits);
  return result;
}

inline ComplexBall call(void (*function)(acb_ptr, acb_srcptr, slong), ComplexBall z) {
  function(z.raw(), z.raw(), z.bits());
  return z;
}

inline ComplexBall times_i(const ComplexBall& z) { return {-z.imag(), z.real()}; }

}  // namespace oscquad::testing
