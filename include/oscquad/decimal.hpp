#pragma once
// Results as text.

#include <oscquad/detail/ball_text.hpp>
#include <oscquad/integrate.hpp>
#include <string>

namespace oscquad {

/// The value, or "refused: " and the reason.
[[nodiscard]] std::string to_string(const Enclosure& result, long digits = max_digits);
[[nodiscard]] std::string to_string(Status status);

}  // namespace oscquad
