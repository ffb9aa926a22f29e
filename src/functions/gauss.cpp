// Gauss's hypergeometric function, and the polynomials that are cases of it.
// gauss_turned(a, b, c, turn, x) is hyp2f1 at 1 - exp(pi·turn)·x, continued across its cut.

#include <array>

#include "functions/cauchy.hpp"
#include "functions/solution.hpp"

namespace oscquad::detail::facts {
namespace {

ComplexBall gauss_with(const ComplexBall& a, const ComplexBall& b, const ComplexBall& c, const ComplexBall& z,
                       int flags) {
  ComplexBall value{0, z.bits()};
  acb_hypgeom_2f1(value.raw(), a.raw(), b.raw(), c.raw(), z.raw(), flags, z.bits());
  return value;
}

int flag_if_whole(const ComplexBall& difference, int flag) { return acb_is_int(difference.raw()) != 0 ? flag : 0; }

/// The parameters end with a - b and c - a - b, by which Arb is told of the cases that need a limit.
ComplexBall gauss(const ComplexBall& z, Parameters p) {
  return gauss_with(p[0], p[1], p[2], z,
                    flag_if_whole(p[p.size() - 2], ACB_HYPGEOM_2F1_AB) + flag_if_whole(p.back(), ACB_HYPGEOM_2F1_ABC));
}

/// Proof: docs/proofs.md, "across-a-cut".
ComplexBall gauss_turned(const ComplexBall& x, Parameters p) {
  const long bits = x.bits();
  const ComplexBall w = rotation_by(p[3], bits) * x;
  const long sheet = sheet_of(x, p[3], w).value_or(2);
  if (std::abs(sheet) > 1 || !(abs(p[3]) <= 1)) return ComplexBall::indeterminate();
  ComplexBall principal = gauss(1 - w, p);
  if (sheet == 0) return principal;
  const ComplexBall& gap = p.back();
  const auto rgamma = [&](const ComplexBall& a) { return by_arb(acb_rgamma, a.with_bits(bits)); };
  const int flags =
      ACB_HYPGEOM_2F1_REGULARIZED + flag_if_whole(p[4], ACB_HYPGEOM_2F1_AB) + flag_if_whole(p[2], ACB_HYPGEOM_2F1_ABC);
  const ComplexBall jump = times_i(2 * Ball::pi(bits)) * rgamma(p[0]) * rgamma(p[1]) / rgamma(p[2]) * raised(-w, gap) *
                           gauss_with(p[2] - p[0], p[2] - p[1], gap + 1, w, flags);
  return principal - jump * sheet;
}

/// The derivative in the argument of hyp2f1.
template <ComplexBall (*Value)(const ComplexBall&, Parameters)>
ComplexBall gauss_slope(const ComplexBall& z, Parameters p) {
  std::vector<ComplexBall> next{p.begin(), p.end()};
  for (std::size_t k = 0; k < 3; ++k) next[k] += 1;
  next.back() -= 1;
  const ComplexBall factor = p[0] * p[1] / p[2];
  return factor.is_zero() ? factor : factor * Value(z, next);
}

ComplexBall turned_slope(const ComplexBall& x, Parameters p) {
  return -rotation_by(p[3], x.bits()) * gauss_slope<gauss_turned>(x, p);
}

constexpr Solution gauss_solution{
    .value = on_ball<gauss>,
    .slope = on_ball<gauss_slope<gauss>>,
    .equation =
        [](Parameters p) {
          return Equation{.power = 1, .bend = 1, .first = {p[2], -(p[0] + p[1] + 1)}, .zeroth = {-p[0] * p[1]}};
        },
    .cuts = right_of_one,
    .at_origin = [](Parameters p) { return Hypergeometric{{p[0], p[1]}, {p[2]}}; }};

constexpr Solution gauss_polynomial{gauss_solution.value, gauss_solution.slope, gauss_solution.equation, no_cuts,
                                    gauss_solution.at_origin};

constexpr Solution turned_solution{.value = on_ball<gauss_turned>,
                                   .slope = on_ball<turned_slope>,
                                   .equation =
                                       [](Parameters p) {
                                         const ComplexBall bend = rotation_by(p[3], p[3].bits());
                                         return Equation{.power = 1,
                                                         .bend = bend,
                                                         .first = {1 - p[5], -(p[0] + p[1] + 1) * bend},
                                                         .zeroth = {-p[0] * p[1] * bend}};
                                       },
                                   .cuts = negative_axis};

/// The equation is singular at 1, where a polynomial is not. So nearer to 1 it is written as one in 1 - x.
Series polynomial_coefficients(const ComplexBall& box, Parameters p, long length) {
  const auto plain = [length](const ComplexBall& z, Parameters parameters) {
    if (length > 1) return solution_coefficients(gauss_polynomial, z, parameters, length);
    Series value;
    value.set_coefficient(0, enclose_solution(gauss_polynomial, z, parameters));
    return value;
  };
  const long bits = box.bits();
  const ComplexBall lower = 1 - p.back();
  const bool is_degenerate = !lower.real().is_positive() && acb_contains_int(lower.raw()) != 0;
  if (!(box.real().mid() > Ball{0.5}) || is_degenerate) return plain(box, p);
  const auto rising = [&](const ComplexBall& a) {
    ComplexBall product{0, bits};
    acb_hypgeom_rising_ui_rec(product.raw(), a.raw(), static_cast<ulong>(natural_above(-p[0].real())),
                              bits + Ball::default_bits);
    return product;
  };
  const ComplexBall factor = rising(p[2] - p[1]) / rising(p[2]);
  Series result;
  compose_taylor(result, plain(1 - box, std::array{p[0], p[1], lower, p[3], 1 - p[2]}),
                 affine_series(-1, shifted_identity(0), 0, bits), length, bits);
  return affine_series(factor, result, 0, bits);
}

ComplexBall legendre(const ComplexBall& z, Parameters n) {
  ComplexBall value{0, z.bits()};
  acb_hypgeom_legendre_p(value.raw(), n[0].raw(), ComplexBall{}.raw(), z.raw(), 0, z.bits());
  return value;
}

}  // namespace

Family gauss_family() {
  return {
      {.name = "hyp2f1",
       .foreign_names = {"hypergeometric2f1"},
       .arguments = {order("a"), order("b"), order("c"), {"x"}},
       .also_given = {"a - b", "c - a - b"},
       .cases = {{"-c", Case::Is::natural, "inf"},
                 {"-a", Case::Is::natural, "gauss_polynomial(a, b, c, x)"},
                 {"-b", Case::Is::natural, "gauss_polynomial(b, a, c, x)"},
                 {"a - c", Case::Is::natural, "(1 - x)^(c - a - b)*gauss_polynomial(c - a, c - b, c, x)"},
                 {"b - c", Case::Is::natural, "(1 - x)^(c - a - b)*gauss_polynomial(c - b, c - a, c, x)"}},
       .value = on_ball<gauss>,
       .on_box = solution_on_box<gauss_solution>,
       .series = solution_series<gauss_solution>,
       .cuts = right_of_one,
       .poles = "1 - x",
       .real = Realness::on_real_axis,
       .real_axis = {{"1"}, {.side = -1}},
       .across_cut = {"x - 1", "gauss_turned(a, b, c, -side*i, x - 1)"},
       .derivative = "a*b/c*hyp2f1(a + 1, b + 1, c + 1, x)",
       .exact_values = {{0, "1"}},
       .near_singularities = {"gauss_turned(a, b, c, 0, 1 - x)"},
       .at_infinity = {"gauss_turned(a, b, c, 0, 1 - x)"}},
      {.name = "gauss_polynomial",
       .arguments = {{"a"}, {"b"}, {"c"}, {"x"}},
       .also_given = {"a - b", "c - a - b"},
       .cases = {{"a*b", Case::Is::zero, "1"}},
       .part_of = "hyp2f1",
       .printing = Printing::as_whole,
       .value = on_ball<gauss>,
       .on_box = first_coefficient<polynomial_coefficients>,
       .series = composed<polynomial_coefficients>,
       .cuts = no_cuts,
       .poles = no_poles,
       .real = Realness::on_real_axis,
       .derivative = "a*b/c*gauss_polynomial(a + 1, b + 1, c + 1, x)",
       .power_series = {.power = 1, .ratio = "(a + k - 1)*(b + k - 1)/(c + k - 1)/k", .ends_at = {"-a"}}},
      {.name = "gauss_turned",
       .arguments = {{"a"}, {"b"}, {"c"}, {"turn"}, {"x"}},
       .also_given = {"a - b", "c - a - b"},
       .part_of = "hyp2f1",
       .value = on_ball<gauss_turned>,
       .on_box = solution_on_box<turned_solution>,
       .series = solution_series<turned_solution>,
       .cuts = negative_axis,
       .poles = "x*(1 + x)",
       .real = Realness::on_real_axis,
       .real_axis = {{"0", unknown_here}, {}},
       .derivative = "-exp(pi*turn)*a*b/c*gauss_turned(a + 1, b + 1, c + 1, turn, x)",
       .residues = {.factor = "gamma(c)", .gap = "c - a - b", .a = {"a", "b"}},
       // Pfaff's transformation.
       .far = {"exp(-pi*(turn + spin)*a)*x^-a*gauss_turned(a, c - b, c, -turn - spin, 1/x)"}},
      {.name = "legendre_p",
       .sympy_name = "legendre",
       .arguments = {order("n"), {"x"}},
       .cases = {{"n", Case::Is::natural, "gauss_polynomial(-n, n + 1, 1, (1 - x)/2)"}},
       .stands_for = "hyp2f1(-n, n + 1, 1, (1 - x)/2)",
       .value = on_ball<legendre>},
      {.name = "chebyshev_t",
       .foreign_names = {"chebyt"},
       .sympy_name = "chebyshevt",
       .arguments = {order("n"), {"x"}},
       .stands_for = "hyp2f1(-n, n, 1/2, (1 - x)/2)",
       .value = on_ball<acb_hypgeom_chebyshev_t>},
  };
}

}  // namespace oscquad::detail::facts
