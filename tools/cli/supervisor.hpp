#pragma once
// One call into Arb cannot be stopped, so the command leaves an integral behind that is far past its time limit.

#include "reference/watched.hpp"

namespace oscquad::cli {

/// `integrate` on a thread of its own. If that does not end on time, the result is the best that it has shown.
[[nodiscard]] Enclosure integrate_on_time(const Problem& problem, const IntegrateOptions& options,
                                          const detail::Watcher& watcher);

/// Whether such a thread may still be running. The program must then end without destroying its static objects.
[[nodiscard]] bool has_left_work_behind();

}  // namespace oscquad::cli
