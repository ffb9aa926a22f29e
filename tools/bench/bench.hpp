#pragma once
// To add a benchmark, write a function like those below in a file of its own, and list it in main.cpp.

#include <functional>
#include <string>
#include <vector>

namespace oscquad::bench {

struct Settings {
  /// Leaves out the runs of a peer that take seconds.
  bool quick = false;
};

/// What a shell command prints. Throws if it fails.
[[nodiscard]] std::string output_of(const std::string& command);

/// The least time of repeated runs, in seconds. Slow work runs once.
[[nodiscard]] double best_time(const std::function<void()>& work);

/// The least `seconds` that the command reports over several fresh processes. `arguments` is read by a shell.
[[nodiscard]] double cold_time(const std::string& arguments);

[[nodiscard]] double geometric_mean(const std::vector<double>& values);

/// Each prints a table, and throws if a result is wrong.
void certified(const Settings& settings);
void contour(const Settings& settings);
void scaling(const Settings& settings);
void plot(const Settings& settings);
void digits(const Settings& settings);
void special(const Settings& settings);
void automatic(const Settings& settings);
void automatic_precise(const Settings& settings);
void sweep(const Settings& settings);
void rows(const Settings& settings);

}  // namespace oscquad::bench
