#pragma once
// A result as a tree of plain values, which a front end turns into JSON, CSV or its own objects.

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace oscquad::request {

/// std::monostate is an absent value. A number that a double could not hold is text.
using Value = std::variant<std::monostate, bool, long, double, std::string>;

struct Field;
using Fields = std::vector<Field>;

/// A value, an object or a list.
struct Field {
  Field(std::string key, Value plain);
  Field(std::string key, Fields object);
  template <class T>
  Field(std::string key, const std::optional<T>& plain) : Field{std::move(key), plain ? Value{*plain} : Value{}} {}

  std::string name;
  Value value;
  /// Those of a list have no names.
  Fields members;
  bool is_list = false;
};

/// A list with one object for each item.
template <class Item, class Describe>
[[nodiscard]] Field list_field(const std::string& name, const std::vector<Item>& items, const Describe& describe) {
  Field list{name, Fields{}};
  list.is_list = true;
  for (const Item& item : items) list.members.emplace_back("", describe(item));
  return list;
}

[[nodiscard]] Value unless_empty(const std::string& text);
[[nodiscard]] Value only_if(bool is_known, Value value);

void append(Fields& fields, Fields more);
/// Each replaces the field of its name, or else goes last.
void set(Fields& fields, Fields changes);

/// The tree as columns: {"re": {"mid": ...}} has the column re_mid. Lists are left out.
[[nodiscard]] Fields flattened(const Fields& fields, const std::string& prefix = "");

}  // namespace oscquad::request
