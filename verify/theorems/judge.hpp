#pragma once
// From enclosures to verdicts.

#include "theorems/claim.hpp"

namespace oscquad::detail {

/// Gives a verdict to each measured point of an explicit bound, to each series, and to the claim.
void judge(const Claim& claim, ClaimResult& result);

}  // namespace oscquad::detail
