#pragma once
// From the package's dictionaries to a request's arguments, and from a result's fields back to dictionaries.

#include <pybind11/pybind11.h>

#include <map>
#include <string>
#include <vector>

#include "python/core/exact.hpp"
#include "request/results.hpp"
#include "request/study_fields.hpp"

namespace oscquad::python {

namespace py = pybind11;

using request::Arguments;
using request::Fields;
using request::Kind;

inline void heed_signals() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set{};
}

inline std::string keyword(const std::string& option) {
  if (option == "from") return "from_";
  return option == "param" ? "params" : option;
}

inline const request::FrontEnd& front_end() {
  static const request::FrontEnd package{
      .spelt = keyword,
      .phrases = {{"`points`", "points=[...]"},
                  {"`parameters`", "params"},
                  {"`list_claims()`", "list_claims()"},
                  // Nothing is known beforehand of a callable.
                  {"rounding; raise", "rounding, or the integral diverges; raise"}},
      .parse =
          [](std::string_view text, const Expression::Parameters& known) {
            heed_signals();
            return parse(text, known);
          },
      .digits = {.error_estimate = 3, .condition = 17, .bracket = 2, .constant = 2, .position = 25}};
  return package;
}

/// The options of each function of the package that has its own. Made once, since every call needs them.
inline const std::map<std::string, request::Options>& functions() {
  using request::concatenated;
  static const request::Options shared =
      concatenated({request::problem_options(), {request::points_option()}, request::common_options()});
  static const std::map<std::string, request::Options> all{
      {"problem", shared},
      {"integrate", concatenated({shared, request::integrate_options()})},
      {"rule", concatenated({shared, request::rule_options(), {{"end", Kind::choice, "from|to", "", "from"}}})},
      {"check", concatenated({shared, request::check_options()})},
      {"plot", request::plot_options()},
      {"verify", concatenated({request::verify_options(), request::common_options()})}};
  return all;
}

/// The package has written each value as text, or as a sequence of texts. None is a value that was not given.
inline Arguments arguments_of(const std::string& function, const py::dict& given) {
  const request::Options& options = functions().at(function);
  Arguments arguments{options, front_end()};
  for (const request::Option& option : options) {
    const py::object value = given.attr("get")(keyword(option.name));
    if (value.is_none() || value.is(py::bool_{false})) continue;
    std::vector<std::string> texts;
    if (PyCallable_Check(value.ptr()) != 0) {
      texts = {"x"};  // Any formula will hold the place of a callable.
    } else if (py::isinstance<py::str>(value) || option.kind == Kind::flag) {
      texts = {py::str(value)};
    } else {
      for (const py::handle member : value) {
        texts.push_back(py::str(option.kind == Kind::texts ? py::str("=").attr("join")(member) : member));
      }
    }
    arguments.set(option.name, std::move(texts));
  }
  return arguments;
}

inline py::dict dict_of(const Fields& fields);

inline py::object object_of(const request::Field& field) {
  if (field.is_list) {
    py::list list;
    for (const request::Field& item : field.members) list.append(dict_of(item.members));
    return list;
  }
  if (!field.members.empty()) return dict_of(field.members);
  if (field.name == "reason") {
    return py::str(field.value == request::Value{} ? "" : front_end().worded(std::get<std::string>(field.value)));
  }
  const auto plain = []<class T>(const T& value) -> py::object {
    if constexpr (std::same_as<T, std::monostate>) {
      return py::none{};
    } else {
      return py::cast(value);
    }
  };
  return std::visit(plain, field.value);
}

/// An absent value is None, or "" for a reason.
inline py::dict dict_of(const Fields& fields) {
  py::dict dict;
  for (const request::Field& field : fields) dict[py::str(keyword(field.name))] = object_of(field);
  return dict;
}

template <class T, class Describe>
py::list list_of(const std::vector<T>& items, const Describe& describe) {
  py::list list;
  for (const T& item : items) {
    heed_signals();
    list.append(dict_of(describe(item)));
  }
  return list;
}

}  // namespace oscquad::python
