#include <nlohmann/json.hpp>
#include <oscquad/errors.hpp>

#include "rows/cell_text.hpp"
#include "rows/formats.hpp"

namespace oscquad::rows {
namespace {

/// The index after the string that opens at `start`.
std::size_t string_end(std::string_view line, std::size_t start) {
  std::size_t k = start + 1;
  while (k < line.size() && line[k] != '"') k += line[k] == '\\' ? 2 : 1;
  return std::min(k + 1, line.size());
}

std::size_t array_end(std::string_view line, std::size_t start) {
  long depth = 0;
  for (std::size_t k = start; k < line.size(); k = line[k] == '"' ? string_end(line, k) : k + 1) {
    if (line[k] == '[') ++depth;
    if (line[k] == ']' && --depth == 0) return k + 1;
  }
  throw InputError{"this is not JSON: a [ is never closed"};
}

/// Turns numbers and arrays into strings. The parser would refuse NaN, and numbers outside the range of double.
std::string with_values_quoted(std::string_view line) {
  std::string result;
  for (std::size_t k = 0, end = 0; k < line.size(); k = end) {
    const bool is_number = std::string_view{"-0123456789NI"}.find(line[k]) != std::string_view::npos;
    end = k + 1;
    if (line[k] == '"') end = string_end(line, k);
    if (line[k] == '[') end = array_end(line, k);
    if (is_number) end = std::min(line.size(), line.find_first_of(",} \t", k));
    const std::string token{line.substr(k, end - k)};
    result += is_number || line[k] == '[' ? json_text(token) : token;
  }
  return result;
}

class Flattener : public nlohmann::json::json_sax_t {
 public:
  Members members;

  bool null() override { return add(""); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  bool string(std::string& text) override { return add(stripped(text)); }
  bool start_object(std::size_t /*size*/) override {
    prefixes_.push_back(prefixes_.empty() ? "" : name_ + "_");
    return true;
  }
  bool key(std::string& text) override {
    constexpr std::size_t longest = 256;
    name_ = prefixes_.back() + std::string{stripped(text)};
    if (name_.size() > longest) throw InputError{"a key, with those around it, is past the limit of 256 bytes"};
    return true;
  }
  bool end_object() override {
    prefixes_.pop_back();
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view message = error.what();
    const std::string_view cause = message.substr(message.find(" - ") + 3);
    throw InputError{"this is not one whole JSON object: " + std::string{cause.substr(0, cause.find("; last read"))}};
  }

  // None of these is left in the text.
  bool number_integer(number_integer_t /*value*/) override { return false; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return false; }
  bool number_float(number_float_t /*value*/, const std::string& /*text*/) override { return false; }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_array(std::size_t /*size*/) override { return false; }
  bool end_array() override { return false; }

 private:
  bool add(std::string_view text) {
    members.emplace_back(name_, text);
    return true;
  }

  std::vector<std::string> prefixes_;
  std::string name_;
};

}  // namespace

Members read_json_object(std::string_view line) {
  line = stripped(line);
  Flattener flattener;
  if (!line.starts_with('{') || !nlohmann::json::sax_parse(with_values_quoted(line), &flattener)) {
    throw InputError{"this is not a JSON object"};
  }
  return std::move(flattener.members);
}

}  // namespace oscquad::rows
