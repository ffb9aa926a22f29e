#include <algorithm>

#include "functions/family.hpp"

namespace oscquad::detail::facts {
namespace {

/// gamma to the power 1 or -1. Proof: docs/proofs.md, "gamma-on-a-box".
template <int Exponent>
ComplexBall enclose_gamma(ComplexBall box) {
  constexpr long log2_narrow_radius = -16;   // Below it, Arb's own enclosure is the tighter.
  constexpr long least_real_part = 8;        // From here on, psi is within 1/8 of log.
  constexpr long max_shifted_radius = 1000;  // The shift takes twice as many steps.
  if (box.rad() < ldexp(Ball{1}, log2_narrow_radius)) return by_arb(Exponent > 0 ? acb_gamma : acb_rgamma, box);
  const auto factor = [&](const ComplexBall& z) { return Exponent > 0 ? inverse_of(z) : z; };
  if (box.real() < -least_real_part) {
    return factor(by_arb(acb_sin_pi, box) / Ball::pi(box.bits())) * enclose_gamma<-Exponent>(1 - box);
  }
  ComplexBall value = 1;
  for (; !(box.real() > least_real_part) && box.real().rad() < max_shifted_radius && value.is_finite(); box += 1) {
    value *= factor(box);
  }
  if (!value.is_finite() || !(box.real() > 1)) return ComplexBall::indeterminate();
  ComplexBall slope = by_arb(acb_log, box.with_bits(Ball::default_bits));
  slope.add_error(1 / box.real().lower());
  const ComplexBall result = enclose_gamma<Exponent>(box.mid()) * value * exp(slope * (box - box.mid()) * Exponent);
  return box.is_real() ? result.real() : result;
}

/// Arb's own reflection goes through its sine series.
Series gamma_series(const Series& u, long length, long bits) {
  constexpr long guard_bits = 32;
  Series result;
  if (!u.coefficient(0, bits).real().mid().is_negative()) {
    acb_poly_gamma_series(result.raw(), u.raw(), length, bits);
    return result;
  }
  const long working = bits + guard_bits;
  const Ball pi = Ball::pi(working);
  Series mirrored;
  acb_poly_rgamma_series(mirrored.raw(), affine_series(-1, u, 1, working).raw(), length, working);
  const Series sine = sine_and_cosine(affine_series(pi, u, 0, working), length, working).first;
  if (sine.length() == 0) return Series::indeterminate();
  acb_poly_div_series(result.raw(), affine_series(pi, mirrored, 0, working).raw(), sine.raw(), length, bits);
  return result;
}

Series reciprocal_gamma_series(const Series& u, long length, long bits) {
  Series result;
  if (!u.coefficient(0, bits).real().mid().is_negative()) {
    acb_poly_rgamma_series(result.raw(), u.raw(), length, bits);
    return result;
  }
  const Ball pi = Ball::pi(bits);
  const Series sine = sine_and_cosine(affine_series(pi, u, 0, bits), length, bits).first;
  result = series_product(sine, gamma_series(affine_series(-1, u, 1, bits), length, bits), length, bits);
  return affine_series(1 / pi, result, 0, bits);
}

/// The logarithm of gamma, or for `Order` 1 its derivative. Proof: docs/proofs.md, "gamma-on-a-box".
template <int Order>
ComplexBall enclose_log_gamma(ComplexBall box) {
  constexpr long deepest_shift = -64;
  constexpr long log2_narrow_radius = -30;
  const auto by_arb_alone = [](const ComplexBall& z) { return by_arb(Order == 0 ? acb_lgamma : acb_digamma, z); };
  const bool is_on_the_cut = Order == 0 && !avoids_negative_axis(box.raw());
  if (box.rad() < ldexp(Ball{1}, log2_narrow_radius) || is_on_the_cut || !(box.real() > deepest_shift))
    return by_arb_alone(box);
  ComplexBall steps = 0;
  for (; !(box.real() > 1); box += 1) steps += Order == 0 ? by_arb(acb_log, box) : inverse_of(box);
  const Ball inverse = 1 / box.real().lower();
  ComplexBall slope = Order == 0 ? by_arb(acb_log, box) : ComplexBall{0};
  slope.add_error(Order == 0 ? inverse : inverse + inverse * inverse);
  return by_arb_alone(box.mid()) + slope * (box - box.mid()) - steps;
}

ComplexBall gamma_ratio(const ComplexBall& point, Parameters gap) {
  // Both factors lose as many bits as their logarithm has.
  const ComplexBall z = point.with_bits(point.bits() + 2 * std::lround(std::clamp(log2_estimate(point), 0.0, 1e6)));
  return (by_arb(acb_gamma, z + rounded(gap[0], z.bits())) * by_arb(acb_rgamma, z)).with_bits(point.bits());
}

/// gamma(z + gap)/gamma(z), whose two factors are far too wide on a box. Proof: docs/proofs.md, "gamma-on-a-box".
ComplexBall enclose_gamma_ratio(const ComplexBall& box, Parameters gap) {
  const ComplexBall d = rounded(gap[0], Ball::default_bits);
  const Ball size = size_bound(d);
  const Ball room = box.real().lower() - size;
  if (!(room > 1)) return enclose_gamma<1>(box + rounded(gap[0], box.bits())) * enclose_gamma<-1>(box);
  const ComplexBall by_power =
      exp(d * by_arb(acb_log, box.with_bits(Ball::default_bits)) + centred_box(size * (1 + size) / room));
  const ComplexBall change = centred_box(size * (1 / room + 1 / (room * room))) * (box - box.mid());
  return size_bound(change) < 1 ? narrower(gamma_ratio(box.mid(), gap) * exp(change), by_power) : by_power;
}

void gamma_ratio_series(Series& result, const Series& u, Parameters gap, long length, long bits) {
  const long working = bits + std::lround(std::clamp(log2_estimate(u.coefficient(0, bits)), 0.0, 1e6));
  Series shifted = u;
  shifted.set_coefficient(0, u.coefficient(0, working) + rounded(gap[0], working));
  Series logarithm;
  acb_poly_lgamma_series(shifted.raw(), shifted.raw(), length, working);
  acb_poly_lgamma_series(logarithm.raw(), u.raw(), length, working);
  acb_poly_sub(logarithm.raw(), shifted.raw(), logarithm.raw(), working);
  logarithm.set_coefficient(0, 0);
  acb_poly_exp_series(result.raw(), logarithm.raw(), length, working);
  result = affine_series(enclose_gamma_ratio(u.coefficient(0, bits), gap), result, 0, bits);
}

/// For the series of log gamma, or for `Order` 1 that of its derivative. Proof: docs/proofs.md, "stirling".
template <int Order>
Ball stirling_remainder(long n, Parameters /*parameters*/, const Ball& /*least*/, const Ball& angle) {
  if (!(abs(angle) < 2)) return Ball::indeterminate();
  Ball bernoulli;
  arb_bernoulli_ui(bernoulli.raw(), static_cast<ulong>(2 * n + 2), Ball::default_bits);
  return ldexp(abs(bernoulli) / ((2 * n + 2) * (Order == 0 ? 2 * n + 1 : 1)), 2 * n + 2 + Order);
}

ComplexBall log_gamma_tail(const ComplexBall& z) {
  const ComplexBall lead = (z - Ball{0.5}) * by_arb(acb_log, z) - z + ldexp(log(2 * Ball::pi(z.bits())), -1);
  return (by_arb(acb_lgamma, z) - lead) * z;
}

ComplexBall digamma_tail(const ComplexBall& z) {
  return (by_arb(acb_log, z) - 1 / (2 * z) - by_arb(acb_digamma, z)) * z * z;
}

bool is_negative_integer(const Rational& x) { return x.is_integer() && x.sign() < 0; }

/// The recurrence takes one step for each unit, so it is not used from further out than these.
constexpr long largest_exact_argument = 64;
constexpr double deepest_pole = -200;

bool is_above_one(const Rational& x) { return x > 1 && x <= largest_exact_argument; }
bool is_below_zero(const Rational& x) { return x.sign() < 0 && x >= -largest_exact_argument; }

}  // namespace

Family gamma_family() {
  return {
      {.name = "gamma",
       .sympy_name = "gamma",
       .value = on_ball<acb_gamma>,
       .on_box = on_ball<enclose_gamma<1>>,
       .reciprocal = on_ball<enclose_gamma<-1>>,
       .series = on_series<gamma_series>,
       .cuts = no_cuts,
       .poles = "sin(pi*x)",
       .real = Realness::on_real_axis,
       .real_axis = {{.up_to = "0", .has_poles = true}, {}},
       .inverse = "rgamma(x)",
       .exact_values = {{0, "inf", is_negative_integer},
                        {{1, 2}, "sqrt(pi)"},
                        {1, "1"},
                        {2, "(x - 1)*gamma(x - 1)", is_above_one},
                        {-Rational{1, 2}, "gamma(x + 1)/x", is_below_zero}},
       .near_singularities = {.equals = "gamma(x + 1)/x", .from = deepest_pole, .to = 0.5},
       .at_infinity = {"sqrt(2*pi)*exp((x - 1/2)*log(x) - x + log_gamma_tail(x)/x)"}},
      {.name = "rgamma",
       .part_of = "gamma",
       .value = on_ball<acb_rgamma>,
       .on_box = on_ball<enclose_gamma<-1>>,
       .series = on_series<reciprocal_gamma_series>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .exact_values = {{0, "0", is_negative_integer}, {1, "1/gamma(x)", [](const Rational&) { return true; }}},
       .far = {"gamma(1 - z)*sin(pi*z)/pi", Far::Side::left},
       .at_infinity = {"1/gamma(x)"}},
      {.name = "gamma_ratio",
       .arguments = {{"gap"}, {"x"}},
       .part_of = "gamma",
       .value = on_ball<gamma_ratio>,
       .on_box = on_ball<enclose_gamma_ratio>,
       .series = gamma_ratio_series,
       .cuts = {Cuts::Kind::branch_cuts, [](acb_srcptr z) { return arb_is_positive(acb_realref(z)) != 0; }},
       .real = Realness::on_real_axis,
       .at_infinity = {"gamma(x + gap)/gamma(x)"}},
  };
}

Family log_gamma_family() {
  return {
      {.name = "lgamma",
       .foreign_names = {"gammaln", "log_gamma", "lngamma"},
       .sympy_name = "loggamma",
       .value = on_ball<acb_lgamma>,
       .on_box = on_ball<enclose_log_gamma<0>>,
       .series = on_series<acb_poly_lgamma_series>,
       .cuts = negative_axis,
       .poles = "sin(pi*x)",
       .real = Realness::on_real_axis,
       .real_axis = {{"0", "log(pi/abs(sin(pi*x))) - lgamma(1 - x) + i*pi*floor(x)", true}, {}},
       .across_cut = {"-x", "log(2*pi) - lgamma(1 - x) + side*i*pi*(x - 1/2) - log(1 - exp(2*pi*i*side*x))"},
       .derivative = "digamma(x)",
       .exact_values = {{0, "inf", is_negative_integer}, {1, "0"}, {2, "log(gamma(x))", is_above_one}},
       .near_singularities = {.equals = "lgamma(x + 1) - log(x)", .from = deepest_pole, .to = 0.5},
       .at_infinity = {"(x - 1/2)*log(x) - x + log(2*pi)/2 + log_gamma_tail(x)/x"}},
      {.name = "digamma",
       .foreign_names = {"psi"},
       .value = on_ball<acb_digamma>,
       .on_box = on_ball<enclose_log_gamma<1>>,
       .series = on_series<acb_poly_digamma_series>,
       .cuts = no_cuts,
       .poles = "sin(pi*x)",
       .real = Realness::on_real_axis,
       .real_axis = {{.up_to = "0", .has_poles = true}, {}},
       .exact_values = {{0, "inf", is_negative_integer},
                        {{1, 2}, "digamma(1) - 2*log(2)"},
                        {2, "digamma(x - 1) + 1/(x - 1)", is_above_one},
                        {-Rational{1, 2}, "digamma(x + 1) - 1/x", is_below_zero}},
       .near_singularities = {.equals = "digamma(x + 1) - 1/x", .from = deepest_pole, .to = 0.5},
       .at_infinity = {"log(x) - 1/(2*x) - digamma_tail(x)/x^2"}},
      {.name = "log_gamma_tail",
       .part_of = "gamma",
       .value = on_ball<log_gamma_tail>,
       .cuts = negative_axis,
       .real = Realness::on_real_axis,
       .power_series = {.power = -2,
                        .weight = "bernoulli/(2*k + 2)/(2*k + 1)",
                        .first_bernoulli = 2,
                        .remainder = stirling_remainder<0>}},
      {.name = "digamma_tail",
       .part_of = "digamma",
       .value = on_ball<digamma_tail>,
       .cuts = negative_axis,
       .real = Realness::on_real_axis,
       .power_series =
           {.power = -2, .weight = "bernoulli/(2*k + 2)", .first_bernoulli = 2, .remainder = stirling_remainder<1>}},
  };
}

}  // namespace oscquad::detail::facts
