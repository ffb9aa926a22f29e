#include "arb_peer.hpp"

#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "ball/arb_special.hpp"
#include "bench.hpp"

namespace oscquad::bench {
namespace {

void plane_wave(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits) {
  acb_exp(f, x, bits);
  acb_set(g, x);
}

void monotone(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits) {
  acb_one(f);
  acb_mul_2exp_si(g, x, -1);
  acb_sin_pi(g, g, bits);
  acb_addmul_ui(g, x, 2, bits);
  acb_div_ui(g, g, 3, bits);
}

void quadratic(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits) {
  acb_sqr(g, x, bits);
  acb_add_ui(g, g, 1, bits);
  acb_cos(f, x, bits);
  acb_div(f, f, g, bits);
  acb_sqr(g, x, bits);
}

void cubic(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits) {
  acb_one(f);
  acb_cube(g, x, bits);
}

void periodic(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits) {
  acb_add_ui(f, x, 1, bits);
  acb_inv(f, f, bits);
  acb_cos(g, x, bits);
}

void shifted_quadratic(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits) {
  acb_add_ui(f, x, 1, bits);
  acb_mul(g, f, x, bits);
  acb_inv(f, f, bits);
}

constexpr std::array contour_cases{Case{"exp(x)", "x", 0, 1, plane_wave},
                                   Case{"1/(1+x)", "x^2+x", 0, 1, shifted_quadratic}};

constexpr std::array cases{
    Case{"exp(x)", "x", 0, 1, plane_wave},           Case{"1", "(sin(pi*x/2)+2*x)/3", 0, 1, monotone},
    Case{"cos(x)/(1+x^2)", "x^2", -1, 1, quadratic}, Case{"1", "x^3", 0, 1, cubic},
    Case{"1/(1+x)", "cos(x)", 0, 10, periodic},
};

struct Context {
  const Case* sample;
  Ball kappa;
  ComplexBall phase;
};

int integrand(acb_ptr value, acb_srcptr x, void* data, slong /*order*/, slong bits) {
  Context& context = *static_cast<Context*>(data);
  acb_ptr phase = context.phase.raw();
  context.sample->evaluate(value, phase, x, bits);
  acb_mul_arb(phase, phase, context.kappa.raw(), bits);
  acb_mul_onei(phase, phase);
  acb_exp(phase, phase, bits);
  acb_mul(value, value, phase, bits);
  return 0;
}

ComplexBall arb_integral(const Case& sample, double kappa, const Ball& size, long goal_bits, long bits, Route route) {
  acb_calc_integrate_opt_t options;
  acb_calc_integrate_opt_init(options);
  options->eval_limit = WORD_MAX / 2;
  options->depth_limit = 1'000'000;
  Ball tolerance;
  tolerance.add_error(ldexp(size, -goal_bits));
  Context context{&sample, Ball{kappa}, {}};
  std::vector<ComplexBall> corners{sample.from, sample.to};
  if (route == Route::hand_made) {
    corners.insert(corners.begin() + 1, {ComplexBall{sample.from, Ball{0.25}}, ComplexBall{sample.to, Ball{0.25}}});
  }
  ComplexBall value{0, bits};
  for (std::size_t k = 1; k < corners.size(); ++k) {
    ComplexBall part;
    acb_calc_integrate(part.raw(), integrand, &context, corners[k - 1].raw(), corners[k].raw(), goal_bits,
                       arb_radref(tolerance.raw()), options, bits);
    value += part;
  }
  return value;
}

}  // namespace

std::span<const Case> benchmark_set() { return cases; }
std::span<const Case> contour_set() { return contour_cases; }

double arb_time(const Case& sample, double kappa, long digits, const ComplexBall& ours, Route route) {
  constexpr long guard_step = 8;
  constexpr long most_guard_bits = 64;
  const Ball size = abs(ours);
  const long digit_bits = std::lround(std::ceil(static_cast<double>(digits) * std::log2(10)));
  const long kappa_bits = std::lround(std::log2(kappa));
  for (long guard = 0; guard <= most_guard_bits; guard += guard_step) {
    // Arb's tolerance holds for each of some kappa pieces. The phase and the cancellation each cost log2(kappa) bits.
    const long goal_bits = digit_bits + (route == Route::axis ? kappa_bits : 0) + guard;
    ComplexBall value;
    const double seconds = best_time(
        [&] { value = arb_integral(sample, kappa, size, goal_bits, goal_bits + kappa_bits + guard_step, route); });
    if (!value.overlaps(ours)) throw std::runtime_error{std::string{"Arb disagrees for the phase "} + sample.phase};
    if (value.rad() * pow(Ball{10}, digits) <= size) return seconds;
  }
  throw std::runtime_error{std::string{"Arb misses the goal for the phase "} + sample.phase};
}

}  // namespace oscquad::bench
