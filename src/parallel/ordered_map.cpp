#include "parallel/ordered_map.hpp"

#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <oscquad/detail/arb.hpp>
#include <thread>
#include <utility>
#include <vector>

#include "ball/interrupt.hpp"

namespace oscquad::detail {
namespace {

enum class Deliverer : std::uint8_t {
  /// The calling thread does nothing else, so a long task never holds up a result that is ready.
  caller,
  /// The calling thread works too, and whichever completes the oldest result delivers. So no thread sleeps, or needs
  /// waking, until a slow task has let the slots fill.
  any_worker,
};

/// Workers fetch their own tasks, and run ahead of the deliveries by at most the size of a ring of slots.
class Pipeline {
 public:
  Pipeline(const std::function<Task()>& source, std::size_t slots, Deliverer deliverer)
      : source_{&source}, deliverer_{deliverer}, slots_(slots) {}

  void run(std::size_t threads) {
    const bool caller_works = deliverer_ == Deliverer::any_worker;
    std::vector<std::thread> workers;
    try {
      for (std::size_t k = caller_works ? 1 : 0; k < threads; ++k) workers.push_back(start_worker());
      if (caller_works) {
        work();
      } else {
        deliver_all();
      }
    } catch (...) {
      end(std::current_exception());
    }
    for (std::thread& worker : workers) worker.join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  std::thread start_worker() {
    return std::thread{[this, request = InterruptScope::inherited()] {
      const InterruptScope scope{request};
      work();
      flint_cleanup();  // Arb's caches are per thread.
    }};
  }

  void work() {
    std::size_t index = 0;
    while (const Task task = fetch(index)) complete(index, attempt(task));
  }

  Task fetch(std::size_t& index) {
    // A source that waits for input must not hold up deliveries, so it has a lock of its own.
    const std::scoped_lock turn{source_mutex_};
    if (is_dry_ || !wait_for_room()) return nullptr;
    index = started_++;
    std::exception_ptr error;
    try {
      if (Task task = (*source_)()) return task;
    } catch (...) {
      error = std::current_exception();
    }
    is_dry_ = true;
    return [this, error] { return last_delivery(error); };
  }

  bool wait_for_room() {
    std::unique_lock lock{mutex_};
    room_.wait(lock, [&] { return has_ended_ || started_ < delivered_ + slots_.size(); });
    return !has_ended_;
  }

  Delivery attempt(const Task& task) {
    try {
      return task();
    } catch (...) {
      return last_delivery(std::current_exception());
    }
  }

  void complete(std::size_t index, Delivery delivery) {
    std::unique_lock lock{mutex_};
    slot(index) = std::move(delivery);
    // While a delivery runs, `delivered_` is its index, so no other thread gets past here.
    if (index != delivered_) return;
    if (deliverer_ == Deliverer::any_worker) {
      deliver_ready(lock);
    } else {
      lock.unlock();
      ready_.notify_one();
    }
  }

  void deliver_all() {
    std::unique_lock lock{mutex_};
    while (!has_ended_) {
      ready_.wait(lock, [&] { return slot(delivered_) != nullptr; });
      deliver_ready(lock);
    }
  }

  void deliver_ready(std::unique_lock<std::mutex>& lock) {
    while (!has_ended_ && slot(delivered_)) {
      const Delivery next = std::exchange(slot(delivered_), nullptr);
      lock.unlock();
      try {
        next();
      } catch (...) {
        end(std::current_exception());
      }
      lock.lock();
      ++delivered_;
      room_.notify_one();
    }
  }

  /// The end of the source, like an exception, takes its turn in the order.
  Delivery last_delivery(const std::exception_ptr& error) {
    return [this, error] { end(error); };
  }

  void end(const std::exception_ptr& error) {
    const std::scoped_lock lock{mutex_};
    if (!std::exchange(has_ended_, true)) error_ = error;
    room_.notify_all();
  }

  Delivery& slot(std::size_t index) { return slots_[index % slots_.size()]; }

  const std::function<Task()>* source_;
  Deliverer deliverer_;

  std::mutex source_mutex_;
  std::size_t started_ = 0;
  bool is_dry_ = false;

  std::mutex mutex_;
  std::condition_variable room_;
  std::condition_variable ready_;
  std::vector<Delivery> slots_;
  std::size_t delivered_ = 0;
  bool has_ended_ = false;
  std::exception_ptr error_;
};

void run_tasks(std::size_t threads, const std::function<Task()>& source, std::size_t window, Deliverer deliverer) {
  if (threads > 1) {
    Pipeline{source, window * threads, deliverer}.run(threads);
  } else {
    while (const Task task = source()) task()();
  }
}

}  // namespace

void run_in_order(std::size_t count, std::size_t threads, const std::function<Delivery(std::size_t)>& job) {
  std::size_t next = 0;
  const auto source = [&]() -> Task {
    if (next == count) return nullptr;
    return [&job, index = next++] { return job(index); };
  };
  run_tasks(std::min(threads, count), source, map_window, Deliverer::caller);
}

void stream_in_order(std::size_t threads, const std::function<Task()>& source) {
  run_tasks(threads, source, stream_window, Deliverer::any_worker);
}

std::size_t available_threads() {
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace oscquad::detail
