#include "parallel/ordered_map.hpp"

#include <atomic>
#include <numeric>
#include <stdexcept>
#include <vector>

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

}  // namespace
}  // namespace oscquad::testing
