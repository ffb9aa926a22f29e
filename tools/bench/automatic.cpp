#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <oscquad/rules/automatic.hpp>
#include <stdexcept>
#include <vector>

#include "bench.hpp"
#include "qawo.hpp"

namespace oscquad::bench {
namespace {

constexpr double tolerance = 1e-12;
constexpr std::string_view automatic_row = "{:<14} {:>6} {:>6} {:>8} {:>8} {:>6} {:>8} {:>8} {:>7}\n";

/// For work too short for the clock.
template <class Work>
double microseconds(const Work& work) {
  constexpr int batch = 20;
  return 1e6 / batch * best_time([&] {
           for (int k = 0; k < batch; ++k) work();
         });
}

template <class F>
void compare(const char* amplitude, F f, std::vector<double>& speedups) {
  for (const double kappa : {10.0, 1e3, 1e6}) {
    rules::AutomaticResult<double> ours;
    const double our_time = microseconds(
        [&] { ours = rules::automatic({.amplitude = f, .kappa = kappa, .from = 0, .to = 1}, {.tol = tolerance}); });
    const Problem problem{.amplitude = amplitude, .kappa = kappa};
    const double our_error = relative_error(ours.value, problem);
    if (ours.status != rules::AutomaticStatus::converged || !(our_error <= tolerance)) {
      throw std::runtime_error{fmt::format("{} at kappa {}: error {}", amplitude, kappa, our_error)};
    }
    const double goal = tolerance * std::hypot(ours.value.re, ours.value.im);
    Qawo<F> qawo = fitted_qawo<F>(kappa, goal);
    Complex<double> theirs;
    const double their_time = microseconds([&] { theirs = qawo(kappa, goal); });
    speedups.push_back(their_time / our_time);
    fmt::print(automatic_row, amplitude, fmt::format("{:g}", kappa), ours.evaluations, fmt::format("{:.2f}", our_time),
               fmt::format("{:.0e}", our_error), qawo.evaluations, fmt::format("{:.2f}", their_time),
               fmt::format("{:.0e}", relative_error(theirs, problem)), fmt::format("{:.1f}", speedups.back()));
  }
}

void count_on_the_papers_example() {
  const auto result = rules::automatic({.amplitude = [](double x) { return 1 / std::sqrt(x); },
                                        .phase = [](auto x) { return x * x; },
                                        .kappa = 1e7,
                                        .from = 0,
                                        .to = 1},
                                       {.tol = tolerance});
  const double error = relative_error(result.value, {.amplitude = "x^(-1/2)", .phase = "x^2", .kappa = "1e7"});
  if (!(error <= tolerance)) throw std::runtime_error{fmt::format("the paper's example: error {}", error)};
  fmt::print("x^(-1/2), x^2, kappa 1e7: {} evaluations for {:.0e}; the paper reports 724 for 4e-9\n",
             result.evaluations, error);
}

}  // namespace

void automatic(const Settings& /*settings*/) {
  fmt::print(automatic_row, "f", "kappa", "evals", "us", "error", "evals", "QAWO us", "error", "ratio");
  std::vector<double> speedups;
  compare("exp(x)", [](double x) { return std::exp(x); }, speedups);
  compare("1/(1+25*x^2)", [](double x) { return 1 / (1 + 25 * x * x); }, speedups);
  compare("x^(-1/2)", [](double x) { return 1 / std::sqrt(x); }, speedups);
  compare("log(x)", [](double x) { return std::log(x); }, speedups);
  fmt::print("geometric mean {:.1f}, least {:.1f}\n", geometric_mean(speedups), std::ranges::min(speedups));
  count_on_the_papers_example();
}

}  // namespace oscquad::bench
