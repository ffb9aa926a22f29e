#include <fmt/format.h>

#include <array>
#include <sstream>
#include <stdexcept>

#include "arb_peer.hpp"
#include "ball/arb_special.hpp"
#include "bench.hpp"

namespace oscquad::bench {
namespace {

constexpr long special_digits = 30;
constexpr long peer_frequency = 100'000;

struct Cost {
  ComplexBall value;
  double warm = 0;
  double cold = 0;
};

Cost cost_of(const std::string& integrand, const char* k, const char* to) {
  const Problem problem{.amplitude = Expression::parse(integrand, {{"k", k}}), .to = to};
  Cost cost;
  cost.warm = best_time([&] { cost.value = certify(problem, special_digits).value; });
  cost.cold = cold_time(fmt::format("integrate '{}' --param k={} --to {}", integrand, k, to));
  return cost;
}

void compare_frequencies() {
  constexpr std::string_view row = "{:<38} {:>4} {:>13} {:>13} {:>11} {:>11}\n";
  fmt::print(row, "integrand", "to", "ms at k = 1e3", "1e12", "warm ratio", "cold ratio");
  using Pair = std::pair<const char*, const char*>;
  for (const auto& [integrand, to] :
       {Pair{"exp(-x)*bessel_j(0,k*x)", "inf"}, Pair{"x*bessel_j(0,k*x)", "1"},
        Pair{"x*bessel_j(0,k*x)*bessel_j(1,2*k*x)", "1"}, Pair{"x*bessel_j(0,k*x)^2", "1"}}) {
    const Cost low = cost_of(integrand, "1e3", to);
    const Cost high = cost_of(integrand, "1e12", to);
    const auto figure = [](double value) { return fmt::format("{:.2f}", value); };
    fmt::print(row, integrand, to, figure(1000 * low.warm), figure(1000 * high.warm), figure(high.warm / low.warm),
               figure(high.cold / low.cold));
  }
}

/// Below its asymptotic range, Arb's J magnifies the radius of z by exp|z|. So the peer is given |J0'| <= exp|Im z|
/// there.
void hankel_kernel(acb_ptr f, acb_ptr g, acb_srcptr x, slong bits) {
  acb_zero(g);
  const ComplexBall z = ComplexBall{x, bits} * peer_frequency;
  const bool is_near = abs(z.mid()) < bits;
  ComplexBall value;
  acb_hypgeom_bessel_j(value.raw(), g, (is_near ? z.mid() : z).raw(), is_near ? 3 * bits : bits);
  if (is_near) value.add_error(abs(z - z.mid()) * exp(abs(z.imag())));
  acb_mul(f, value.raw(), x, bits);
}

void compare_with_arb() {
  const Case sample{"x*bessel_j(0,k*x)", "0", 0, 1, hankel_kernel};
  const Cost ours = cost_of(sample.amplitude, std::to_string(peer_frequency).c_str(), "1");
  const double seconds = arb_time(sample, peer_frequency, special_digits, ours.value);
  fmt::print("\n{} at k = {}: {:.2f} ms, Arb {:.1f} s, warm ratio {:.0f}, cold ratio {:.0f}\n", sample.amplitude,
             peer_frequency, 1000 * ours.warm, seconds, seconds / ours.warm, seconds / ours.cold);
}

void compare_with_quadosc() {
  constexpr std::string_view row = "{:<30} {:>7} {:>9} {:>10} {:>10} {:>10} {:>10}\n";
  fmt::print("\n");
  fmt::print(row, "tail", "ms", "quadosc", "warm ratio", "cold ratio", "our radius", "its error");
  for (const char* tail : {"bessel_j(0,x)", "x*bessel_j(0,x)/(1+x^2)", "x^(1/4)*bessel_j(1/3,x)",
                           "bessel_j(0,x)*bessel_j(1,x)", "airy_ai(-x)"}) {
    const Cost ours = cost_of(tail, "1", "inf");
    std::istringstream peer{
        output_of(fmt::format("'{0}/build/venv/bin/python' '{0}/tools/bench/quadosc.py' '{1}'", OSCQUAD_SOURCE, tail))};
    double seconds = 0;
    std::string text;
    peer >> seconds >> text;
    const Ball truth = certify({.amplitude = tail, .to = "inf"}, 2 * special_digits).value.real();
    Ball value{0, truth.bits()};
    if (arb_set_str(value.raw(), text.c_str(), truth.bits()) != 0) throw std::runtime_error{"quadosc gave " + text};
    const auto whole = [](double figure) { return fmt::format("{:.0f}", figure); };
    const auto relative = [&](const Ball& error) { return fmt::format("{:.0e}", abs(error / truth).to_double()); };
    fmt::print(row, tail, fmt::format("{:.1f}", 1000 * ours.warm), whole(1000 * seconds), whole(seconds / ours.warm),
               whole(seconds / ours.cold), relative(ours.value.rad()), relative(value - truth));
  }
}

}  // namespace

void special(const Settings& settings) {
  compare_frequencies();
  if (settings.quick) return;
  compare_with_arb();
  compare_with_quadosc();
}

}  // namespace oscquad::bench
