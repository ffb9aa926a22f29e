#pragma once

#include <map>
#include <oscquad/verify.hpp>
#include <string>

#include "expression/constant_list.hpp"
#include "support/catch.hpp"
#include "theorems/claim.hpp"

namespace oscquad::testing {

inline VerifyOptions own(const char* f, const char* g, const std::map<std::string, std::string>& grids) {
  VerifyOptions options{.amplitude = f, .phase = g};
  for (const auto& [name, values] : grids) options.grids.emplace(name, detail::ConstantList{values}.values());
  return options;
}

inline ClaimResult check_claim(const detail::Claim& claim, const VerifyOptions& options) {
  return detail::check_claims({claim}, options).front();
}

/// The bracket holds the value, which is known to about `known` relatively, and is at most `width` wide.
inline void require_brackets(const Bracket& bracket, double value, double known, double width) {
  CAPTURE(bracket.low.to_double(), bracket.high.to_double(), value);
  CHECK(bracket.low <= Ball{value * (1 + known)});
  CHECK(bracket.high >= Ball{value * (1 - known)});
  CHECK(bracket.high - bracket.low <= Ball{value * width});
}

}  // namespace oscquad::testing
