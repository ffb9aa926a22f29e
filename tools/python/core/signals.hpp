#pragma once
// Runs the library so that other Python threads go on, and Ctrl-C stops it.

#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <future>
#include <oscquad/detail/arb.hpp>
#include <thread>

#include "ball/interrupt.hpp"

namespace oscquad::python {

namespace py = pybind11;

/// Runs Python's signal handlers now and then, if it was made on the main thread, which alone may run them.
class SignalWatch {
 public:
  static constexpr std::chrono::milliseconds interval{50};

  SignalWatch() {
    const auto main_thread = py::module_::import("threading").attr("main_thread")().attr("ident");
    if (main_thread.cast<unsigned long>() == PyThread_get_thread_ident()) owner_ = std::this_thread::get_id();
  }

  /// Whether a handler has raised an exception. Any thread may ask, with or without the GIL.
  bool poll() {
    if (raised_) return true;
    if (std::this_thread::get_id() != owner_ || Clock::now() < next_) return false;
    const py::gil_scoped_acquire gil;
    raised_ = PyErr_CheckSignals() != 0;
    next_ = Clock::now() + interval;
    return raised_;
  }

  void rethrow() const {
    if (raised_) throw py::error_already_set{};
  }

 private:
  using Clock = std::chrono::steady_clock;
  std::thread::id owner_;
  Clock::time_point next_ = Clock::now() + interval;
  std::atomic<bool> raised_ = false;
};

using Work = std::function<void()>;

/// Frees Arb's caches when the thread ends, whoever started it.
struct ThreadCaches {
  ~ThreadCaches() { flint_cleanup(); }
};

inline void run_watched(const Work& work, SignalWatch& watch) {
  thread_local const ThreadCaches caches;
  const detail::InterruptScope scope{[&watch] { return watch.poll(); }};
  try {
    work();
  } catch (const detail::Interrupted&) {
    return;  // The watch holds the cause.
  }
}

/// For work that calls Python.
inline void run_with_gil(const Work& work) {
  SignalWatch watch;
  run_watched(work, watch);
  watch.rethrow();
}

/// At exit, Python before 3.14 ends a daemon thread that asks for the GIL by unwinding its stack, which would destroy
/// Python objects without the GIL. The thread waits for the end instead, as in later versions.
inline void take_gil_back(PyThreadState* state) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    while (true) std::this_thread::sleep_for(std::chrono::hours{1});
  }
}

/// `work` must not touch Python objects. If it starts threads of its own, it only waits for them and never polls, so it
/// moves to another thread while this one does.
inline void run_without_gil(const Work& work, bool starts_threads = false) {
  SignalWatch watch;
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    if (starts_threads) {
      std::future<void> done = std::async(std::launch::async, [&] { run_watched(work, watch); });
      while (done.wait_for(SignalWatch::interval) == std::future_status::timeout) watch.poll();
      done.get();
    } else {
      run_watched(work, watch);
    }
  } catch (...) {
    failure = std::current_exception();
  }
  take_gil_back(state);
  watch.rethrow();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace oscquad::python
