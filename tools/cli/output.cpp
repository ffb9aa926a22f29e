// The only file of the command that includes the JSON library, which is slow to compile.

#include "output.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <oscquad/errors.hpp>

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

std::string csv_name(const Field& field) {
  std::string name = field.path;
  std::ranges::replace(name, '/', '_');
  return name;
}

std::string csv_cell(const Field& field) {
  if (std::holds_alternative<std::monostate>(field.value)) return "";
  const auto* text = std::get_if<std::string>(&field.value);
  if (text == nullptr) return dumped(std::visit(ToJson{}, field.value));
  if (text->find_first_of(",\"\r\n") == std::string::npos) return *text;
  std::string cell = "\"";
  for (const char c : *text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string csv_line(const Record& record, std::string (*cell)(const Field&)) {
  std::string line;
  for (const Field& field : record.fields) line.append(&field == record.fields.data() ? "" : ",").append(cell(field));
  return line + "\n";
}

}  // namespace

Format read_format(const Arguments& arguments) {
  if (arguments.has("--json") && arguments.has("--csv")) throw InputError{"give --json or --csv, not both"};
  if (arguments.has("--json")) return Format::json;
  return arguments.has("--csv") ? Format::csv : Format::text;
}

Output::Output(const Arguments& arguments)
    : format_{read_format(arguments)}, destination_{arguments.text("--output")} {}

void Output::write(const Record& record) {
  if (format_ == Format::csv && is_first_) destination_.write(csv_line(record, csv_name));
  switch (format_) {
    case Format::text: destination_.write(record.text); break;
    case Format::json: destination_.write(json_line(record)); break;
    case Format::csv: destination_.write(csv_line(record, csv_cell)); break;
  }
  if (!record.message.empty()) report(record.message);
  is_first_ = false;
  has_value_ = has_value_ || record.status < Exit::bad_input;
  worst_ = std::max(worst_, record.status);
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
