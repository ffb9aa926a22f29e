#pragma once

#include <chrono>
#include <condition_variable>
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
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// One more job is done.
  void advance();
  /// Words for the end of the line.
  void remark(std::string text);
  /// Erases the line for a moment. Call it before printing a result.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  void keep_drawing();

  std::string label_;
  std::string remark_;
  std::size_t total_;
  std::size_t done_ = 0;
  bool visible_ = false;
  bool has_ended_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_ + std::chrono::seconds{1};
  std::mutex mutex_;
  std::condition_variable ending_;
  std::thread painter_;
};

}  // namespace oscquad::cli
