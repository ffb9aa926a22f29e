// J_nu(x) is written (x/2)^nu · bessel_entire(nu, x), so that its branch point is that of a power. So is I_nu(x).

#include <array>
#include <utility>

#include "functions/remembered.hpp"
#include "functions/solution.hpp"

namespace oscquad::detail::facts {
namespace {

ComplexBall bessel_entire(const ComplexBall& z, Parameters order) {
  ComplexBall value{0, z.bits()};
  acb_hypgeom_0f1(value.raw(), (order[0] + 1).raw(), (-ldexp(z * z, -2)).raw(), 1, z.bits());
  return value;
}

ComplexBall bessel_entire_slope(const ComplexBall& z, Parameters order) {
  return -ldexp(z, -1) * bessel_entire(z, std::array{order[0] + 1});
}

/// Bounds |J_order(z) / (z/2)^order| on the box. Proof: docs/proofs.md, "bessel-majorant".
Ball majorant(const Ball& order, const ComplexBall& z) {
  const Ball growth = exp(abs(z.imag()).upper());
  const auto by_poisson = [&](const Ball& nu) {
    Ball inverse_gamma;
    arb_rgamma(inverse_gamma.raw(), (nu + 1).raw(), Ball::default_bits);
    return growth * inverse_gamma;
  };
  long steps = 0;
  while (!((order + steps) * 2 >= -1)) ++steps;
  Ball bound = by_poisson(order + steps);
  if (order >= 0 && z.real().is_nonzero()) {
    const Ball distance = abs(z.real()).with_bits(Ball::default_bits).lower();
    const Ball by_schlafli = (growth + 1 / distance) * pow(2 / distance, order.with_bits(Ball::default_bits));
    if (by_schlafli < bound) return by_schlafli.upper();
  }
  if (steps == 0) return bound.upper();
  const Ball size = abs(z).upper();
  Ball above = by_poisson(order + steps + 1);
  for (; steps > 0; --steps) above = std::exchange(bound, abs(order + steps) * bound + size * size / 4 * above);
  return bound.upper();
}

ComplexBall bounded_bessel_entire(const ComplexBall& z, Parameters order) {
  if (!order[0].is_real()) return ComplexBall::indeterminate();
  return centred_box(majorant(rounded(order[0], Ball::default_bits).real(), z));
}

constexpr Solution bessel_entire_solution{
    .value = on_ball<bessel_entire>,
    .slope = on_ball<bessel_entire_slope>,
    .equation = [](Parameters nu) { return Equation{.power = 1, .first = {2 * nu[0] + 1}, .zeroth = {0, 1}}; },
    .at_origin = [](Parameters nu) { return Hypergeometric{{}, {nu[0] + 1}, Ball{-0.25}, 2}; },
    .quick = on_ball<bounded_bessel_entire>};

/// Then Arb's values cost less than the cells of a solution, and the majorant is close.
bool is_low_and_real(const ComplexBall& order) {
  constexpr long highest = 32;
  return order.is_real() && abs(order.real()) <= highest;
}

/// At an exact point, by the power series with its coefficients kept, which costs a third of Arb's.
/// Proof: docs/proofs.md, "residues".
ComplexBall at_exact_point(const ComplexBall& z, Parameters order) {
  constexpr long size_step = 16;
  constexpr long most_bits = 512;  // Beyond them, Arb's sum is the faster.
  const long bits = z.bits();
  if (bits > most_bits || !(size_bound(z) < bits) || !(order[0].real() > -1))
    return accurate_value(on_ball<bessel_entire>, z, order);
  const long size = natural_above(size_bound(z) / size_step) * size_step;
  const long working = bits + 3 * size / 2 + size_step;
  const auto series = remembered({&bessel_entire_solution, {order[0]}, bits, {size, 1}}, [&] {
    const Hypergeometric terms = bessel_entire_solution.at_origin(order);
    const Ball reach = size * size / 4;
    StandIn sum;
    ComplexBall term = by_arb(acb_rgamma, rounded(order[0], working) + 1);
    const Ball negligible = ldexp(size_bound(term), -bits - size_step);
    for (long k = 0;; term *= terms.ratio(k++, working)) {
      sum.error = 2 * size_bound(term) * pow(reach, k);
      if (sum.error < negligible && 2 * terms.ratio_bound(k) * reach <= 1) return sum;
      sum.polynomial.set_coefficient(k, term);
    }
  });
  ComplexBall value = value_at(series->polynomial, -ldexp(z.with_bits(working) * z, -2), working);
  value.add_error(series->error);
  // At a higher order the function is far below its first term.
  return acb_rel_accuracy_bits(value.raw()) >= bits - size_step / 2 ? rounded(value, bits)
                                                                    : accurate_value(on_ball<bessel_entire>, z, order);
}

/// It stays useful on wide boxes, where Arb's Bessel functions do not.
ComplexBall enclose_bessel_entire(const ComplexBall& z, Parameters order) {
  if (!is_low_and_real(order[0])) return enclose_solution(bessel_entire_solution, z, order);
  ComplexBall value = ComplexBall::indeterminate();
  if (z.rad() < 1) {
    value = at_exact_point(z.mid(), order);
    value.add_error(z.rad() * abs(z).upper() * majorant(rounded(order[0], Ball::default_bits).real() + 1, z));
  }
  return is_wide_box(value.raw()) || !value.is_finite() ? narrower(value, bounded_bessel_entire(z, order)) : value;
}

/// As a function of w = -z²/4, the k-th derivative is the same function with the order raised by k.
void bessel_series(Series& result, const Series& u, Parameters order, long length, long bits) {
  constexpr long most_raised = 8;  // Beyond it, the recurrence is the faster.
  const ComplexBall z = u.coefficient(0, bits);
  if (!is_low_and_real(order[0]) || (length > most_raised && z.rad() < 1)) {
    return solution_series<bessel_entire_solution>(result, u, order, length, bits);
  }
  Series outer;
  Ball factorial{1, bits};
  for (long k = 0; k < length; factorial *= ++k) {
    outer.set_coefficient(k, enclose_bessel_entire(z, std::array{order[0] + k}) / factorial);
  }
  compose_taylor(result, outer, affine_series(ldexp(ComplexBall{-1}, -2), series_product(u, u, length, bits), 0, bits),
                 length, bits);
}

template <ComplexBall (*Entire)(const ComplexBall&, Parameters)>
ComplexBall modified(const ComplexBall& z, Parameters order) {
  return Entire(times_i(z), order);
}

void modified_series(Series& result, const Series& u, Parameters order, long length, long bits) {
  bessel_series(result, affine_series(times_i(1), u, 0, bits), order, length, bits);
}

/// Arb's plain K would turn to a slow quadrature where more precision does.
void bessel_k(acb_ptr result, acb_srcptr order, acb_srcptr z, long bits) {
  const bool is_far = acb_hypgeom_u_use_asymp(ldexp(ComplexBall{z, bits}, 1).raw(), bits) != 0;
  (is_far ? acb_hypgeom_bessel_k_asymp : acb_hypgeom_bessel_k_0f1)(result, order, z, 0, bits);
}

/// The kinds 1 and 2 are the signs 1 and -1.
template <int Sign>
ComplexBall hankel(const ComplexBall& z, Parameters order) {
  ComplexBall first{0, z.bits()};
  ComplexBall second{0, z.bits()};
  // On the side where the function decays, J and Y cancel.
  if ((z.imag() * Sign).is_positive()) {
    const ComplexBall factor = by_arb(acb_exp_pi_i, ldexp(order[0].with_bits(z.bits()) + 1, -1) * -Sign);
    return 2 * factor / Ball::pi(z.bits()) * by_arb(bessel_k, order[0], times_i(z) * -Sign);
  }
  acb_hypgeom_bessel_jy(first.raw(), second.raw(), order[0].raw(), z.raw(), z.bits());
  return first + times_i(second) * Sign;
}

template <OnBall Value>
ComplexBall cylinder_slope(const ComplexBall& z, Parameters nu) {
  return nu[0] / z * value_of(Value, z, nu) - value_of(Value, z, std::array{nu[0] + 1});
}

Equation bessel_equation(Parameters nu) { return {.power = 2, .first = {0, 1}, .zeroth = {-nu[0] * nu[0], 0, 1}}; }
Equation modified_equation(Parameters nu) { return {.power = 2, .first = {0, 1}, .zeroth = {-nu[0] * nu[0], 0, -1}}; }

/// Y, K or a Hankel function.
template <OnBall Value, auto Solves = bessel_equation, OnBall Quick = nullptr>
constexpr Solution cylinder{Value, on_ball<cylinder_slope<Value>>, Solves, negative_axis, nullptr, Quick};

constexpr OnBall arb_bessel_k = on_ball<bessel_k>;
constexpr OnBall bounded_bessel_k = on_ball<by_left_edge<solution_on_box<cylinder<arb_bessel_k, modified_equation>>>>;

template <auto Cylinder>
ComplexBall spherical(const ComplexBall& z, Parameters n) {
  return sqrt(Ball::pi(z.bits()) / 2) / by_arb(acb_sqrt, z) * by_arb(Cylinder, n[0] + Ball{0.5}, z);
}

}  // namespace

Family bessel_family() {
  return {
      {.name = "bessel_j",
       .foreign_names = {"jv"},
       .sympy_name = "besselj",
       .arguments = {{"nu", Argument::Takes::order, 10'000}, {"x"}},
       .cases = {{"-nu - 1", Case::Is::natural, "(-1)^nu*bessel_j(-nu, x)"}},
       .stands_for = "(x/2)^nu*bessel_entire(nu, x)",
       .value = on_ball<acb_hypgeom_bessel_j>},
      {.name = "bessel_entire",
       .arguments = {{"nu"}, {"x"}},
       .part_of = "bessel_j",
       .printing = Printing::over_power,
       .value = on_ball<bessel_entire>,
       .on_box = on_ball<enclose_bessel_entire>,
       .series = bessel_series,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "-x/2*bessel_entire(nu + 1, x)",
       .parity = Parity::even,
       .exact_values = {{0, "1/gamma(nu + 1)"}},
       .bound = {.size = "1/gamma(nu + 1)", .provided = "2*nu + 1"},
       .far = {"exp(pi*nu*(i/2 - spin))*(x/2)^-nu*i_wave(nu, spin - i/2, x)"}},
      {.name = "bessel_i",
       .foreign_names = {"iv"},
       .sympy_name = "besseli",
       .arguments = {order("nu"), {"x"}},
       .cases = {{"-nu - 1", Case::Is::natural, "bessel_i(-nu, x)"}},
       .stands_for = "(x/2)^nu*bessel_i_entire(nu, x)",
       .value = on_ball<acb_hypgeom_bessel_i>},
      {.name = "bessel_i_entire",
       .arguments = {{"nu"}, {"x"}},
       .part_of = "bessel_i",
       .printing = Printing::over_power,
       .value = on_ball<modified<bessel_entire>>,
       .on_box = on_ball<modified<enclose_bessel_entire>>,
       .series = modified_series,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "x/2*bessel_i_entire(nu + 1, x)",
       .parity = Parity::even,
       .exact_values = {{0, "1/gamma(nu + 1)"}},
       .far = {"exp(-pi*nu*spin)*(x/2)^-nu*i_wave(nu, spin, x)"}},
      solved<cylinder<on_ball<acb_hypgeom_bessel_y>>>({.name = "bessel_y",
                                                       .foreign_names = {"yv", "neumann"},
                                                       .sympy_name = "bessely",
                                                       .arguments = {order("nu"), {"x"}},
                                                       .real = Realness::on_real_axis,
                                                       .derivative = "nu/x*bessel_y(nu, x) - bessel_y(nu + 1, x)",
                                                       .far = {"y_wave(nu, spin, x)"}}),
      solved<cylinder<arb_bessel_k, modified_equation, bounded_bessel_k>>(
          {.name = "bessel_k",
           .foreign_names = {"kv"},
           .sympy_name = "besselk",
           .arguments = {order("nu"), {"x"}},
           .real = Realness::on_real_axis,
           .derivative = "nu/x*bessel_k(nu, x) - bessel_k(nu + 1, x)",
           .far = {"k_wave(nu, spin, x)"}}),
      solved<cylinder<on_ball<hankel<1>>>>({.name = "hankel_1",
                                            .sympy_name = "hankel1",
                                            .arguments = {order("nu"), {"x"}},
                                            .mirror = "hankel_2",
                                            .derivative = "nu/x*hankel_1(nu, x) - hankel_1(nu + 1, x)",
                                            .far = {"-2*i/pi*exp(-i*pi*nu/2)*k_wave(nu, spin - i/2, x)"}}),
      solved<cylinder<on_ball<hankel<-1>>>>({.name = "hankel_2",
                                             .sympy_name = "hankel2",
                                             .arguments = {order("nu"), {"x"}},
                                             .mirror = "hankel_1",
                                             .derivative = "nu/x*hankel_2(nu, x) - hankel_2(nu + 1, x)",
                                             .far = {"2*i/pi*exp(i*pi*nu/2)*k_wave(nu, spin + i/2, x)"}}),
  };
}

Family spherical_family() {
  return {
      {.name = "spherical_j",
       .foreign_names = {"spherical_jn", "sphericalbesselj"},
       .sympy_name = "jn",
       .arguments = {order("nu"), {"x"}},
       .cases = {{"-nu - 3/2", Case::Is::natural, "sqrt(pi/2)/sqrt(x)*bessel_j(nu + 1/2, x)"}},
       .stands_for = "sqrt(pi)/2*(x/2)^nu*bessel_entire(nu + 1/2, x)",
       .value = on_ball<spherical<acb_hypgeom_bessel_j>>},
      {.name = "spherical_y",
       .foreign_names = {"spherical_yn", "sphericalbessely"},
       .sympy_name = "yn",
       .arguments = {order("nu"), {"x"}},
       .cases = {{"nu", Case::Is::whole, "(-1)^(nu + 1)*sqrt(pi)/2*(x/2)^(-nu - 1)*bessel_entire(-nu - 1/2, x)"}},
       .stands_for = "sqrt(pi/2)/sqrt(x)*bessel_y(nu + 1/2, x)",
       .value = on_ball<spherical<acb_hypgeom_bessel_y>>},
  };
}

}  // namespace oscquad::detail::facts
