#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <exception>
#include <string_view>

#include "bench.hpp"

namespace oscquad::bench {
namespace {

struct Benchmark {
  std::string_view name;
  std::string_view summary;
  void (*run)(const Settings&);
};

constexpr std::array benchmarks{
    Benchmark{"certified", "integrate beside acb_calc_integrate, at 30 digits on one thread", certified},
    Benchmark{"contour", "the same at kappa = 1e12, with Arb on the hand-made path 0, i/4, 1 + i/4, 1", contour},
    Benchmark{"scaling", "integrate as the stationary points multiply", scaling},
    Benchmark{"plot", "draws the time against kappa", plot},
    Benchmark{"digits", "integrate as the digits grow", digits},
    Benchmark{"special", "Bessel kernels as the frequency grows, and beside Arb and mpmath's quadosc", special},
    Benchmark{"automatic", "the automatic rule beside GSL's QAWO, in double at 1e-12", automatic},
    Benchmark{"precise", "the automatic rule beside Boost's Gauss-Kronrod, in quad and MPFR", automatic_precise},
    Benchmark{"sweep", "a sweep over kappa beside GSL's QAWO, on two threads, and at ten times the size", sweep},
    Benchmark{"rows", "integrate --input at 20 digits on two threads, and at ten times the rows", rows},
};

int usage() {
  fmt::print(stderr, "Usage: tools/bench/run [--quick] [NAME...]\n  --quick     leaves out the slow runs of peers\n");
  for (const Benchmark& benchmark : benchmarks) fmt::print(stderr, "  {:<11} {}\n", benchmark.name, benchmark.summary);
  return 2;
}

int run(std::vector<std::string_view> words) {
  const Settings settings{.quick = std::erase(words, "--quick") > 0};
  for (const std::string_view word : words) {
    if (std::ranges::count(benchmarks, word, &Benchmark::name) == 0) return usage();
  }
  for (const Benchmark& benchmark : benchmarks) {
    if (!words.empty() && std::ranges::count(words, benchmark.name) == 0) continue;
    fmt::print("== {}: {}\n", benchmark.name, benchmark.summary);
    benchmark.run(settings);
  }
  return 0;
}

}  // namespace
}  // namespace oscquad::bench

int main(int argc, char** argv) {
  try {
    return oscquad::bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    std::fputs("\n", stderr);
    return 1;
  }
}
