#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace oscquad::cli {

Progress::Progress(std::string label, std::size_t total) : label_{std::move(label)}, total_{total} {
  if (isatty(STDERR_FILENO) != 0) painter_ = std::thread{[this] { keep_drawing(); }};
}

Progress::~Progress() {
  if (!painter_.joinable()) return;
  {
    const std::scoped_lock lock{mutex_};
    has_ended_ = true;
  }
  ending_.notify_one();
  painter_.join();
  clear();
}

void Progress::advance() {
  const std::scoped_lock lock{mutex_};
  ++done_;
}

void Progress::remark(std::string text) {
  const std::scoped_lock lock{mutex_};
  remark_ = std::move(text);
}

void Progress::clear() {
  const std::scoped_lock lock{mutex_};
  if (std::exchange(visible_, false)) std::fputs("\r\033[K", stderr);
  next_draw_ = std::max(next_draw_, Clock::now() + std::chrono::milliseconds{50});
}

void Progress::keep_drawing() {
  std::unique_lock lock{mutex_};
  while (!ending_.wait_for(lock, std::chrono::milliseconds{100}, [this] { return has_ended_; })) {
    if (Clock::now() < next_draw_) continue;
    const std::string count = total_ == 0 ? fmt::format("{}, ", done_) : fmt::format("{} of {}, ", done_, total_);
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start_).count();
    // The cursor goes back to the margin, so that a message covers the line.
    std::fputs(fmt::format("\r{}: {}{} s{}\033[K\r", label_, total_ == 1 ? "" : count, seconds, remark_).c_str(),
               stderr);
    visible_ = true;
  }
}

}  // namespace oscquad::cli
