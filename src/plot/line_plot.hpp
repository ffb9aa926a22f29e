#pragma once
// Line plots as self-contained SVG.

#include <cstdint>
#include <string>
#include <vector>

namespace oscquad::svg {

enum class Scale : std::uint8_t { linear, log };

struct Axis {
  std::string label;
  Scale scale = Scale::log;
};

/// On a log axis the coordinate is the value's log10, so that values far outside the range of double can be drawn.
/// A point that is not finite is left out, and breaks the line.
struct PlotPoint {
  double x = 0;
  double y = 0;
};

enum class Stroke : std::uint8_t { marked_line, markers, line, dashed };

struct PlotSeries {
  /// A series without a label is not in the legend.
  std::string label;
  std::vector<PlotPoint> points;
  Stroke stroke = Stroke::marked_line;
  /// An index into the palette, to give related series one colour. If negative, the position of the series.
  int colour = -1;
};

struct Plot {
  std::string title;
  Axis x;
  Axis y;
  std::vector<PlotSeries> series;
};

/// One <svg> element, without ids or style sheets: it can be saved as a file, or put in an HTML page many times.
[[nodiscard]] std::string to_svg(const Plot& plot);

/// Makes text safe in XML and HTML, attributes included. Control characters and invalid UTF-8 become U+FFFD.
[[nodiscard]] std::string escape_markup(const std::string& text);

}  // namespace oscquad::svg
