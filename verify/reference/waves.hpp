#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "expression/node.hpp"

namespace oscquad::detail {

/// amplitude · exp(i · phase).
struct Wave {
  Expression amplitude;
  Expression phase;
};

/// A product or power that would give more waves than this is left whole, after a call of `on_overflow`.
inline constexpr std::size_t max_waves = 1024;

/// Writes the formula as a sum of waves, no two of whose phases differ by a constant that it can see.
/// A call such as a sine is split only if `is_fast` holds for its phase. Proof: docs/proofs.md, "waves".
[[nodiscard]] std::vector<Wave> split_into_waves(
    const Expression& formula, const std::function<bool(const Expression&)>& is_fast,
    const std::function<void()>& on_overflow = [] {});

/// For the waves of a real formula: fewer waves whose sum has the same real part.
[[nodiscard]] std::vector<Wave> without_conjugates(const std::vector<Wave>& waves);

}  // namespace oscquad::detail
