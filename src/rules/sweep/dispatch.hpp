#pragma once

#include <span>
#include <string_view>

#include "rules/sweep/waves.hpp"

namespace oscquad::detail::sweep {

struct InstructionSet {
  std::string_view name;
  void (*sum_waves)(const WaveSum&, const Batch&);
};

/// Those that this processor has, the fastest first.
[[nodiscard]] std::span<const InstructionSet> instruction_sets();

}  // namespace oscquad::detail::sweep
