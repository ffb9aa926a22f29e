#pragma once

#include <optional>
#include <oscquad/study.hpp>

namespace oscquad::detail {

/// Nothing if the paper states no bound for this result.
[[nodiscard]] std::optional<StatedShape> stated_shape(const RuleResult& result);

}  // namespace oscquad::detail
