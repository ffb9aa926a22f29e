#pragma once

#include <unistd.h>

#include <chrono>
#include <cstddef>
#include <cstdio>
#include <mutex>
#include <string>
#include <utility>

namespace oscquad::cli {

/// A line on standard error that counts finished jobs. It is silent unless that is a terminal, and erases itself.
/// Safe to use from several threads.
class Progress {
 public:
  Progress(std::string label, std::size_t total) : label_{std::move(label)}, total_{total} {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  /// One more job is done.
  void advance() {
    const std::scoped_lock lock{mutex_};
    ++done_;
    if (!on_terminal_ || Clock::now() < next_draw_) return;
    std::fprintf(stderr, "\r%s: %zu of %zu\033[K", label_.c_str(), done_, total_);
    next_draw_ = Clock::now() + interval;
    visible_ = true;
  }

  /// Erases the line until a later `advance`. Call it before printing a result.
  void clear() {
    const std::scoped_lock lock{mutex_};
    if (std::exchange(visible_, false)) std::fputs("\r\033[K", stderr);
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds interval{100};

  std::string label_;
  std::size_t total_;
  std::size_t done_ = 0;
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  bool visible_ = false;
  Clock::time_point next_draw_ = Clock::now() + interval;
  std::mutex mutex_;
};

}  // namespace oscquad::cli
