#pragma once

#include <cstddef>
#include <functional>

namespace oscquad::detail {

/// The part of a job that must run in order.
using Delivery = std::function<void()>;

/// Runs job(0), ..., job(count - 1) on up to `threads` threads, and the deliveries that they return in that order.
/// Those run on the calling thread. Only a few results a thread wait at any time.
/// An exception takes its turn in the order, and ends the run.
void run_in_order(std::size_t count, std::size_t threads, const std::function<Delivery(std::size_t)>& job);

/// consume(produce(0)), consume(produce(1)), ..., with the calls of `produce` in parallel.
template <class Produce, class Consume>
void ordered_map(std::size_t count, std::size_t threads, const Produce& produce, const Consume& consume) {
  run_in_order(count, threads,
               [&](std::size_t index) -> Delivery { return [&consume, result = produce(index)] { consume(result); }; });
}

using Task = std::function<Delivery()>;

/// Takes tasks from `source` until it gives an empty one, runs them on `threads` threads, and runs their deliveries in
/// order. Calls of `source` do not overlap, nor do deliveries, but either may be on any of the threads.
/// At most `stream_window` results a thread wait. An exception takes its turn in the order, and ends the run.
void stream_in_order(std::size_t threads, const std::function<Task()>& source);
constexpr std::size_t stream_window = 64;

/// The number of threads that the machine runs at once.
[[nodiscard]] std::size_t available_threads();

}  // namespace oscquad::detail
