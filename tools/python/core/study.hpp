#pragma once
// The functions `study` and `plot` of the extension. _core.pyi describes them.

#include <pybind11/pybind11.h>

namespace oscquad::python {

void define_study(pybind11::module_& module);

}  // namespace oscquad::python
