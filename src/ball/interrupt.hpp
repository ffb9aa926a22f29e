#pragma once
// Lets a caller, such as the Python module, stop a long computation.

#include <functional>
#include <utility>

namespace oscquad::detail {

/// Not a std::exception, so that nothing in the library catches it.
struct Interrupted {};

/// While it lives, each Deadline::check on this thread, and on the workers of a parallel map that this thread starts,
/// asks `is_requested` and throws Interrupted if so. The function must be cheap and safe to call from several threads.
class InterruptScope {
 public:
  using Request = std::function<bool()>;

  explicit InterruptScope(Request is_requested)
      : own_{std::move(is_requested)}, outer_{std::exchange(current(), own_ ? &own_ : nullptr)} {}
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope() { current() = outer_; }

  static void check() {
    if (current() != nullptr && (*current())()) throw Interrupted{};
  }
  /// For the scope of a worker thread, which must end before this thread's scope does.
  [[nodiscard]] static Request inherited() { return current() == nullptr ? Request{} : std::cref(*current()); }

 private:
  static const Request*& current() {
    thread_local const Request* request = nullptr;
    return request;
  }

  Request own_;
  const Request* outer_;
};

}  // namespace oscquad::detail
