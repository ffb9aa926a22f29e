#include "request/fields.hpp"

#include <algorithm>
#include <iterator>

namespace oscquad::request {

Field::Field(std::string key, Value plain) : name{std::move(key)}, value{std::move(plain)} {}

Field::Field(std::string key, Fields object) : name{std::move(key)}, members{std::move(object)} {}

Value unless_empty(const std::string& text) { return only_if(!text.empty(), text); }

Value only_if(bool is_known, Value value) { return is_known ? std::move(value) : Value{}; }

void append(Fields& fields, Fields more) { std::ranges::move(more, std::back_inserter(fields)); }

void set(Fields& fields, Fields changes) {
  for (Field& change : changes) {
    const auto found = std::ranges::find(fields, change.name, &Field::name);
    (found == fields.end() ? fields.emplace_back("", Value{}) : *found) = std::move(change);
  }
}

Fields flattened(const Fields& fields, const std::string& prefix) {
  Fields columns;
  for (const Field& field : fields) {
    if (field.is_list) continue;
    if (field.members.empty()) {
      columns.emplace_back(prefix + field.name, field.value);
    } else {
      append(columns, flattened(field.members, prefix + field.name + "_"));
    }
  }
  return columns;
}

}  // namespace oscquad::request
