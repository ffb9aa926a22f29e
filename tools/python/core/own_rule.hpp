#pragma once
// A rule that is written in Python, as the library's OwnRule.

#include <pybind11/pybind11.h>

#include <oscquad/own_rule.hpp>

namespace oscquad::python {

/// Carries the rule's exception back to its caller. Not a std::exception, so that nothing in the library catches it.
struct RaisedInRule {
  pybind11::error_already_set error;
};

/// `adapter` is an Adapter of _own_rule.py, and must outlive the result. That takes the GIL when it is called, and may
/// be copied without it.
[[nodiscard]] OwnRule own_rule_of(pybind11::handle adapter);

}  // namespace oscquad::python
