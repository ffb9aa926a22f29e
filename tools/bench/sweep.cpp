#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <oscquad/rules/sweep.hpp>
#include <random>
#include <stdexcept>
#include <vector>

#include "bench.hpp"
#include "qawo.hpp"
#include "rules/sweep/dispatch.hpp"

namespace oscquad::bench {
namespace {

constexpr double sweep_tolerance = 1e-12;
constexpr double least = 10;
constexpr double most = 1e6;
constexpr std::size_t usual_count = 100'000;
constexpr std::string_view sweep_row = "{:<14} {:<9} {:>6} {:>8} {:>9} {:>8} {:>9} {:>8} {:>6} {:>10} {:>10}\n";

enum class Spacing : std::uint8_t { linear, logarithmic, shuffled };

std::vector<double> kappas_of(Spacing spacing, std::size_t count) {
  std::vector<double> kappas(count);
  for (std::size_t k = 0; k < count; ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(count - 1);
    kappas[k] = spacing == Spacing::linear ? std::lerp(least, most, share) : least * std::pow(most / least, share);
  }
  if (spacing == Spacing::shuffled) std::ranges::shuffle(kappas, std::mt19937{1});
  return kappas;
}

/// Planning is included.
double sweep_time(const rules::Problem<double>& integral, const std::vector<double>& kappas,
                  std::vector<SweepValue>& values, std::size_t threads = 1) {
  return best_time(
      [&] { rules::SweepPlan{integral, least, most, {.tol = sweep_tolerance}}.apply(kappas, values, threads); });
}

struct Sampled {
  double our_error = 0;
  double their_error = 0;
  /// For one value.
  double their_time = 0;
};

/// The peer's time and both errors, on evenly spread members of the list.
template <class F>
Sampled sample_peer(const char* amplitude, const std::vector<double>& kappas, const std::vector<SweepValue>& values) {
  constexpr std::size_t samples = 100;
  std::vector<Qawo<F>> peers;
  Sampled sampled;
  const auto index = [&](std::size_t j) { return (2 * j + 1) * kappas.size() / (2 * samples); };
  const auto goal = [&](std::size_t j) { return sweep_tolerance * std::abs(values[index(j)].value); };
  for (std::size_t j = 0; j < samples; ++j) {
    const double kappa = kappas[index(j)];
    const Problem problem{.amplitude = amplitude, .kappa = kappa};
    peers.push_back(fitted_qawo<F>(kappa, goal(j)));
    sampled.our_error = std::max(sampled.our_error, relative_error(values[index(j)].value, problem));
    sampled.their_error = std::max(sampled.their_error, relative_error(peers.back()(kappa, goal(j)), problem));
  }
  sampled.their_time = best_time([&] {
                         for (std::size_t j = 0; j < samples; ++j) peers[j](kappas[index(j)], goal(j));
                       }) /
                       samples;
  return sampled;
}

template <class F>
void compare_sweep(const char* amplitude, F f) {
  const rules::Problem<double> integral{.amplitude = f};
  const rules::SweepPlan plan{integral, least, most, {.tol = sweep_tolerance}};
  for (const auto& [spacing, name] :
       {std::pair{Spacing::linear, "linear"}, {Spacing::logarithmic, "log"}, {Spacing::shuffled, "shuffled"}}) {
    const std::vector<double> kappas = kappas_of(spacing, usual_count);
    std::vector<SweepValue> values(usual_count);
    const double whole = sweep_time(integral, kappas, values) / usual_count;
    const double applied = best_time([&] { plan.apply(kappas, values); }) / usual_count;
    const double whole_on_two = sweep_time(integral, kappas, values, 2) / usual_count;
    const double applied_on_two = best_time([&] { plan.apply(kappas, values, 2); }) / usual_count;
    const Sampled sampled = sample_peer<F>(amplitude, kappas, values);
    if (!std::ranges::all_of(values, &SweepValue::converged) || !(sampled.our_error <= sweep_tolerance)) {
      throw std::runtime_error{fmt::format("the sweep of {} missed its tolerance", amplitude)};
    }
    const auto fixed = [](double x) { return fmt::format("{:.1f}", x); };
    fmt::print(sweep_row, amplitude, name, plan.evaluations(), fixed(1e9 * whole), fixed(1e9 * applied),
               fmt::format("{:.0e}", sampled.our_error), fmt::format("{:.0f}", 1e9 * sampled.their_time),
               fmt::format("{:.0e}", sampled.their_error), fmt::format("{:.0f}", sampled.their_time / whole),
               fmt::format("{:.2f}", whole / whole_on_two), fmt::format("{:.2f}", applied / applied_on_two));
  }
}

void grow_the_list() {
  const rules::Problem<double> integral{.amplitude = [](double x) { return std::log(x); }};
  const rules::SweepPlan plan{integral, least, most};
  for (const std::size_t count : {usual_count, 10 * usual_count}) {
    const std::vector<double> kappas = kappas_of(Spacing::linear, count);
    std::vector<SweepValue> values(count);
    const double seconds = best_time([&] { plan.apply(kappas, values); });
    fmt::print("log(x), {} values: {:.2f} ms to apply; a plan of {} kB and results of {} kB\n", count, 1e3 * seconds,
               plan.bytes() / 1000, count * sizeof(SweepValue) / 1000);
  }
}

void grow_the_stationary_points() {
  const std::vector<double> kappas = kappas_of(Spacing::linear, usual_count / 10);
  std::vector<SweepValue> values(kappas.size());
  for (const int points : {10, 100}) {
    const rules::Problem<double> integral{.amplitude = [](double x) { return 1 / (1 + x); },
                                          .phase = [](auto x) { return cos(x); },
                                          .from = 1,
                                          .to = 1 + points * std::numbers::pi};
    const double planned = best_time([&] { rules::SweepPlan{integral, least, most}; });
    const rules::SweepPlan plan{integral, least, most};
    const double applied = best_time([&] { plan.apply(kappas, values); });
    fmt::print("g = cos(x), {} stationary points: {:.1f} ms to plan, {:.0f} ns a value, a plan of {} kB\n", points,
               1e3 * planned, 1e9 * applied / static_cast<double>(kappas.size()), plan.bytes() / 1000);
  }
}

}  // namespace

void sweep(const Settings& /*settings*/) {
  fmt::print("{} values of kappa in [{:g}, {:g}], with {}. `ns` is for one value, planning included.\n", usual_count,
             least, most, detail::sweep::instruction_sets().front().name);
  fmt::print(sweep_row, "f", "spacing", "evals", "ns", "apply ns", "error", "QAWO ns", "error", "ratio", "2 threads",
             "apply only");
  compare_sweep("exp(x)", [](double x) { return std::exp(x); });
  compare_sweep("1/(1+25*x^2)", [](double x) { return 1 / (1 + 25 * x * x); });
  compare_sweep("x^(-1/2)", [](double x) { return 1 / std::sqrt(x); });
  compare_sweep("log(x)", [](double x) { return std::log(x); });
  grow_the_list();
  grow_the_stationary_points();
}

}  // namespace oscquad::bench
