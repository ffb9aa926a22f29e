#include <fmt/format.h>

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
constexpr std::string_view certified_row = "{:<15} {:<20} {:>5} {:>7} {:>9} {:>9} {:>9} {:>9} {:>9}\n";

struct Timing {
  Enclosure result;
  double warm = 0;
  double cold = 0;
};

Timing time_of(const Case& sample, const char* kappa, long digit_count) {
  const Problem problem{sample.amplitude, sample.phase, kappa, sample.from, sample.to};
  Timing timing;
  timing.warm = best_time([&] { timing.result = certify(problem, digit_count); });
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
  fmt::print(certified_row, sample.amplitude, sample.phase, kappa, ours.result.evaluations, milliseconds(ours.warm),
             milliseconds(ours.cold), peer[0], peer[1], peer[2]);
  return ours.warm;
}

}  // namespace

Enclosure certify(const Problem& problem, long digit_count) {
  Enclosure result = integrate(problem, {.digits = digit_count, .time_limit = 3600});
  if (result.status != Status::certified) {
    throw std::runtime_error{fmt::format("the phase {}: {}", problem.phase.to_string(), result.reason)};
  }
  return result;
}

void certified(const Settings& settings) {
  fmt::print(certified_row, "f", "g", "kappa", "evals", "warm ms", "cold ms", "Arb ms", "Arb/warm", "Arb/cold");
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

void digits(const Settings& settings) {
  constexpr std::string_view columns = "{:<15} {:<8} {:>5} {:>6} {:>7} {:>9}\n";
  fmt::print(columns, "f", "g", "kappa", "digits", "evals", "ms");
  const auto grow = [&](const char* amplitude, const char* phase, const char* kappa, long most) {
    for (const long count : {30, 100, 300, 1000, 3000, 10'000}) {
      if (count > (settings.quick ? 300 : most)) return;
      const Enclosure result = certify({amplitude, phase, kappa}, count);
      fmt::print(columns, amplitude, phase, kappa, count, result.evaluations, milliseconds(result.seconds));
    }
  };
  grow("exp(x)", "x", "1e6", 10'000);
  grow("cos(x)/(1+x^2)", "x^2", "1e12", 3000);
  grow("x^(-1/2)", "x^2", "1e7", 1000);
}

void contour(const Settings& /*settings*/) {
  constexpr std::string_view columns = "{:<8} {:<6} {:>8} {:>8} {:>9}\n";
  fmt::print(columns, "f", "g", "warm ms", "Arb ms", "Arb/warm");
  for (const Case& sample : contour_set()) {
    const Timing ours = time_of(sample, "1e12", goal_digits);
    const double peer = arb_time(sample, 1e12, goal_digits, ours.result.value, Route::hand_made);
    fmt::print(columns, sample.amplitude, sample.phase, milliseconds(ours.warm), milliseconds(peer),
               figure(peer / ours.warm));
  }
}

void scaling(const Settings& /*settings*/) {
  fmt::print("{:>17} {:>9} {:>14}\n", "stationary points", "warm ms", "ms for each");
  for (const long count : {20, 200, 2000}) {
    const Problem problem{1, sin(count * Expression::x()), "1e9", 0, "pi"};
    const double seconds = best_time([&] { static_cast<void>(certify(problem, goal_digits)); });
    fmt::print("{:>17} {:>9} {:>14}\n", count, milliseconds(seconds),
               milliseconds(seconds / static_cast<double>(count)));
  }
}

}  // namespace oscquad::bench
