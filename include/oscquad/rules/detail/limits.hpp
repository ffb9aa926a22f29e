#pragma once
// What keeps a rule with huge parameters from exhausting time or memory.

#include <functional>
#include <oscquad/errors.hpp>
#include <string>

namespace oscquad::detail {

inline constexpr int max_degree = 1000;
inline constexpr int max_gauss_points = 2000;
/// For n and s.
inline constexpr int max_levels = 100'000;
inline constexpr long max_evaluations = 2'000'000;
/// The number of nodes times the precision.
inline constexpr long max_stored_bits = 500'000'000;

/// Called often while a rule is built. It may throw to stop the work.
using Checkpoint = std::function<void()>;

inline void pass(const Checkpoint& checkpoint) {
  if (checkpoint) checkpoint();
}

inline void require(bool holds, const char* message) {
  if (!holds) throw InputError{message};
}

inline void require_between(const char* name, long value, long low, long high) {
  if (low <= value && value <= high) return;
  throw InputError{std::string{name} + " must be between " + std::to_string(low) + " and " + std::to_string(high) +
                   ", but is " + std::to_string(value)};
}

}  // namespace oscquad::detail
