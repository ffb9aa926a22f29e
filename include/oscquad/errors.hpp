#pragma once

#include <stdexcept>

namespace oscquad {

/// Input that is malformed, past a stated limit, or outside a rule's hypotheses. The message names the cause.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace oscquad
