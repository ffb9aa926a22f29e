#pragma once

#include <functional>
#include <oscquad/integrate.hpp>

namespace oscquad::detail {

/// The most seconds that `integrate` takes past its time limit to bound what is left, unless one call into Arb is slow.
inline constexpr double winding_up_seconds = 0.4;

/// Is shown each result that is better than the last, on the thread that integrates.
using Watcher = std::function<void(const Enclosure&)>;

[[nodiscard]] Enclosure integrate_watched(const Problem& problem, const IntegrateOptions& options,
                                          const Watcher& watcher);

}  // namespace oscquad::detail
