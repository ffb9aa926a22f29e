#include "supervisor.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <mutex>
#include <thread>

#include "expression/constant.hpp"

namespace oscquad::cli {
namespace {

std::atomic<bool> work_left_behind = false;

/// Outlives the call if the thread does.
struct BestSoFar {
  std::mutex mutex;
  Enclosure result;
  detail::Watcher watcher;
};

}  // namespace

Enclosure integrate_on_time(const Problem& problem, const IntegrateOptions& options, const detail::Watcher& watcher) {
  const auto best = std::make_shared<BestSoFar>();
  best->watcher = watcher;
  std::packaged_task<Enclosure()> task{[problem, options, best] {
    return detail::integrate_watched(problem, options, [&](const Enclosure& better) {
      const std::scoped_lock lock{best->mutex};
      best->result = better;
      if (best->watcher) best->watcher(better);
    });
  }};
  std::future<Enclosure> outcome = task.get_future();
  std::thread worker{[task = std::move(task)]() mutable {
    task();
    flint_cleanup();
  }};
  constexpr double year = 3e7;
  const double patience = std::min(options.time_limit, year) + detail::winding_up_seconds + 0.2;
  if (outcome.wait_for(std::chrono::duration<double>{patience}) == std::future_status::ready) {
    worker.join();
    return outcome.get();
  }
  worker.detach();
  work_left_behind = true;
  const std::scoped_lock lock{best->mutex};
  best->watcher = nullptr;
  Enclosure result = best->result;
  result.seconds = patience;
  result.reason = std::string{result.status == Status::refused ? "the integral could not be enclosed: " : ""} +
                  "the time limit was reached in one long step, on the stretch from " + detail::describe(problem.from) +
                  " to " + detail::describe(problem.to);
  return result;
}

bool has_left_work_behind() { return work_left_behind; }

}  // namespace oscquad::cli
