#include "functions/enclose.hpp"

#include <algorithm>
#include <optional>

#include "ball/series.hpp"
#include "functions/derivatives.hpp"

namespace oscquad::detail {
namespace {

/// The ends of the interval, and 0 if it lies between them.
std::vector<Ball> ends_and_zero(const Ball& interval) {
  if (interval.rad().is_zero()) return {interval};
  // Wide enough that rounding an end does not carry it onto a cut that the box misses.
  const Ball exact = interval.with_bits(interval.bits() + Ball::default_bits);
  std::vector<Ball> points{exact.lower(), exact.upper()};
  if (interval.contains(0)) points.emplace_back(0);
  return points;
}

bool is_known_to_be_real(const Function& function, acb_srcptr z, facts::Parameters parameters) {
  return acb_is_real(z) != 0 && function.real != facts::Realness::unknown && function.cuts.missed_by(z) &&
         std::ranges::all_of(parameters, &ComplexBall::is_real);
}

}  // namespace

ComplexBall enclose_by_corners(facts::OnBall function, const ComplexBall& box, facts::Parameters parameters) {
  std::optional<ComplexBall> range;
  for (const Ball& x : ends_and_zero(box.real())) {
    for (const Ball& y : ends_and_zero(box.imag())) {
      ComplexBall value{0, box.bits()};
      function(value.raw(), ComplexBall{x, y}.raw(), parameters, box.bits());
      range = range ? hull(*range, value) : value;
    }
  }
  return range.value_or(ComplexBall::indeterminate());
}

bool enclose_function(acb_ptr result, const Function& function, acb_srcptr z, facts::Parameters parameters,
                      Holomorphy need, long bits) {
  const facts::OnBall enclose = function.on_box != nullptr ? function.on_box : function.value;
  if (function.derived.from != nullptr) {
    Series value;
    if (!derivative_coefficients(value, function, {z, bits}, parameters, 1)) return false;
    acb_poly_get_coeff_acb(result, value.raw(), 0);
  } else if (enclose == nullptr || (need == Holomorphy::required && !function.cuts.missed_by(z))) {
    return false;
  } else if (function.has_extremes_at_corners && is_wide_box(z) && function.cuts.missed_by(z)) {
    acb_set(result, enclose_by_corners(enclose, {z, bits}, parameters).raw());
  } else {
    enclose(result, z, parameters, bits);
  }
  if (acb_is_finite(result) == 0) return false;
  // Arb does not always say that a value is real.
  if (acb_is_real(result) == 0 && is_known_to_be_real(function, z, parameters)) arb_zero(acb_imagref(result));
  return true;
}

bool series_function(Series& result, const Function& function, const Series& u, facts::Parameters parameters,
                     long length, long bits) {
  const ComplexBall z = u.coefficient(0, bits);
  if (function.derived.from != nullptr) {
    Series outer;
    if (!derivative_coefficients(outer, function, z, parameters, length)) return false;
    compose_taylor(result, outer, u, length, bits);
    return result.is_finite();
  }
  if (function.series == nullptr) return false;
  const auto expand = [&] {
    function.series(result, u, parameters, length, bits);
    if (acb_poly_is_real(u.raw()) == 0 || !result.is_finite() || !is_known_to_be_real(function, z.raw(), parameters))
      return;
    for (long k = 0; k < result.length(); ++k) arb_zero(acb_imagref(result.raw()->coeffs + k));
  };
  if (function.series_has_value && function.cuts.kind == facts::Cuts::Kind::none) {
    expand();
    return result.is_finite();
  }
  ComplexBall value;
  return enclose_function(value.raw(), function, z.raw(), parameters, Holomorphy::required, bits) &&
         complete_series(result, value, u, length, expand);
}

}  // namespace oscquad::detail
