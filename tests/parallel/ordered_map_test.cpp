#include "parallel/ordered_map.hpp"

#include <atomic>
#include <future>
#include <numeric>
#include <stdexcept>
#include <thread>
#include <vector>

#include "ball/interrupt.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

TEST_CASE("results arrive in order, and few wait at a time") {
  const std::size_t threads = GENERATE(1U, 2U, 7U);
  const std::size_t count = GENERATE(0U, 1U, 2000U);
  std::atomic<std::size_t> produced = 0;
  std::size_t most_waiting = 0;
  std::vector<std::size_t> seen;
  detail::ordered_map(
      count, threads,
      [&](std::size_t index) {
        ++produced;
        return index;
      },
      [&](std::size_t index) {
        seen.push_back(index);
        most_waiting = std::max(most_waiting, produced - seen.size());
      });
  std::vector<std::size_t> expected(count);
  std::iota(expected.begin(), expected.end(), 0);
  CHECK(seen == expected);
  CHECK(most_waiting <= 8 * threads);
}

TEST_CASE("an exception takes its turn and ends the run") {
  const std::size_t threads = GENERATE(1U, 3U);
  std::size_t consumed = 0;
  const auto produce = [](std::size_t index) {
    if (index >= 5) throw std::runtime_error{"job " + std::to_string(index)};
    return index;
  };
  CHECK_THROWS_WITH(detail::ordered_map(1'000'000'000, threads, produce, [&](std::size_t) { ++consumed; }), "job 5");
  CHECK(consumed == 5);
}

TEST_CASE("a stream delivers in order, and reads only a little ahead") {
  const std::size_t threads = GENERATE(1U, 2U, 7U);
  const std::size_t count = GENERATE(0U, 1U, 5000U);
  std::atomic<std::size_t> fetched = 0;
  std::size_t most_waiting = 0;
  std::vector<std::size_t> seen;
  detail::stream_in_order(threads, [&]() -> detail::Task {
    if (fetched == count) return nullptr;
    return [&, index = fetched++]() -> detail::Delivery {
      if (index % 1000 == 0) std::this_thread::sleep_for(std::chrono::milliseconds{5});
      return [&, index] {
        most_waiting = std::max(most_waiting, fetched - seen.size());
        seen.push_back(index);
      };
    };
  });
  std::vector<std::size_t> expected(count);
  std::iota(expected.begin(), expected.end(), 0);
  CHECK(seen == expected);
  CHECK(most_waiting <= detail::stream_window * threads);
}

TEST_CASE("an exception at any stage of a stream takes its turn") {
  const std::size_t threads = GENERATE(1U, 3U);
  const std::string failing = GENERATE("source", "task", "delivery");
  const auto pass = [&](const std::string& stage, std::size_t index) {
    if (stage == failing && index >= 5) throw std::runtime_error{stage + std::to_string(index)};
  };
  std::size_t fetched = 0;
  std::size_t delivered = 0;
  const auto source = [&]() -> detail::Task {
    pass("source", fetched);
    return [&, index = fetched++]() -> detail::Delivery {
      pass("task", index);
      return [&, index] {
        pass("delivery", index);
        ++delivered;
      };
    };
  };
  CHECK_THROWS_WITH(detail::stream_in_order(threads, source), failing + "5");
  CHECK(delivered == 5);
}

TEST_CASE("a map delivers on the calling thread, and starts no other for one job or one thread") {
  const std::size_t threads = GENERATE(0U, 1U, 3U);
  const std::size_t count = GENERATE(1U, 50U);
  const std::thread::id caller = std::this_thread::get_id();
  std::size_t produced_here = 0;
  std::size_t consumed_here = 0;
  detail::ordered_map(
      count, threads, [](std::size_t) { return std::this_thread::get_id(); },
      [&](std::thread::id producer) {
        produced_here += producer == caller ? 1 : 0;
        consumed_here += std::this_thread::get_id() == caller ? 1 : 0;
      });
  CHECK(consumed_here == count);
  CHECK(produced_here == (threads <= 1 || count == 1 ? count : 0));
}

TEST_CASE("a source that waits for input does not hold up deliveries") {
  const std::size_t threads = GENERATE(1U, 2U, 7U);
  std::promise<void> answer;
  std::future_status waited = std::future_status::timeout;
  bool is_first = true;
  detail::stream_in_order(threads, [&]() -> detail::Task {
    if (std::exchange(is_first, false)) {
      return [&]() -> detail::Delivery {
        std::this_thread::sleep_for(std::chrono::milliseconds{20});
        return [&] { answer.set_value(); };
      };
    }
    waited = answer.get_future().wait_for(std::chrono::seconds{30});
    return nullptr;
  });
  CHECK(waited == std::future_status::ready);
}

TEST_CASE("an interruption reaches the workers") {
  const detail::InterruptScope scope{[] { return true; }};
  const auto job = [](std::size_t) -> detail::Delivery {
    detail::InterruptScope::check();
    return [] {};
  };
  CHECK_THROWS_AS(detail::run_in_order(100, 3, job), detail::Interrupted);
}

}  // namespace
}  // namespace oscquad::testing
