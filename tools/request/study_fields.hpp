#pragma once
// The options of a study's plot, and the fields of its points.

#include <oscquad/study.hpp>
#include <string>

#include "request/arguments.hpp"
#include "request/fields.hpp"

namespace oscquad::request {

[[nodiscard]] Options plot_options();
[[nodiscard]] PlotOptions read_plot(const Arguments& arguments, std::string title);

/// Why the point falls short; empty if it does not.
[[nodiscard]] std::string shortfall(const StudyPoint& point);
[[nodiscard]] Fields law_fields(const Study& study);
/// One row for each point, with what is known of the whole curve.
[[nodiscard]] std::vector<Fields> study_rows(const Study& study);

}  // namespace oscquad::request
