#include <oscquad/scalar/quad.hpp>

#include "rules/run_automatic.hpp"

namespace oscquad::detail {

RuleResult run_automatic_in_quad(const AutomaticTask& task, const Deadline& deadline) {
  return run_automatic<Quad>(task, std::numeric_limits<Quad>::digits, deadline);
}

}  // namespace oscquad::detail
