#include "plot/line_plot.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string_view>

#include "plot/formatted.hpp"

namespace oscquad::svg {
namespace {

using detail::filled;
using detail::fixed;
using detail::general;

constexpr double width = 720;
constexpr double left = 78;
constexpr double right = 696;
constexpr double top = 44;
constexpr double bottom = 364;
constexpr double legend_top = 432;
constexpr double legend_row = 20;

// After Okabe and Ito: colours that stay distinct to the colour-blind.
constexpr std::array palette{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"};
constexpr std::array marker_shapes{"m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0", "m-3-3h6v6h-6z", "m0-4l4 7h-8z",
                                   "m0-4l4 4l-4 4l-4-4z", "m0 4l4-7h-8z"};

/// The length of the printable UTF-8 character that `text` starts with, or 0.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return lead >= ' ' || lead == '\n' || lead == '\t' ? 1 : 0;
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  unsigned code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::countl_one(byte) != 1) return 0;
    code = (code << 6U) | (byte & 0x3FU);
  }
  constexpr std::array least_code{0x80U, 0x800U, 0x10000U};
  const bool forbidden = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
  return forbidden || code < least_code.at(length - 2) ? 0 : length;
}

/// Escaped, and cut to about `most` characters.
std::string fitted(const std::string& text, std::size_t most) {
  std::size_t end = 0;
  for (std::size_t count = 0; count < most && end < text.size(); ++count) {
    end += std::max<std::size_t>(1, character_length(std::string_view{text}.substr(end)));
  }
  return escape_markup(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

bool is_drawn(const PlotPoint& point) {
  constexpr double largest = 1e300;
  return std::abs(point.x) < largest && std::abs(point.y) < largest;
}

/// An axis from tick `first` to tick `last`, each a multiple of `step`.
struct Ruler {
  Scale scale;
  double step;
  double first;
  double last;

  [[nodiscard]] int intervals() const { return static_cast<int>(last - first); }
  [[nodiscard]] double tick(int k) const { return (first + k) * step; }
  [[nodiscard]] double fraction(double value) const { return (value / step - first) / (last - first); }
  [[nodiscard]] std::string label(int k) const {
    if (scale == Scale::linear) return general(tick(k), 8);
    return filled(R"(10<tspan dy="-6" font-size="10">{}{}</tspan>)", tick(k) < 0 ? "−" : "",
                  fixed(std::abs(tick(k)), 0));
  }
};

Ruler make_ruler(const Plot& plot, Scale scale, double PlotPoint::* coordinate) {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const PlotSeries& series : plot.series) {
    for (const PlotPoint& point : series.points) {
      if (!is_drawn(point)) continue;
      low = std::min(low, point.*coordinate);
      high = std::max(high, point.*coordinate);
    }
  }
  if (low > high) low = high = 0;
  const double least_span = std::max(1e-6 * std::abs(high), 1e-300);
  const double span = high > low ? std::max(high - low, least_span) : std::max(1.0, least_span);
  const double wanted = std::max(span / 9, scale == Scale::log ? 1.0 : 0.0);
  const double decade = std::pow(10.0, std::floor(std::log10(wanted)));
  double step = 10 * decade;
  for (const double factor : {5, 2, 1}) step = factor * decade >= wanted ? factor * decade : step;
  constexpr double slack = 1e-9;
  const double first = std::floor(low / step + slack);
  return {scale, step, first, std::max(first + 1, std::ceil(high / step - slack))};
}

struct Canvas {
  Ruler x;
  Ruler y;

  [[nodiscard]] double across(double value) const { return left + (right - left) * x.fraction(value); }
  [[nodiscard]] double down(double value) const { return bottom - (bottom - top) * y.fraction(value); }
};

std::string text_at(double x, double y, const char* anchor, const std::string& markup, const char* attributes = "") {
  return filled("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\"{}>{}</text>\n", x, y, anchor, attributes, markup);
}

std::string draw_axes(const Plot& plot, const Canvas& canvas) {
  std::string grid;
  std::string labels;
  for (int k = 0; k <= canvas.x.intervals(); ++k) {
    const double x = canvas.across(canvas.x.tick(k));
    grid += filled("M{} {}V{}", x, top, bottom);
    labels += text_at(x, bottom + 21, "middle", canvas.x.label(k));
  }
  for (int k = 0; k <= canvas.y.intervals(); ++k) {
    const double y = canvas.down(canvas.y.tick(k));
    grid += filled("M{} {}H{}", left, y, right);
    labels += text_at(left - 7, y + 5, "end", canvas.y.label(k));
  }
  return filled("<path d=\"{}\" stroke=\"#e4e4e4\"/>\n", grid) +
         filled("<path d=\"M{} {}H{}V{}H{}z\" fill=\"none\" stroke=\"#666\"/>\n", left, top, right, bottom, left) +
         labels + text_at((left + right) / 2, bottom + 44, "middle", fitted(plot.x.label, 80)) +
         text_at(-(top + bottom) / 2, 18, "middle", fitted(plot.y.label, 50), " transform=\"rotate(-90)\"") +
         text_at(width / 2, 26, "middle", fitted(plot.title, 84), " font-size=\"15\"");
}

/// How one series looks.
class Pen {
 public:
  Pen(const PlotSeries& series, std::size_t position)
      : stroke_{series.stroke}, index_{series.colour < 0 ? position : static_cast<std::size_t>(series.colour)} {}

  [[nodiscard]] std::string marker(double x, double y) const {
    return filled("M{} {}{}", x, y, marker_shapes.at(index_ % marker_shapes.size()));
  }

  [[nodiscard]] std::string draw(const std::string& line, const std::string& markers) const {
    const char* colour = palette.at(index_ % palette.size());
    std::string svg;
    if (stroke_ != Stroke::markers) {
      svg += filled("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.6\"{}/>\n", line, colour,
                    stroke_ == Stroke::dashed ? " stroke-dasharray=\"6 4\"" : "");
    }
    if (stroke_ == Stroke::markers || stroke_ == Stroke::marked_line) {
      svg += filled("<path d=\"{}\" fill=\"{}\"/>\n", markers, colour);
    }
    return svg;
  }

 private:
  Stroke stroke_;
  std::size_t index_;
};

std::string draw_series(const PlotSeries& series, const Pen& pen, const Canvas& canvas) {
  std::string line;
  std::string markers;
  bool joined = false;
  for (const PlotPoint& point : series.points) {
    if (is_drawn(point)) {
      line += filled("{}{} {}", joined ? "L" : "M", canvas.across(point.x), canvas.down(point.y));
      markers += pen.marker(canvas.across(point.x), canvas.down(point.y));
    }
    joined = is_drawn(point);
  }
  return pen.draw(line, markers);
}

/// Below the axes, where it hides no data. Entries flow from left to right.
class Legend {
 public:
  void add(const std::string& label, const Pen& pen) {
    constexpr std::size_t longest = 80;
    const double room = 56 + 7.5 * static_cast<double>(std::min(label.size(), longest));
    if (x_ > left && x_ + room > width) {
      x_ = left;
      y_ += legend_row;
    }
    svg_ += pen.draw(filled("M{} {}h28", x_, y_), pen.marker(x_ + 14, y_)) +
            text_at(x_ + 34, y_ + 4, "start", fitted(label, longest));
    x_ += room;
  }

  [[nodiscard]] const std::string& svg() const { return svg_; }
  [[nodiscard]] double lower_edge() const { return svg_.empty() ? y_ - 10 : y_ + legend_row; }

 private:
  std::string svg_;
  double x_ = left;
  double y_ = legend_top;
};

}  // namespace

std::string escape_markup(const std::string& text) {
  std::string escaped;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = character_length(rest);
    switch (rest.front()) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      case '\'': escaped += "&#39;"; break;
      default: escaped += length == 0 ? "\uFFFD" : rest.substr(0, length);
    }
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return escaped;
}

std::string to_svg(const Plot& plot) {
  const Canvas canvas{make_ruler(plot, plot.x.scale, &PlotPoint::x), make_ruler(plot, plot.y.scale, &PlotPoint::y)};
  std::string body = draw_axes(plot, canvas);
  Legend legend;
  for (std::size_t k = 0; k < plot.series.size(); ++k) {
    const PlotSeries& series = plot.series[k];
    const Pen pen{series, k};
    body += draw_series(series, pen, canvas);
    if (!series.label.empty()) legend.add(series.label, pen);
  }
  const double height = legend.lower_edge();
  return filled(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\" "
      "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#222\">\n<title>{}</title>\n"
      "<rect width=\"{}\" height=\"{}\" fill=\"#fff\"/>\n{}{}</svg>\n",
      width, height, width, height, escape_markup(plot.title), width, height, body, legend.svg());
}

}  // namespace oscquad::svg
