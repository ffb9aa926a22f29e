// The polylogarithm. polylog_turned(s, turn, x) continues it across its cut: from below for the turn i, and from above
// for -i. Proofs: docs/proofs.md, "polylogarithm".

#include <array>

#include "functions/cauchy.hpp"
#include "functions/hypergeometric.hpp"

namespace oscquad::detail::facts {
namespace {

/// The value just above the cut less that just below it, continued.
ComplexBall jump(const ComplexBall& z, const ComplexBall& s) {
  return times_i(2 * Ball::pi(z.bits())) * raised(by_arb(acb_log, z), s - 1) *
         by_arb(acb_rgamma, s.with_bits(z.bits()));
}

/// With a second parameter, it is the turned one.
ComplexBall polylog(const ComplexBall& z, Parameters p) {
  ComplexBall principal = by_arb(acb_polylog, p[0], z);
  if (p.size() == 1) return principal;
  const bool is_above = z.imag().is_positive();
  if (!is_above && !(z.imag() <= 0)) return ComplexBall::indeterminate();
  if (is_above != p[1].imag().is_positive()) return principal;
  return principal + jump(z, p[0]) * (is_above ? -1 : 1);
}

/// In log z, each derivative lowers the order by 1.
Series polylog_at_point(const ComplexBall& point, Parameters p, long length) {
  Series outer;
  if (point.is_zero()) {
    for (long k = 1; k < length; ++k) outer.set_coefficient(k, raised({k, point.bits()}, -p[0]));
    return outer;
  }
  const double smallness = std::min(std::max(-log2_estimate(point), 0.0), static_cast<double>(point.bits()));
  const ComplexBall z = point.with_bits(point.bits() + (length - 1) * (2 + std::lround(smallness)));
  std::vector<ComplexBall> lowered{p.begin(), p.end()};
  Ball factorial{1, z.bits()};
  for (long k = 0; k < length; factorial *= ++k, lowered[0] -= 1) {
    outer.set_coefficient(k, accurate_value(on_ball<polylog>, z, lowered) / factorial);
  }
  Series logarithm;
  acb_poly_log_series(logarithm.raw(), affine_series(1 / z, shifted_identity(0), 1, z.bits()).raw(), length, z.bits());
  Series result;
  compose_taylor(result, outer, logarithm, length, z.bits());
  return result;
}

/// `gap` bounds |1 - z·exp(-t)| from below along the path of t.
Ball by_integral(const ComplexBall& box, const ComplexBall& order, const Ball& gap) {
  if (!gap.is_positive()) return Ball::indeterminate();
  const long steps = natural_above(1 - order.real());
  const ComplexBall s = rounded(order, Ball::default_bits) + steps;
  const Ball size = size_bound(box);
  const Ball reach = min(size, exp(Ball{1}) * pow(log(max(size, 3)), s.real()));
  const auto gamma = [](const ComplexBall& z) { return abs(by_arb(acb_gamma, z)); };
  return (gamma(steps + 1) * gamma(s.real()) / gamma(s) * reach * pow(1 + 1 / gap.lower(), steps + 1)).upper();
}

Ball polylog_majorant(const ComplexBall& box, Parameters p) {
  const Ball height = abs(box.imag());
  const Ball left = box.real().lower();
  if (p.size() > 1 && left > 1 && height <= left) {
    const Ball detour = 10 * exp(Ball::pi(Ball::default_bits) / 2 * abs(p[0].imag()).with_bits(Ball::default_bits));
    return detour * by_integral(box, p[0], min(left - 1, Ball{0.7}));
  }
  if (p.size() > 1 && !height.is_positive()) return Ball::indeterminate();
  const Ball slant = height.is_positive() ? height.lower() / size_bound(box) : 0;
  Ball principal = by_integral(box, p[0], max(1 - max(box.real().upper(), 0), slant));
  if (p.size() == 1 || (box.imag() * p[1].imag()).is_negative()) return principal;
  return principal + size_bound(jump(box.with_bits(Ball::default_bits), p[0]));
}

constexpr Majorized majorized_polylog{polylog_at_point, polylog_majorant, true};

template <const Cuts& Cut>
ComplexBall enclose_polylog(const ComplexBall& box, Parameters p) {
  if (Cut.missed_by(box.raw())) return value_of(first_coefficient<by_majorant<majorized_polylog>>, box, p);
  return is_wide_box(box.raw()) ? ComplexBall::indeterminate() : polylog(box, p);
}

/// The part of Li_s(exp(x)) that is holomorphic at x = 0.
Series regular_polylog(const ComplexBall& box, Parameters p, long length) {
  constexpr long radius = 4;
  const auto taylor = [&](long count, long bits) {
    Series result;
    Ball factorial{1, bits};
    for (long k = 0; k < count; factorial *= ++k) {
      const ComplexBall s = p[0] - k;
      const auto digamma = [&](long n) { return by_arb(acb_digamma, {n, bits}); };
      const bool is_pole = (s - 1).is_zero();
      result.set_coefficient(k,
                             (is_pole ? digamma(k + 1) - digamma(1) : by_arb(acb_zeta, s.with_bits(bits))) / factorial);
    }
    return result;
  };
  const ComplexBall s = rounded(p[0], Ball::default_bits);
  const Series first = taylor(natural_above(s.real() + 1), Ball::default_bits);
  const Ball pi = Ball::pi(Ball::default_bits);
  const Ball rise = max(1 - s.real(), 1).upper();
  Ball bound =
      4 * pow(2 * pi, s.real() - 1) * exp(pi / 2 * abs(s.imag())) * abs(by_arb(acb_gamma, rise)) * pow(Ball{3}, rise);
  for (long k = 0; k < first.length(); ++k)
    bound += size_bound(first.coefficient(k, Ball::default_bits)) * pow(Ball{radius}, k);
  return coefficients_near_zero([&](long count) { return taylor(count, box.bits()); }, bound, radius, box, length);
}

/// -s·zeta(1 - s, x), with Hurwitz's zeta function.
ComplexBall hurwitz_tail(const ComplexBall& z, Parameters s) { return -s[0] * by_arb(acb_hurwitz_zeta, 1 - s[0], z); }

Ball hurwitz_remainder(long n, Parameters p, const Ball& least, const Ball& angle) {
  if (!(abs(angle) < 3)) return Ball::indeterminate();
  const ComplexBall s = rounded(p[0], Ball::default_bits);
  const long last = std::max({n, 2L, natural_above(s.real() + 1)});
  const Ball two_pi = 2 * Ball::pi(Ball::default_bits);
  // |s·(s - 1)···| with k factors, times 4/(2·pi)^k, bounds term k.
  Ball term = 4;
  Ball total;
  for (long k = 0; k <= last; ++k) {
    if (k > n) term /= least;
    if (k >= n) total += term;
    term *= size_bound(s - k) / (k < last ? two_pi : 1);
  }
  const Ball most = abs(angle).upper();
  const Ball excess = last - s.real();
  return (total + term * exp(2 * abs(s.imag()) * most) / (pow(cos(most / 2), excess + 1) * excess)).upper();
}

constexpr double near_one = 0.25;

}  // namespace

Family polylogarithm_family() {
  return {
      {.name = "polylog",
       .sympy_name = "polylog",
       .arguments = {order("s"), {"x"}},
       .cases = {{"s - 1", Case::Is::zero, "-log(1 - x)"}, {"s", Case::Is::zero, "x/(1 - x)"}},
       .value = on_ball<acb_polylog>,
       .on_box = on_ball<enclose_polylog<right_of_one>>,
       .series = composed<by_majorant<majorized_polylog>>,
       .cuts = right_of_one,
       .poles = "1 - x",
       .real = Realness::on_real_axis,
       .real_axis = {{"1"}, {.side = -1}},
       .across_cut = {"x - 1", "polylog_turned(s, -side*i, x)"},
       .exact_values = {{0, "0"}},
       .near_singularities = {"polylog_regular(s, log(x)) + gamma(1 - s)*(-log(x))^(s - 1)", 1 - near_one, 1 + near_one,
                              "polylog_regular(s, log(x)) - log(x)^(s - 1)*log(-log(x))/gamma(s)"},
       .at_infinity = {"polylog_inverted(s, 1/2 + log(-x)/(2*pi*i), x)"}},
      {.name = "polylog_turned",
       .arguments = {{"s"}, {"turn"}, {"x"}},
       .part_of = "polylog",
       .value = on_ball<polylog>,
       .on_box = on_ball<enclose_polylog<left_of_one>>,
       .series = composed<by_majorant<majorized_polylog>>,
       .cuts = left_of_one,
       .real = Realness::on_real_axis,
       .real_axis = {{"1", unknown_here}, {}},
       .near_singularities = {"polylog_regular(s, log(x)) + gamma(1 - s)*exp(pi*turn*(s - 1))*log(x)^(s - 1)",
                              1 - near_one, 1 + near_one,
                              "polylog_regular(s, log(x)) - log(x)^(s - 1)*(log(log(x)) + pi*turn)/gamma(s)"},
       .far = {"polylog_inverted(s, 1/2 + (log(x) + pi*turn)/(2*pi*i), x)", Far::Side::right}},
      {.name = "polylog_regular",
       .arguments = {{"s"}, {"x"}},
       .part_of = "polylog",
       .on_box = first_coefficient<regular_polylog>,
       .series = composed<regular_polylog>,
       .cuts = no_cuts,
       .real = Realness::on_real_axis,
       .exact_values = {{0, "zeta(s)"}}},
      {.name = "polylog_inverted",
       .arguments = {{"s"}, {"a"}, {"x"}},
       .stands_for = "-exp(i*pi*s)*polylog(s, 1/x) - (2*pi)^s*exp(i*pi*s/2)*rgamma(s + 1)*hurwitz_tail(s, a)",
       .part_of = "polylog"},
      {.name = "hurwitz_tail",
       .arguments = {{"s"}, {"x"}},
       .part_of = "polylog",
       .value = on_ball<hurwitz_tail>,
       .cuts = negative_axis,
       .real = Realness::on_real_axis,
       .power_series = {.power = -1,
                        .lead = "x^s",
                        .ratio = "(s + 1 - k)/k",
                        .weight = "bernoulli",
                        .ends_at = {"s"},
                        .remainder = hurwitz_remainder}},
  };
}

}  // namespace oscquad::detail::facts
