#pragma once

#include <initializer_list>
#include <random>

namespace oscquad::testing {

/// The same draws from a seed with every standard library, which the standard distributions do not promise.
class Random {
 public:
  explicit Random(unsigned seed) : engine_{seed} {}

  /// Both ends are included.
  long integer(long low, long high) {
    return low + static_cast<long>(engine_() % static_cast<unsigned long>(high - low + 1));
  }
  long sign() { return (2 * integer(0, 1)) - 1; }
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[integer(0, static_cast<long>(choices.size()) - 1)];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace oscquad::testing
