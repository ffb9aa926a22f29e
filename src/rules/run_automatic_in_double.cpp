#include "rules/run_automatic.hpp"

namespace oscquad::detail {

RuleResult run_automatic_in_double(const AutomaticTask& task, const Deadline& deadline) {
  return run_automatic<double>(task, std::numeric_limits<double>::digits, deadline);
}

}  // namespace oscquad::detail
