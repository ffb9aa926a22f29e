#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "arb_peer.hpp"
#include "bench.hpp"

namespace oscquad::bench {
namespace {

/// The cases take turns, while kappa rises from 1e1 to 1e9.
void write_rows(const std::string& path, std::span<const Case> samples, std::size_t count) {
  std::ofstream file{path};
  file << "f,g,kappa,from,to\n";
  for (std::size_t k = 0; k < count; ++k) {
    const Case& sample = samples[k % samples.size()];
    const double kappa = std::pow(10.0, 1 + 8 * static_cast<double>(k) / static_cast<double>(count - 1));
    file << fmt::format("{},{},{},{},{}\n", sample.amplitude, sample.phase, kappa, sample.from, sample.to);
  }
}

struct RunCost {
  double wall = 0;
  double processor = 0;
  double megabytes = 0;
};

RunCost cost_of_rows(std::span<const Case> samples, std::size_t count) {
  const std::string input = std::filesystem::temp_directory_path() / fmt::format("oscquad-rows-{}.csv", getpid());
  const std::string output = input + ".out";
  write_rows(input, samples, count);
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    execl(OSCQUAD_COMMAND, "oscquad", "integrate", "--input", input.c_str(), "--output", output.c_str(), "--digits",
          "20", "--threads", "2", nullptr);
    _exit(1);
  }
  int status = 0;
  rusage usage{};
  const bool is_certified = child > 0 && wait4(child, &status, 0, &usage) == child && status == 0;
  const double wall = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  std::filesystem::remove(input);
  std::filesystem::remove(output);
  if (!is_certified) throw std::runtime_error{"not every row was certified"};
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
  };
  return {wall, seconds(usage.ru_utime) + seconds(usage.ru_stime), static_cast<double>(usage.ru_maxrss) / 1024};
}

}  // namespace

void rows(const Settings& settings) {
  fmt::print("{:<14} {:>7} {:>8} {:>8} {:>8}\n", "integrals", "rows", "wall s", "CPU s", "peak MiB");
  for (const std::span<const Case> samples : {benchmark_set().first(1), benchmark_set()}) {
    const auto measure = [&](std::size_t count) {
      const RunCost cost = cost_of_rows(samples, count);
      fmt::print("{:<14} {:>7} {:>8.2f} {:>8.2f} {:>8.1f}\n", samples.size() == 1 ? "exp(x), x" : "benchmark set",
                 count, cost.wall, cost.processor, cost.megabytes);
      return cost;
    };
    const RunCost few = measure(10'000);
    if (settings.quick) continue;
    const RunCost many = measure(100'000);
    fmt::print("{:<14} {:>7} {:>8.2f} {:>8.2f} {:>8.2f}\n", "ratio", 10, many.wall / few.wall,
               many.processor / few.processor, many.megabytes / few.megabytes);
  }
}

}  // namespace oscquad::bench
