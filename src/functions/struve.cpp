// Struve's H_nu(x) is written (x/2)^(nu + 1) · struve_entire(nu, x). Far out it is Y_nu(x) and a part that does not
// oscillate: struve_tail(nu, x), which tends to 1, times (x/2)^(nu - 1) / (sqrt(pi)·gamma(nu + 1/2)).

#include <array>

#include "functions/solution.hpp"

namespace oscquad::detail::facts {
namespace {

ComplexBall struve_entire(const ComplexBall& z, Parameters nu) {
  const ComplexBall one = 1;
  const ComplexBall first = Ball{1.5};
  const ComplexBall second = nu[0] + first;
  const std::array lower{*first.raw(), *second.raw()};
  ComplexBall value{0, z.bits()};
  acb_hypgeom_pfq(value.raw(), one.raw(), 1, lower.data(), 2, (-ldexp(z * z, -2)).raw(), 1, z.bits());
  return value;
}

ComplexBall struve(const ComplexBall& z, Parameters nu) {
  return raised(ldexp(z, -1), nu[0] + 1) * struve_entire(z, nu);
}

/// 1 / (sqrt(pi)·gamma(nu + 1/2)).
ComplexBall tail_factor(const ComplexBall& nu) {
  return by_arb(acb_rgamma, nu + Ball{0.5}) / sqrt(Ball::pi(nu.bits()));
}

/// Proof: docs/proofs.md, "struve-remainder".
Divergent tail_series(Parameters nu, const Ball& /*least*/, const Ball& angle) {
  const Ball secant = abs(angle) < Ball{1.5} ? (1 / cos(abs(angle).upper())).upper() : Ball::indeterminate();
  return {{{1, Ball{0.5}, Ball{0.5} - nu[0]}, {}, -4, -2},
          std::max(natural_above(nu[0].real()), 1L),
          secant,
          secant * secant};
}

constexpr DivergentForm tail_form{tail_series, -2};

/// The power series of H takes about |z| terms.
bool is_within_reach(const ComplexBall& z) {
  constexpr long farthest = 1'000'000;
  return size_bound(z) < farthest;
}

ComplexBall struve_tail(const ComplexBall& z, Parameters nu) {
  ComplexBall sum = enclose_divergent(tail_form, z, nu);
  if (sum.is_nonzero() || !is_within_reach(z)) return sum;
  return (struve(z, nu) - by_arb(acb_hypgeom_bessel_y, nu[0], z)) * raised(ldexp(z, -1), 1 - nu[0]) /
         tail_factor(nu[0]);
}

ComplexBall struve_tail_slope(const ComplexBall& z, Parameters nu) {
  const ComplexBall factor = (2 * nu[0] - 1) / z;
  return factor.is_zero() ? factor : factor * (struve_tail(z, std::array{nu[0] - 1}) - struve_tail(z, nu));
}

/// The same as struve_entire, at a cost that does not grow with |z| near the real axis.
ComplexBall struve_entire_anywhere(const ComplexBall& point, Parameters nu) {
  const ComplexBall z = point.real().is_negative() ? -point : point;
  const ComplexBall tail = enclose_divergent(tail_form, z, nu);
  if (!tail.is_nonzero()) return is_within_reach(z) ? struve_entire(z, nu) : ComplexBall::indeterminate();
  return by_arb(acb_hypgeom_bessel_y, nu[0], z) * raised(ldexp(z, -1), -nu[0] - 1) +
         4 * tail_factor(nu[0]) * tail / (z * z);
}

ComplexBall struve_entire_slope(const ComplexBall& z, Parameters nu) {
  const ComplexBall lower = struve_entire_anywhere(z, std::array{nu[0] - 1});
  return (2 * lower - (2 * nu[0] + 1) * struve_entire_anywhere(z, nu)) / z;
}

constexpr Solution struve_solution{
    .value = on_ball<struve_entire_anywhere>,
    .slope = on_ball<struve_entire_slope>,
    .equation =
        [](Parameters nu) {
          return Equation{.power = 2,
                          .first = {0, 2 * nu[0] + 3},
                          .zeroth = {2 * nu[0] + 1, 0, 1},
                          .forcing = {4 * tail_factor(nu[0])}};
        },
    .at_origin = [](Parameters nu) { return Hypergeometric{{1}, {Ball{1.5}, nu[0] + Ball{1.5}}, Ball{-0.25}, 2}; }};

constexpr Solution tail_solution{
    .value = on_ball<struve_tail>,
    .slope = on_ball<struve_tail_slope>,
    .equation =
        [](Parameters nu) {
          return Equation{
              .power = 2, .first = {0, 2 * nu[0] - 1}, .zeroth = {1 - 2 * nu[0], 0, 1}, .forcing = {0, 0, 1}};
        },
    .cuts = negative_axis,
    .at_infinity = &tail_form};

}  // namespace

Family struve_family() {
  return {
      {.name = "struve_h",
       .foreign_names = {"struve"},
       .arguments = {order("nu"), {"x"}},
       .cases = {{"-nu - 1/2", Case::Is::natural, "(-1)^(nu + 1/2)*bessel_j(-nu, x)"}},
       .stands_for = "(x/2)^(nu + 1)*struve_entire(nu, x)",
       .value = on_ball<struve>},
      {.name = "struve_entire",
       .arguments = {{"nu"}, {"x"}},
       .part_of = "struve_h",
       .printing = Printing::over_next_power,
       .value = on_ball<struve_entire>,
       .on_box = solution_on_box<struve_solution>,
       .series = solution_series<struve_solution>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .parity = Parity::even,
       .exact_values = {{0, "2/(sqrt(pi)*gamma(nu + 3/2))"}},
       .far = {"(x/2)^(-nu - 1)*(y_wave(nu, 0, x) + (x/2)^(nu - 1)*struve_tail(nu, x)/(sqrt(pi)*gamma(nu + 1/2)))",
               Far::Side::right}},
      {.name = "struve_tail",
       .arguments = {{"nu"}, {"x"}},
       .part_of = "struve_h",
       .value = on_ball<struve_tail>,
       .on_box = solution_on_box<tail_solution>,
       .series = solution_series<tail_solution>,
       .cuts = negative_axis,
       .real = Realness::on_real_axis,
       .power_series = {.power = -2,
                        .ratio = "(2*nu + 1 - 2*k)*(2*k - 1)",
                        .ends_at = {"nu - 1/2"},
                        .remainder = divergent_remainder<tail_form>}},
  };
}

}  // namespace oscquad::detail::facts
