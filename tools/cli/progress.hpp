#pragma once

#include <chrono>
#include <cstddef>
#include <mutex>
#include <string>
#include <thread>

namespace oscquad::cli {

/// A line on standard error that counts finished jobs and seconds. It is silent unless that is a terminal and the run
/// is long, and erases itself. Safe to use from several threads.
class Progress {
 public:
  /// A total of zero is unknown.
  explicit Progress(std::string label, std::size_t total = 0);

  /// One more job is done.
  void advance();
  /// Words for the end of the line.
  void remark(std::string text);
  /// Erases the line for a moment. Call it before printing a result.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  void keep_drawing(const std::stop_token& stop);

  std::string label_;
  std::string remark_;
  std::size_t total_;
  std::size_t done_ = 0;
  bool visible_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_ + std::chrono::seconds{1};
  std::mutex mutex_;
  /// Last, so that it ends before the rest.
  std::jthread painter_;
};

}  // namespace oscquad::cli
