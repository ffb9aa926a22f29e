// The JSON library is slow to compile, so all writing of JSON is here.

#include "output.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <oscquad/errors.hpp>

#include "table/text.hpp"

namespace oscquad::cli {
namespace {

using Json = nlohmann::ordered_json;

struct ToJson {
  Json operator()(std::monostate /*absent*/) const { return nullptr; }
  template <class T>
  Json operator()(const T& value) const {
    return value;
  }
};

std::string dumped(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string csv_name(const Field& field) {
  std::string name = field.path;
  std::ranges::replace(name, '/', '_');
  return name;
}

std::string csv_cell(const Field& field) {
  if (std::holds_alternative<std::monostate>(field.value)) return "";
  const auto* text = std::get_if<std::string>(&field.value);
  return text == nullptr ? dumped(std::visit(ToJson{}, field.value)) : csv_text(*text);
}

std::string csv_line(const Record& record, std::string (*cell)(const Field&)) {
  std::string line;
  for (const Field& field : record.fields) line.append(&field == record.fields.data() ? "" : ",").append(cell(field));
  return line + "\n";
}

}  // namespace

std::string csv_text(const std::string& text) {
  // A spreadsheet may also split at semicolons and tabs, and a reader may take # for a comment.
  const bool is_plain = text.find_first_of(",;\t\"\r\n") == std::string::npos && text.find_first_of("#%!/`") != 0;
  return is_plain ? guarded(text) : '"' + replaced(guarded(text), "\"", "\"\"") + '"';
}

std::string json_text(const std::string& text) { return dumped(text); }

std::string csv_header(const Record& record) { return csv_line(record, csv_name); }

std::string csv_row(const Record& record) { return csv_line(record, csv_cell); }

std::string json_line(const Record& record) {
  Json object = Json::object();
  for (const auto* fields : {&record.fields, &record.details}) {
    for (const auto& [path, value] : *fields) {
      if (std::holds_alternative<std::monostate>(value)) continue;
      object[Json::json_pointer{"/" + path}] = std::visit(ToJson{}, value);
    }
  }
  return dumped(object) + "\n";
}

Format read_format(const Arguments& arguments) {
  if (arguments.has("--json") && arguments.has("--csv")) throw InputError{"give --json or --csv, not both"};
  if (arguments.has("--json")) return Format::json;
  return arguments.has("--csv") ? Format::csv : Format::text;
}

Output::Output(const Arguments& arguments)
    : format_{read_format(arguments)}, destination_{arguments.text("--output")} {}

void Output::write(const Record& record) {
  if (format_ == Format::csv && is_first_) destination_.write(csv_header(record));
  switch (format_) {
    case Format::text: destination_.write(record.text); break;
    case Format::json: destination_.write(json_line(record)); break;
    case Format::csv: destination_.write(csv_row(record)); break;
  }
  if (!record.message.empty()) report(record.message);
  is_first_ = false;
  has_value_ = has_value_ || record.status < Exit::bad_input;
  worst_ = std::max(worst_, record.status);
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

}  // namespace oscquad::cli
