#pragma once
// What `integrate` makes of one integral.

#include "output.hpp"
#include "progress.hpp"

namespace oscquad::cli {

using request::IntegrateRequest;

/// `progress` is given if this is the only integral of the run.
[[nodiscard]] Record integrate_record(const Problem& problem, const IntegrateRequest& asked, Format format,
                                      Progress* progress = nullptr);

}  // namespace oscquad::cli
