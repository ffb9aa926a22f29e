#pragma once
// The format of the Gauss-Legendre rules that the build tabulates, so that a first call does not have to compute them.

#include <array>
#include <cstdint>

namespace oscquad::detail {

/// A number in [0, 1] is stored as an integer multiple of 2^-table_fraction_bits, least significant word first.
/// It is within two such units of the truth.
inline constexpr long table_words = 5;
inline constexpr long table_fraction_bits = 64 * table_words - 1;
using TableEntry = std::array<std::uint64_t, table_words>;

/// The table holds the positive nodes, each followed by its weight, of the degrees 2, next_degree(2), ... up to this.
inline constexpr long max_tabulated_degree = 160;

/// Degrees are even. Past the table they are far apart, since each new one is costly.
[[nodiscard]] constexpr long next_degree(long degree) {
  if (degree < 64) return degree + 2;
  return degree < max_tabulated_degree ? degree + 4 : degree / 4 * 6;
}

}  // namespace oscquad::detail
