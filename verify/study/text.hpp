#pragma once

#include <oscquad/study.hpp>
#include <string>

namespace oscquad::detail {

/// To ten digits, at any magnitude.
[[nodiscard]] std::string position_text(const Ball& x);

/// "n^-2.00" or "0.0132^n"; empty if the law is neither algebraic nor exponential.
[[nodiscard]] std::string law_formula(const Law& law, const std::string& varied);

}  // namespace oscquad::detail
