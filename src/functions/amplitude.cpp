// The amplitude that nearly all special functions have far from 0, and the waves that their far forms are written in.
// u_star(a, b, turn, x) is z^a·U(a, b, z), continued to z = exp(pi·turn)·x. It tends to 1 for |arg z| < 3·pi/2.
// The turn is imaginary, so that conjugating all arguments conjugates the value.

#include <array>

#include "functions/solution.hpp"

namespace oscquad::detail::facts {
namespace {

/// Its parameters are a, b, turn and c = a - b + 1. Proof: docs/proofs.md, "confluent-remainder".
Divergent u_star_series(Parameters p, const Ball& least, const Ball& angle) {
  constexpr double widest = 4.4;  // Beyond it the bound is of no use, and at 3·pi/2 it fails.
  const bool is_swapped = p[0].real().mid() < p[3].real().mid();
  const ComplexBall a = rounded(p[is_swapped ? 3 : 0], Ball::default_bits);
  const ComplexBall c = rounded(p[is_swapped ? 0 : 3], Ball::default_bits);
  const Ball right_angle = ldexp(Ball::pi(Ball::default_bits), -1);
  const Ball most = abs(angle + 2 * right_angle * p[2].imag().with_bits(Ball::default_bits)).upper();
  const Ball cosine = most < Ball{widest} ? cos(ldexp(max(most - right_angle, 0), -1)).lower() : Ball::indeterminate();
  // With a very negative c, either many terms are needed, or the integrand of the remainder grows at this rate.
  const Ball rise = max(-c.real(), 0) / least;
  const bool may_rise = ldexp(rise, 2) < cosine;
  const Ball decay = (may_rise ? cosine - rise : cosine).lower();
  const Ball twist = abs(a.imag()) * (right_angle + most) + abs(c.imag()) * most;
  return {{{p[0], p[3]}, {}, -rotation_by(-p[2], p[2].bits()), -1},
          std::max({1L, natural_above(1 - a.real()), may_rise ? 0 : natural_above(-c.real())}),
          exp(twist - a.real() * log(decay) - (may_rise ? max(c.real(), 0) : c.real()) * log(cosine)),
          1 / (decay * cosine)};
}

constexpr DivergentForm u_star_form{u_star_series, -1};

/// Proof: docs/proofs.md, "stokes".
ComplexBall u_star(const ComplexBall& x, Parameters p) {
  if (ComplexBall sum = enclose_divergent(u_star_form, x, p); sum.is_nonzero() && acb_is_exact(x.raw()) != 0)
    return sum;
  const long bits = x.bits();
  const ComplexBall& a = p[0];
  const ComplexBall& b = p[1];
  const ComplexBall& turn = p[2];
  const ComplexBall& c = p[3];
  const ComplexBall z = rotation_by(turn, bits) * x;
  const std::optional<long> sheet = sheet_of(x, turn, z);
  if (!sheet || !z.is_nonzero()) return ComplexBall::indeterminate();
  if (*sheet == 0) return value_of(on_ball<tricomi>, z, p) * raised(z, a);
  const ComplexBall half_turn = times_i(*sheet > 0 ? 1 : -1);
  const ComplexBall between = turn - half_turn;
  const ComplexBall factor =
      2 * Ball::pi(bits) * half_turn * by_arb(acb_rgamma, a.with_bits(bits)) * by_arb(acb_rgamma, c.with_bits(bits));
  const ComplexBall wave = exp((Ball::pi(bits) * between + by_arb(acb_log, x)) * (2 * a - b) + z);
  return u_star(x, std::array{a, b, between - half_turn, c}) +
         factor * wave * u_star(x, std::array{1 - c, b, between, 1 - a});
}

ComplexBall u_star_slope(const ComplexBall& x, Parameters p) {
  const ComplexBall factor = p[0] * p[3] / (rotation_by(p[2], x.bits()) * x * x);
  return factor.is_zero() ? factor : factor * u_star(x, std::array{p[0] + 1, p[1], p[2], p[3] + 1});
}

constexpr Solution u_star_solution{.value = on_ball<u_star>,
                                   .slope = on_ball<u_star_slope>,
                                   .equation =
                                       [](Parameters p) {
                                         return Equation{.power = 2,
                                                         .first = {0, p[1] - 2 * p[0], -rotation_by(p[2], p[2].bits())},
                                                         .zeroth = {p[0] * p[3]}};
                                       },
                                   .cuts = negative_axis,
                                   .at_infinity = &u_star_form};

/// A function at exp(pi·spin)·x, as an abbreviation for other records.
Function wave(std::string_view name, const std::vector<Argument>& parameters, Formula formula) {
  Function function{.name = name, .arguments = parameters, .stands_for = formula, .part_of = "hyperu"};
  function.arguments.insert(function.arguments.end(), {{"spin"}, {"x"}});
  return function;
}

}  // namespace

Family amplitude_family() {
  return {
      {.name = "u_star",
       .arguments = {{"a"}, {"b"}, {"turn"}, {"x"}},
       .also_given = {"a - b + 1"},
       .part_of = "hyperu",
       .value = on_ball<u_star>,
       .on_box = solution_on_box<u_star_solution>,
       .series = solution_series<u_star_solution>,
       .cuts = negative_axis,
       .poles = "x",
       .real = Realness::on_real_axis,
       .real_axis = {{"0", "u_star(a, b, turn + i, -x)"}, {}},
       .derivative = "a*(a - b + 1)*exp(-pi*turn)/x^2*u_star(a + 1, b, turn, x)",
       .residues = {.factor = "exp(pi*turn*a)*x^a", .gap = "1 - b", .a = {"a"}},
       .stokes = "u_star(a, b, turn - 2*side*i, x) + 2*pi*side*i*rgamma_pair(a, a - b + 1)*x^(2*a - b)*"
                 "exp(pi*(turn - side*i)*(2*a - b) + exp(pi*turn)*x)*u_star(b - a, b, turn - side*i, x)",
       .power_series = {.power = -1,
                        .ratio = "(1 - a - k)*(a - b + k)/k*exp(-pi*turn)",
                        .ends_at = {"-a", "b - a - 1"},
                        .remainder = divergent_remainder<u_star_form>}},
      // In the form in which resonances are seen to cancel.
      {.name = "rgamma_pair",
       .arguments = {{"a"}, {"c"}},
       .cases = {{"a + c - 1", Case::Is::zero, "sin(pi*a)/pi"}},
       .stands_for = "rgamma(a)*rgamma(c)",
       .part_of = "gamma"},
      // U, the upper incomplete gamma function, K, I and Y.
      wave("u_wave", {{"a"}, {"b"}}, "exp(-pi*spin*a)*x^-a*u_star(a, b, spin, x)"),
      wave("gamma_wave", {{"s"}}, "exp(pi*spin*(s - 1))*exp(-exp(pi*spin)*x)*x^(s - 1)*u_star(1, 1 + s, spin, x)"),
      wave("k_wave", {{"nu"}},
           "sqrt(pi/2)*exp(-pi*spin/2)*exp(-exp(pi*spin)*x)/sqrt(x)*u_star(nu + 1/2, 2*nu + 1, spin, 2*x)"),
      wave("i_wave", {{"nu"}}, "i/pi*(k_wave(nu, spin + i, x) - exp(-i*pi*nu)*k_wave(nu, spin, x))"),
      wave("y_wave", {{"nu"}},
           "-(exp(-i*pi*nu/2)*k_wave(nu, spin - i/2, x) + exp(i*pi*nu/2)*k_wave(nu, spin + i/2, x))/pi"),
  };
}

}  // namespace oscquad::detail::facts
