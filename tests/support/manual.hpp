#pragma once

#include <string>

namespace oscquad::testing {

/// The path of a page of docs/.
[[nodiscard]] std::string manual_page(const std::string& name);

}  // namespace oscquad::testing
