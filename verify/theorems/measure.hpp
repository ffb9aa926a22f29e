#pragma once
// The left-hand sides of the claims.

#include <cstdint>
#include <functional>
#include <oscquad/rules/plan.hpp>

#include "theorems/scope.hpp"

namespace oscquad::detail {

enum class Part : std::uint8_t {
  /// Sections 2 and 3.
  smooth,
  /// Sections 4 and 5: the Gauss rule on [0, λ], the Filon rule on [λ, 1], and their sum, where s is n by default.
  near,
  far,
  whole,
  /// The Filon rule on the j-th interval of [λ, 1].
  interval,
};

struct Scheme {
  Part part = Part::smooth;
  rules::Method method = rules::Method::filon;
  /// Changes the plan before it is built, to show that a damaged rule is caught.
  std::function<void(rules::Plan<Ball>&)> damage{};
};

/// The variables that a claim on this scheme must give.
[[nodiscard]] std::vector<std::string> variables_of(const Scheme& scheme);

/// One point of a grid. What it refers to must outlive it.
struct Instance {
  const Subject* subject;
  const Scheme* scheme;
  const Scope* scope;
  const VerifyOptions* options;
  /// About the size of the bound. It only chooses the first precision.
  Ball scale;
  const Deadline* deadline;

  [[nodiscard]] Expression operator[](std::string_view formula) const { return (*scope)[formula]; }
  [[nodiscard]] int integer(std::string_view formula) const { return scope->integer(formula); }
  /// Positive, or else it throws OutOfTime.
  [[nodiscard]] double time_left() const;
};

/// |rule - integral|, with the precision raised until it has about four correct digits, or else many zeros. The rule is
/// taken without rounding, unless it is a callable of the caller's.
[[nodiscard]] Ball rule_error(const Instance& instance);
[[nodiscard]] Ball rule_relative_error(const Instance& instance);
[[nodiscard]] Ball rule_evaluations(const Instance& instance);

}  // namespace oscquad::detail
