#pragma once

#include <oscquad/check.hpp>

namespace oscquad::detail {

/// Fills in the cause and the reason of a judgement that is otherwise complete.
void diagnose(Judgement& judgement, const Computed& computed, const CheckOptions& options);

}  // namespace oscquad::detail
