#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <limits>
#include <stdexcept>

#include "bench.hpp"

namespace oscquad::bench {

std::string output_of(const std::string& command) {
  std::FILE* const pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error{"cannot run " + command};
  std::string text;
  std::array<char, BUFSIZ> buffer{};
  while (std::fgets(buffer.data(), buffer.size(), pipe) != nullptr) text += buffer.data();
  if (pclose(pipe) != 0) throw std::runtime_error{"this failed: " + command};
  return text;
}

double best_time(const std::function<void()>& work) {
  using Clock = std::chrono::steady_clock;
  constexpr double budget = 0.1;
  double best = std::numeric_limits<double>::infinity();
  for (double total = 0; total < budget;) {
    const auto start = Clock::now();
    work();
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    best = std::min(best, seconds);
    total += seconds;
  }
  return best;
}

double cold_time(const std::string& arguments) {
  constexpr int runs = 5;
  const std::string key = "\"seconds\":";
  double best = std::numeric_limits<double>::infinity();
  for (int run = 0; run < runs; ++run) {
    const std::string json = output_of("'" OSCQUAD_COMMAND "' " + arguments + " --json");
    best = std::min(best, std::stod(json.substr(json.find(key) + key.size())));
  }
  return best;
}

double geometric_mean(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

}  // namespace oscquad::bench
