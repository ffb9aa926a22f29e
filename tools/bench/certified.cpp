#include <fmt/core.h>

#include <array>
#include <map>
#include <oscquad/integrate.hpp>
#include <stdexcept>

#include "arb_peer.hpp"
#include "bench.hpp"

namespace oscquad::bench {
namespace {

constexpr long goal_digits = 30;
constexpr std::array kappas{"10", "100", "1000", "1e6", "1e30"};
constexpr std::string_view row = "{:<15} {:<20} {:>5} {:>7} {:>9} {:>9} {:>9} {:>9} {:>9}\n";

struct Timing {
  Enclosure result;
  double warm = 0;
  double cold = 0;
};

Timing time_of(const Case& sample, const char* kappa, long digit_count) {
  const Problem problem{sample.amplitude, sample.phase, kappa, sample.from, sample.to};
  const Goal goal{.digits = digit_count};
  Timing timing{.result = integrate(problem, goal)};
  if (timing.result.status != Status::certified) {
    throw std::runtime_error{fmt::format("{} at kappa {}: {}", sample.phase, kappa, timing.result.reason)};
  }
  timing.warm = best_time([&] { timing.result = integrate(problem, goal); });
  timing.cold = cold_time(fmt::format("integrate -f '{}' -g '{}' -k {} --from {} --to {} --digits {}", sample.amplitude,
                                      sample.phase, kappa, sample.from, sample.to, digit_count));
  return timing;
}

std::string figure(double value) { return fmt::format("{:.{}f}", value, value < 100 ? 2 : 0); }
std::string milliseconds(double seconds) { return figure(1000 * seconds); }

/// Arb's time over ours, for each case.
struct Speedups {
  std::vector<double> warm;
  std::vector<double> cold;
};

/// Prints one row, and returns the warm time.
double compare(const Case& sample, const char* kappa, const Settings& settings, Speedups& speedups) {
  const Timing ours = time_of(sample, kappa, goal_digits);
  std::array<std::string, 3> peer{"-", "-", "-"};
  if (std::stod(kappa) <= (settings.quick ? 1e3 : 1e6)) {
    const double seconds = arb_time(sample, std::stod(kappa), goal_digits, ours.result.value);
    speedups.warm.push_back(seconds / ours.warm);
    speedups.cold.push_back(seconds / ours.cold);
    peer = {milliseconds(seconds), figure(speedups.warm.back()), figure(speedups.cold.back())};
  }
  fmt::print(row, sample.amplitude, sample.phase, kappa, ours.result.evaluations, milliseconds(ours.warm),
             milliseconds(ours.cold), peer[0], peer[1], peer[2]);
  return ours.warm;
}

}  // namespace

void certified(const Settings& settings) {
  fmt::print(row, "f", "g", "kappa", "evals", "warm ms", "cold ms", "Arb ms", "Arb/warm", "Arb/cold");
  std::map<std::string, Speedups> speedups;
  std::string growth;
  for (const Case& sample : benchmark_set()) {
    std::map<std::string, double> warm;
    for (const char* kappa : kappas) warm[kappa] = compare(sample, kappa, settings, speedups[kappa]);
    growth.append(" ").append(figure(warm["1e30"] / warm["1e6"]));
  }
  fmt::print("\nArb's time over ours, by geometric mean:\n");
  for (const char* kappa : kappas) {
    const auto& [warm, cold] = speedups[kappa];
    if (warm.empty()) continue;
    fmt::print("  kappa {:>4}: {:>7} warm, {:>7} cold\n", kappa, figure(geometric_mean(warm)),
               figure(geometric_mean(cold)));
  }
  fmt::print("Warm time at 1e30 over that at 1e6, for each case:{}\n\n", growth);
}

void digits(const Settings& /*settings*/) {
  constexpr std::string_view columns = "{:>6} {:>7} {:>9} {:>9}\n";
  fmt::print(columns, "digits", "evals", "warm ms", "cold ms");
  for (const long count : {15, 50, 200, 1000}) {
    const Timing timing = time_of({"x^(-1/2)", "x^2", 0, 1, nullptr}, "1e7", count);
    fmt::print(columns, count, timing.result.evaluations, milliseconds(timing.warm), milliseconds(timing.cold));
  }
}

}  // namespace oscquad::bench
