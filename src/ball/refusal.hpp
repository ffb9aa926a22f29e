#pragma once

#include <chrono>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "ball/interrupt.hpp"

namespace oscquad::detail {

/// A proof could not be completed. The message says what stood in its way, and where.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The integral is proved to diverge.
class Divergence : public Refusal {
 public:
  explicit Divergence(const std::string& cause) : Refusal{cause}, cause_{cause} {}

  /// The same finding, with its place in the message.
  [[nodiscard]] Divergence at(const std::string& place) const {
    Divergence placed{"the integral diverges at x = " + place + ": " + cause_};
    placed.cause_ = cause_;
    placed.place_ = place;
    return placed;
  }
  [[nodiscard]] const std::string& place() const { return place_; }

 private:
  std::string cause_;
  std::string place_;
};

class OutOfTime : public Refusal {
 public:
  OutOfTime() : Refusal{"the time limit was reached"} {}
};

class Deadline {
 public:
  /// Work may go on for `grace` seconds past the limit, to wind up.
  explicit Deadline(double seconds, double grace = 0) : limit_{seconds}, grace_{grace} {}

  [[nodiscard]] double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  [[nodiscard]] bool has_passed() const { return elapsed() > limit_; }
  /// Throws OutOfTime once the time and the grace are up, and Interrupted if the caller asks for that.
  void check() const {
    InterruptScope::check();
    if (elapsed() > limit_ + grace_) throw OutOfTime{};
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  double limit_;
  double grace_;
};

/// While it lives, slow steps on this thread that are not handed a deadline, such as algebra and special functions,
/// heed this one.
class DeadlineScope {
 public:
  explicit DeadlineScope(const Deadline& deadline) : outer_{std::exchange(current(), &deadline)} {}
  DeadlineScope(const DeadlineScope&) = delete;
  DeadlineScope& operator=(const DeadlineScope&) = delete;
  ~DeadlineScope() { current() = outer_; }

  static void check() {
    if (current() != nullptr) current()->check();
  }

 private:
  static const Deadline*& current() {
    thread_local const Deadline* deadline = nullptr;
    return deadline;
  }

  const Deadline* outer_;
};

/// Runs a step that has an alternative. Returns the reason if it is refused; a verdict or the clock still ends the run.
template <class Step>
std::optional<std::string> refusal_of(const Step& step) {
  try {
    step();
    return std::nullopt;
  } catch (const OutOfTime&) {
    throw;
  } catch (const Divergence&) {
    throw;
  } catch (const Refusal& cause) {
    return cause.what();
  }
}

}  // namespace oscquad::detail
