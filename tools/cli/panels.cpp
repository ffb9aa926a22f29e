#include "panels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

namespace oscquad::svg {
namespace {

/// A panel as an <svg> element, with the size that it states.
struct Drawing {
  explicit Drawing(const Plot& plot) : markup{to_svg(plot)} {}

  [[nodiscard]] double size(const std::string& attribute) const {
    const std::string start = " " + attribute + "=\"";
    return std::stod(markup.substr(markup.find(start) + start.size()));
  }

  std::string markup;
};

std::string centred_line(const std::string& text, double y, int font_size) {
  return fmt::format("<text x=\"50%\" y=\"{}\" text-anchor=\"middle\" font-size=\"{}\">{}</text>\n", y, font_size,
                     escape_markup(text));
}

}  // namespace

std::string to_svg(const Figure& figure) {
  constexpr std::size_t columns = 2;
  constexpr double title_room = 48;
  constexpr double note_room = 22;
  const std::vector<Drawing> drawings(figure.panels.begin(), figure.panels.end());
  double cell_width = 0;
  double cell_height = 0;
  for (const Drawing& drawing : drawings) {
    cell_width = std::max(cell_width, drawing.size("width"));
    cell_height = std::max(cell_height, drawing.size("height"));
  }
  const double full_width = cell_width * columns;
  std::string body = centred_line(figure.title, title_room - 16, 20);
  double y = title_room;
  for (std::size_t first = 0; first < drawings.size(); first += columns, y += cell_height) {
    const std::size_t count = std::min(columns, drawings.size() - first);
    double x = (full_width - cell_width * static_cast<double>(count)) / 2;
    for (std::size_t k = first; k < first + count; ++k, x += cell_width) {
      body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", x, y, drawings[k].markup);
    }
  }
  for (const std::string& note : figure.notes) body += centred_line(note, y += note_room, 14);
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
      "font-family=\"Helvetica, Arial, sans-serif\" fill=\"#222\">\n<title>{2}</title>\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}</svg>\n",
      full_width, y + note_room, escape_markup(figure.title), body);
}

}  // namespace oscquad::svg
