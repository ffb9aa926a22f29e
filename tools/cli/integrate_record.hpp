#pragma once
// One result of `integrate`, as a record.

#include <oscquad/integrate.hpp>
#include <string>

#include "output.hpp"
#include "progress.hpp"

namespace oscquad::cli {

/// What the options ask of each result.
struct IntegrateRequest {
  IntegrateOptions goal;
  /// These two are as typed, and empty without the option.
  std::string abs_tol;
  std::string rounding;
  bool needs_text = true;
};

[[nodiscard]] IntegrateRequest read_integrate_request(const Arguments& arguments);

/// `progress` is given if this is the only integral of the run.
[[nodiscard]] Record integrate_record(const Problem& problem, const IntegrateRequest& request,
                                      Progress* progress = nullptr);
/// A record with the same fields, and the status `error`.
[[nodiscard]] Record bad_row_record(const std::string& reason, const IntegrateRequest& request);

}  // namespace oscquad::cli
