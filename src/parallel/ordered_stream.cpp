#include <condition_variable>
#include <exception>
#include <mutex>
#include <oscquad/detail/arb.hpp>
#include <thread>
#include <utility>
#include <vector>

#include "parallel/ordered_map.hpp"

namespace oscquad::detail {
namespace {

Delivery current_failure() {
  return [error = std::current_exception()] { std::rethrow_exception(error); };
}

/// Each worker fetches its own task, and the one that completes the oldest result delivers all that are ready.
/// So no thread sleeps, or needs waking, until a slow task has let the ring of slots fill.
class Stream {
 public:
  Stream(std::size_t window, const std::function<Task()>& source) : source_{&source}, slots_(window) {}

  void work() {
    std::size_t index = 0;
    while (const Task task = fetch(index)) {
      Delivery delivery;
      try {
        delivery = task();
      } catch (...) {
        delivery = current_failure();
      }
      complete(index, std::move(delivery));
    }
  }

  /// Ends the run with the exception that is being handled.
  void fail() {
    const std::scoped_lock lock{mutex_};
    if (!error_) error_ = std::current_exception();
    room_.notify_all();
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  Task fetch(std::size_t& index) {
    // A source that waits for input must not hold up deliveries, so it has a lock of its own.
    const std::scoped_lock turn{source_mutex_};
    if (is_dry_ || !wait_for_room()) return nullptr;
    index = started_++;
    try {
      Task task = (*source_)();
      is_dry_ = !task;
      return task;
    } catch (...) {
      is_dry_ = true;
      return [failure = current_failure()] { return failure; };
    }
  }

  bool wait_for_room() {
    std::unique_lock lock{mutex_};
    room_.wait(lock, [&] { return error_ || started_ < delivered_ + slots_.size(); });
    return !error_;
  }

  void complete(std::size_t index, Delivery delivery) {
    std::unique_lock lock{mutex_};
    slots_[index % slots_.size()] = std::move(delivery);
    // While a delivery runs, `delivered_` is its index, so no other thread gets past here.
    if (index != delivered_) return;
    while (!error_ && slots_[delivered_ % slots_.size()]) {
      const Delivery next = std::exchange(slots_[delivered_ % slots_.size()], nullptr);
      lock.unlock();
      try {
        next();
      } catch (...) {
        fail();
      }
      lock.lock();
      ++delivered_;
      room_.notify_one();
    }
  }

  const std::function<Task()>* source_;
  std::mutex source_mutex_;
  std::size_t started_ = 0;
  bool is_dry_ = false;

  std::mutex mutex_;
  std::condition_variable room_;
  std::size_t delivered_ = 0;
  std::vector<Delivery> slots_;
  std::exception_ptr error_;
};

}  // namespace

void stream_in_order(std::size_t threads, const std::function<Task()>& source) {
  Stream stream{stream_window * threads, source};
  std::vector<std::thread> helpers;
  try {
    for (std::size_t k = 1; k < threads; ++k) {
      helpers.emplace_back([&] {
        stream.work();
        flint_cleanup();  // Arb's caches are per thread.
      });
    }
    stream.work();
  } catch (...) {
    stream.fail();
  }
  for (std::thread& helper : helpers) helper.join();
  stream.rethrow();
}

}  // namespace oscquad::detail
