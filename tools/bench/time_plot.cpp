// Draws the time against kappa, for proved values beside Arb and for doubles beside QUADPACK.

#include <fmt/format.h>

#include <cmath>
#include <fstream>
#include <oscquad/rules/automatic.hpp>
#include <stdexcept>

#include "arb_peer.hpp"
#include "bench.hpp"
#include "plot/line_plot.hpp"
#include "qawo.hpp"

namespace oscquad::bench {
namespace {

constexpr int last_exponent = 12;

void add_point(svg::PlotSeries& series, int exponent, double seconds) {
  series.points.push_back({static_cast<double>(exponent), std::log10(seconds)});
}

void time_proved_values(svg::PlotSeries& ours, svg::PlotSeries& peer, int last_peer_exponent) {
  constexpr long digits = 30;
  for (int exponent = 0; exponent <= last_exponent; ++exponent) {
    std::vector<double> our_times;
    std::vector<double> peer_times;
    const double kappa = std::pow(10, exponent);
    for (const Case& sample : benchmark_set()) {
      const Problem problem{sample.amplitude, sample.phase, kappa, sample.from, sample.to};
      Enclosure result;
      our_times.push_back(best_time([&] { result = certify(problem, digits); }));
      if (exponent <= last_peer_exponent) peer_times.push_back(arb_time(sample, kappa, digits, result.value));
    }
    add_point(ours, exponent, geometric_mean(our_times));
    if (!peer_times.empty()) add_point(peer, exponent, geometric_mean(peer_times));
  }
}

void time_doubles(svg::PlotSeries& ours, svg::PlotSeries& peer) {
  constexpr double tolerance = 1e-12;
  const auto runge = [](double x) { return 1 / (1 + 25 * x * x); };
  for (int exponent = 0; exponent <= last_exponent; ++exponent) {
    const double kappa = std::pow(10, exponent);
    rules::AutomaticResult<double> result;
    add_point(ours, exponent, best_time([&] {
                result = rules::automatic({.amplitude = runge, .kappa = kappa, .from = 0, .to = 1}, {.tol = tolerance});
              }));
    const double goal = tolerance * std::hypot(result.value.re, result.value.im);
    auto qawo = fitted_qawo<std::remove_const_t<decltype(runge)>>(kappa, goal);
    add_point(peer, exponent, best_time([&] { qawo(kappa, goal); }));
  }
}

}  // namespace

void plot(const Settings& settings) {
  std::vector<svg::PlotSeries> series{{"integrate, 30 proved digits", {}, svg::Stroke::marked_line, 0},
                                      {"acb_calc_integrate", {}, svg::Stroke::dashed, 0},
                                      {"rule auto, double", {}, svg::Stroke::marked_line, 1},
                                      {"GSL's QAWO", {}, svg::Stroke::dashed, 1}};
  time_proved_values(series[0], series[1], settings.quick ? 3 : 5);
  time_doubles(series[2], series[3]);
  const std::string file = OSCQUAD_COMMAND "-time.svg";
  std::ofstream out{file};
  out << svg::to_svg({"Time for one integral", {"κ"}, {"seconds"}, series});
  if (!out.flush()) throw std::runtime_error{"cannot write " + file};
  fmt::print("wrote {}\n", file);
}

}  // namespace oscquad::bench
