#pragma once
// Several plots as the panels of one figure.

#include <string>
#include <vector>

#include "plot/line_plot.hpp"

namespace oscquad::svg {

struct Figure {
  std::string title;
  std::vector<Plot> panels;
  /// Lines of small text under the panels.
  std::vector<std::string> notes;
};

/// One <svg> element, with the panels in rows of two.
[[nodiscard]] std::string to_svg(const Figure& figure);

}  // namespace oscquad::svg
