#pragma once

#include <chrono>
#include <stdexcept>
#include <string>

#include "local/interrupt.hpp"

namespace oscquad::detail {

/// A proof could not be completed. The message says what stood in its way, and where.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The integral is proved to diverge.
class Divergence : public Refusal {
 public:
  using Refusal::Refusal;
};

class OutOfTime : public Refusal {
 public:
  OutOfTime() : Refusal{"the time limit was reached"} {}
};

class Deadline {
 public:
  explicit Deadline(double seconds) : limit_{seconds} {}

  [[nodiscard]] double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  /// Throws OutOfTime once the time is up, and Interrupted if the caller asks for that.
  void check() const {
    InterruptScope::check();
    if (elapsed() > limit_) throw OutOfTime{};
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  double limit_;
};

}  // namespace oscquad::detail
