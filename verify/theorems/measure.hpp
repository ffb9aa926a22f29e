#pragma once
// The left-hand sides of the claims.

#include <cstdint>
#include <functional>
#include <oscquad/rules/plan.hpp>

#include "theorems/subject.hpp"

namespace oscquad::detail {

enum class Part : std::uint8_t {
  /// Sections 2 and 3.
  smooth,
  /// Sections 4 and 5: the Gauss rule on [0, λ], the Filon rule on [λ, 1], and their sum with s = n.
  near,
  far,
  whole,
};

struct Scheme {
  Part part = Part::smooth;
  rules::Method method = rules::Method::filon;
  /// Changes the plan before it is built, to show that a damaged rule is caught.
  std::function<void(rules::Plan<Ball>&)> damage{};
};

/// One point of a grid. What it refers to must outlive it.
struct Instance {
  const Subject* subject;
  const Scheme* scheme;
  const Expression::Parameters* symbols;
  rules::Nodes nodes;
  /// About the size of the bound. It only chooses the first precision.
  Ball scale;
  const Deadline* deadline;
  double time_limit;

  [[nodiscard]] const Expression& operator[](const char* name) const { return symbols->at(name); }
  [[nodiscard]] int integer(const char* name) const;
  /// Positive, or else it throws OutOfTime.
  [[nodiscard]] double time_left() const;
};

/// |rule - integral|, with the precision raised until it has about four correct digits, or else many zeros.
[[nodiscard]] Ball rule_error(const Instance& instance);
[[nodiscard]] Ball rule_evaluations(const Instance& instance);

}  // namespace oscquad::detail
