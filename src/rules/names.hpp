#pragma once
// The words for the enumerations, which the command and the Python module share. Each list is in its enumeration's
// order.

#include <cstddef>
#include <oscquad/kernel.hpp>
#include <oscquad/rules/automatic_options.hpp>
#include <oscquad/rules/parameters.hpp>
#include <string>
#include <vector>

namespace oscquad::detail {

[[nodiscard]] inline std::vector<std::string> names_of(Kernel /*any*/) { return {"exp", "cos", "sin"}; }
[[nodiscard]] inline std::vector<std::string> names_of(rules::Method /*any*/) {
  return {"cmfp", "cmfe", "fcc", "cfcc", "auto", "filon"};
}
[[nodiscard]] inline std::vector<std::string> names_of(rules::Form /*any*/) { return {"smooth", "singular"}; }
[[nodiscard]] inline std::vector<std::string> names_of(rules::Nodes /*any*/) { return {"lobatto", "equispaced"}; }
[[nodiscard]] inline std::vector<std::string> names_of(rules::FirstPanel /*any*/) { return {"zero", "linear"}; }
[[nodiscard]] inline std::vector<std::string> names_of(rules::AutomaticStatus /*any*/) {
  return {"converged", "precision_limit", "evaluation_limit", "not_finite"};
}

template <class Enum>
[[nodiscard]] std::string name_of(Enum value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

}  // namespace oscquad::detail
