#pragma once
// The parallel loop, over a range or a stream. An exception takes its turn in the order, and ends the run.
// Workers share the caller's InterruptScope. With one thread, everything runs on the caller's.

#include <cstddef>
#include <functional>

namespace oscquad::detail {

/// The part of a job that must run in order.
using Delivery = std::function<void()>;
using Task = std::function<Delivery()>;

/// How many results may wait for their turn, for each thread. A result of a map may be large. Those of a stream are
/// rows of a file, which are small and differ widely in cost, so more may pass a slow one.
constexpr std::size_t map_window = 8;
constexpr std::size_t stream_window = 64;

/// Runs job(0), ..., job(count - 1) on up to `threads` threads, and the deliveries that they return in that order.
/// Those run on the calling thread.
void run_in_order(std::size_t count, std::size_t threads, const std::function<Delivery(std::size_t)>& job);

/// consume(produce(0)), consume(produce(1)), ..., with the calls of `produce` in parallel.
template <class Produce, class Consume>
void ordered_map(std::size_t count, std::size_t threads, const Produce& produce, const Consume& consume) {
  run_in_order(count, threads,
               [&](std::size_t index) -> Delivery { return [&consume, result = produce(index)] { consume(result); }; });
}

/// Takes tasks from `source` until it gives an empty one, runs them on `threads` threads, and runs their deliveries in
/// order. Calls of `source` do not overlap, nor do deliveries, but either may be on any of the threads.
void stream_in_order(std::size_t threads, const std::function<Task()>& source);

/// The number of cores that this process may use.
[[nodiscard]] std::size_t available_threads();

}  // namespace oscquad::detail
