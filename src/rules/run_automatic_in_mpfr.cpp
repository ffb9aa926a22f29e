#include "rules/run_automatic.hpp"

namespace oscquad::detail {

RuleResult run_automatic_in_mpfr(const AutomaticTask& task, long bits, const Deadline& deadline) {
  return run_automatic<Mpfr>(task, bits, deadline);
}

}  // namespace oscquad::detail
