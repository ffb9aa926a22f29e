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

Ball stirling_coefficient(long k, long bits) {
  Ball bernoulli{0, bits};
  arb_bernoulli_ui(bernoulli.raw(), static_cast<ulong>(2 * k), bits);
  return bernoulli / (2 * k * (2 * k - 1));
}

Ball stirling_remainder(long n) { return ldexp(abs(stirling_coefficient(n, Ball::default_bits)), 2 * n); }

bool is_negative_integer(const Rational& x) { return x.is_integer() && x.sign() < 0; }

/// The recurrence takes one step for each unit, so it is not used from further out than these.
constexpr long largest_exact_argument = 64;
constexpr double deepest_pole = -200;

bool is_small_half_integer(const Rational& x) { return x > 1 && x <= largest_exact_argument && (x * 2).is_integer(); }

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
       .exact_values = {{0, "inf", is_negative_integer},
                        {{1, 2}, "sqrt(pi)"},
                        {1, "1"},
                        {2, "(x - 1)*gamma(x - 1)", is_small_half_integer}},
       .near_singularities = {.equals = "gamma(x + 1)/x", .from = deepest_pole, .to = 0.5},
       .stirling = {.lead = "sqrt(2*pi)*exp((x - 1/2)*log(x) - x)",
                    .max_angle = 2,
                    .coefficient = stirling_coefficient,
                    .remainder = stirling_remainder}},
  };
}

}  // namespace oscquad::detail::facts
