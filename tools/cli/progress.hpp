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
  /// A total of zero is unknown.
  explicit Progress(std::string label, std::size_t total = 0) : label_{std::move(label)}, total_{total} {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  /// One more job is done.
  void advance() {
    const std::scoped_lock lock{mutex_};
    ++done_;
    if (!on_terminal_ || Clock::now() < next_draw_) return;
    const std::string of_total = total_ == 0 ? "" : " of " + std::to_string(total_);
    // The cursor goes back to the margin, so that a message covers the line.
    std::fprintf(stderr, "\r%s: %zu%s\033[K\r", label_.c_str(), done_, of_total.c_str());
    next_draw_ = Clock::now() + interval;
    visible_ = true;
  }

  /// Erases the line until the next `advance`. Call it before printing a result.
  void clear() {
    const std::scoped_lock lock{mutex_};
    if (!std::exchange(visible_, false)) return;
    std::fputs("\r\033[K", stderr);
    next_draw_ = Clock::now();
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
