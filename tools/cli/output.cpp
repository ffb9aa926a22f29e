#include "output.hpp"

#include <algorithm>
#include <cmath>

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

std::optional<Destination> side_file(const Arguments& arguments, const std::string& option) {
  return arguments.has(option) ? std::optional{Destination{arguments.text(option)}} : std::nullopt;
}

}  // namespace oscquad::cli
