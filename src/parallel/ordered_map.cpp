#include "parallel/ordered_map.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <oscquad/detail/arb.hpp>
#include <thread>
#include <utility>
#include <vector>

#include "ball/interrupt.hpp"

namespace oscquad::detail {
namespace {

using Job = std::function<Delivery(std::size_t)>;

/// Workers that run ahead of the reader by at most the size of a ring of slots.
class Pipeline {
 public:
  Pipeline(std::size_t count, std::size_t window, const Job& job) : job_{&job}, end_{count}, slots_(window) {}
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  ~Pipeline() {
    {
      const std::scoped_lock lock{mutex_};
      end_ = 0;
    }
    room_.notify_all();
    for (std::thread& worker : workers_) worker.join();
  }

  void add_worker() {
    workers_.emplace_back([this, request = InterruptScope::inherited()] {
      const InterruptScope scope{request};
      work();
      flint_cleanup();  // Arb's caches are per thread.
    });
  }

  Delivery take() {
    std::unique_lock lock{mutex_};
    Delivery& slot = slots_[taken_ % slots_.size()];
    ready_.wait(lock, [&] { return slot != nullptr; });
    ++taken_;
    room_.notify_all();
    return std::exchange(slot, nullptr);
  }

 private:
  void work() {
    std::unique_lock lock{mutex_};
    while (true) {
      room_.wait(lock, [&] { return started_ >= end_ || started_ < taken_ + slots_.size(); });
      if (started_ >= end_) return;
      const std::size_t index = started_++;
      lock.unlock();
      Delivery delivery = attempt(index);
      lock.lock();
      slots_[index % slots_.size()] = std::move(delivery);
      ready_.notify_one();
    }
  }

  [[nodiscard]] Delivery attempt(std::size_t index) const {
    try {
      return (*job_)(index);
    } catch (...) {
      return [error = std::current_exception()] { std::rethrow_exception(error); };
    }
  }

  const Job* job_;
  std::mutex mutex_;
  std::condition_variable room_;
  std::condition_variable ready_;
  std::size_t end_;
  std::size_t started_ = 0;
  std::size_t taken_ = 0;
  std::vector<Delivery> slots_;
  std::vector<std::thread> workers_;
};

}  // namespace

void run_in_order(std::size_t count, std::size_t threads, const Job& job) {
  threads = std::min(threads, count);
  if (threads <= 1) {
    for (std::size_t index = 0; index < count; ++index) job(index)();
    return;
  }
  constexpr std::size_t slots_per_thread = 8;
  Pipeline pipeline{count, slots_per_thread * threads, job};
  for (std::size_t k = 0; k < threads; ++k) pipeline.add_worker();
  for (std::size_t index = 0; index < count; ++index) pipeline.take()();
}

std::size_t available_threads() { return std::max(1U, std::thread::hardware_concurrency()); }

}  // namespace oscquad::detail
