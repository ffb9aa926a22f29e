#include "rows/formats.hpp"

#include <nlohmann/json.hpp>

#include "rows/cell_text.hpp"

namespace oscquad::rows {
namespace {

using request::Field;
using request::Fields;
using Json = nlohmann::ordered_json;

struct ToJson {
  Json operator()(std::monostate /*absent*/) const { return nullptr; }
  template <class T>
  Json operator()(const T& value) const {
    return value;
  }
};

/// Null if nothing in it has a value.
Json json_of(const Fields& fields, bool is_list) {
  Json json;
  for (const Field& field : fields) {
    Json member = field.members.empty() ? std::visit(ToJson{}, field.value) : json_of(field.members, field.is_list);
    if (!member.is_null()) (is_list ? json[json.size()] : json[field.name]) = std::move(member);
  }
  return json;
}

std::string dumped(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string csv_cell(const Field& field) {
  if (std::holds_alternative<std::monostate>(field.value)) return "";
  const auto* text = std::get_if<std::string>(&field.value);
  return text == nullptr ? dumped(std::visit(ToJson{}, field.value)) : csv_text(*text);
}

std::string csv_line(const Fields& fields, std::string (*cell)(const Field&)) {
  std::string line;
  for (const Field& column : request::flattened(fields)) line.append(cell(column)).append(",");
  line.back() = '\n';
  return line;
}

}  // namespace

std::string csv_text(const std::string& text) {
  // A spreadsheet may also split at semicolons and tabs, and a reader may take # for a comment.
  const bool is_plain = text.find_first_of(",;\t\"\r\n") == npos && text.find_first_of("#%!/`") != 0;
  return is_plain ? guarded(text) : '"' + replaced(guarded(text), "\"", "\"\"") + '"';
}

std::string json_text(const std::string& text) { return dumped(text); }

std::string csv_header(const Fields& fields) {
  return csv_line(fields, [](const Field& column) { return column.name; });
}

std::string csv_row(const Fields& fields) { return csv_line(fields, csv_cell); }

std::string json_line(const Fields& fields) { return dumped(json_of(fields, false)) + "\n"; }

}  // namespace oscquad::rows
