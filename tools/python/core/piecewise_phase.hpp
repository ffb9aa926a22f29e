#pragma once

#include <functional>
#include <oscquad/problem.hpp>

#include "ball/refusal.hpp"

namespace oscquad::python {

struct SampledPhase {
  std::function<double(double)> value;
  std::function<double(double)> slope;
};

/// g and g' on double, from the formula of the piece of the range that holds x. Between two pieces they are the means
/// of both sides. Throws InputError if the pieces cannot be found, and OutOfTime.
[[nodiscard]] SampledPhase piecewise_phase(const Problem& problem, const detail::Deadline& deadline);

}  // namespace oscquad::python
