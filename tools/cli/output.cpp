#include "output.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "ball/labels.hpp"
#include "rows/formats.hpp"

namespace oscquad::cli {
namespace {

void put_in_own_terms(Fields& fields) {
  for (request::Field& field : fields) {
    put_in_own_terms(field.members);
    auto* const text = std::get_if<std::string>(&field.value);
    if (text != nullptr && field.name == "reason") *text = front_end().worded(std::move(*text));
    // JSON has no number past the range of double.
    const auto* const real = std::get_if<double>(&field.value);
    if (real != nullptr && !std::isfinite(*real)) field.value = {};
  }
}

/// Empty unless the extension is that of a well-known format: "run.1" and "k=1.5e3" claim none.
std::string format_claimed_by(const std::string& path) {
  static const std::vector<std::string> formats = request::split(
      "svg svgz html png jpg jpeg gif bmp tif tiff webp avif heic ico ppm pgm emf wmf pdf ps eps dvi tex tikz pgf fig "
      "md rst txt rtf doc docx odt ppt pptx xls xlsx ods csv tsv json jsonl yaml ipynb gz zip",
      ' ');
  const std::string extension = detail::lowered(std::filesystem::path{path}.extension().string());
  if (extension == ".htm") return "html";
  const auto found = std::ranges::find_if(formats, [&](const std::string& name) { return "." + name == extension; });
  return found == formats.end() ? "" : *found;
}

}  // namespace

Options output_options() {
  return {{"json", Kind::flag, "", "Print one JSON object a result"},
          {"csv", Kind::flag, "", "Print a header, then one row a result"},
          {"output", Kind::text, "FILE", "Write the results here; a failed run leaves an older file as it was"}};
}

Format read_format(const Arguments& arguments) {
  if (arguments.has("json") && arguments.has("csv")) throw InputError{"give --json or --csv, not both"};
  if (arguments.has("json")) return Format::json;
  return arguments.has("csv") ? Format::csv : Format::text;
}

std::string formatted(Record record, Format format) {
  if (format == Format::text) return std::move(record.text);
  put_in_own_terms(record.fields);
  return format == Format::json ? rows::json_line(record.fields) : rows::csv_row(record.fields);
}

void Output::write(Record record) {
  if (std::exchange(is_first_, false) && format_ == Format::csv) destination_.write(rows::csv_header(record.fields));
  has_value_ = has_value_ || record.status < Exit::bad_input;
  worst_ = std::max(worst_, record.status);
  const std::string message = record.message;
  destination_.write(formatted(std::move(record), format_));
  if (!message.empty()) report(message);
}

void Output::summarise(const std::string& text) {
  if (format_ == Format::text) {
    destination_.write("\n" + text);
  } else {
    report(text.substr(0, text.size() - 1));
  }
}

Exit Output::finish() {
  if (!has_value_ && destination_.replaces_file()) {
    report("there is no value to write, so the output file is left as it was");
  } else {
    destination_.commit();
  }
  return worst_;
}

void protect_input(const Arguments& arguments, const std::string& path) {
  for (const std::string option : {"output", "plot", "report"}) {
    const auto target = arguments.text(option);
    std::error_code absent;
    if (!target || !std::filesystem::equivalent(path == "-" ? "/dev/stdin" : path, *target, absent)) continue;
    if (std::filesystem::is_regular_file(*target))
      throw InputError{arguments.spelt(option) + " would replace the file that is read"};
  }
}

std::optional<Destination> side_file(const Arguments& arguments, const std::string& option) {
  const std::optional<std::string> path = arguments.text(option);
  if (!path) return std::nullopt;
  const std::string own = option == "report" ? "html" : "svg";
  const std::string claimed = format_claimed_by(*path);
  if (!claimed.empty() && claimed != own) {
    throw InputError{arguments.spelt(option) + " writes ." + own + " only, but the name " + detail::in_quotes(*path) +
                     " says ." + claimed + "; name the file ." + own + ", and convert it if need be"};
  }
  return Destination{path};
}

}  // namespace oscquad::cli
