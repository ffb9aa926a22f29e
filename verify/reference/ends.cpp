#include "reference/ends.hpp"

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "reference/end_series.hpp"

namespace oscquad::detail {

Expression integrate_end(const Expression& formula, const End& end, const Expression& other, Attempt& attempt) {
  const Expression position = end.position(Expression::x());
  const Expression local = substitute(formula, position) * derivative(position) * end.side;
  try {
    const EndSeries series{local, end.depth_within(other), attempt};
    const EndValue part = series.integrate(series.depth());
    Expression cut = end.position(power_of_half(series.depth()));
    attempt.add("series", enclose(end.point, 64), enclose(cut, 64), part.value, part.truncation);
    return cut;
  } catch (const OutOfTime&) {
    throw;
  } catch (const Divergence& cause) {
    throw Divergence{"the integral diverges at x = " + describe(end.point) + ": " + cause.what()};
  } catch (const Refusal& cause) {
    throw Refusal{"at x = " + describe(end.point) + ", " + cause.what()};
  }
}

}  // namespace oscquad::detail
