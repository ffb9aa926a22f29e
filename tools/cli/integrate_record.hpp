#pragma once
// What `integrate` makes of one integral, and of a file of them.

#include <string>

#include "output.hpp"
#include "progress.hpp"

namespace oscquad::cli {

using request::IntegrateRequest;

/// `progress` is given if this is the only integral of the run.
[[nodiscard]] Record integrate_record(const Problem& problem, const IntegrateRequest& asked, Format format,
                                      Progress* progress = nullptr);

/// `integrate --input`.
[[nodiscard]] Exit integrate_rows(const Arguments& arguments, const IntegrateRequest& asked);

}  // namespace oscquad::cli
