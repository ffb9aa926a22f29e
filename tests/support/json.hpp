#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace oscquad::testing {

using Json = nlohmann::json;

/// The command prints most numbers as strings, so that they keep all their digits.
inline double number_in(const Json& text) { return std::stod(text.get<std::string>()); }

}  // namespace oscquad::testing
