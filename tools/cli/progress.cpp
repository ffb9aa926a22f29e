#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <utility>

namespace oscquad::cli {

Progress::Progress(std::string label, std::size_t total) : label_{std::move(label)}, total_{total} {
  if (isatty(STDERR_FILENO) != 0) painter_ = std::jthread{[this](const std::stop_token& stop) { keep_drawing(stop); }};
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

void Progress::keep_drawing(const std::stop_token& stop) {
  constexpr std::chrono::milliseconds redraw_interval{100};
  std::condition_variable_any sleep;
  std::unique_lock lock{mutex_};
  while (!sleep.wait_for(lock, stop, redraw_interval, [&] { return stop.stop_requested(); })) {
    if (Clock::now() < next_draw_) continue;
    const std::string count = total_ == 0 ? fmt::format("{}, ", done_) : fmt::format("{} of {}, ", done_, total_);
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start_).count();
    // The cursor goes back to the margin, so that a message covers the line.
    std::fputs(fmt::format("\r{}: {}{} s{}\033[K\r", label_, total_ == 1 ? "" : count, seconds, remark_).c_str(),
               stderr);
    visible_ = true;
  }
  lock.unlock();
  clear();
}

}  // namespace oscquad::cli
