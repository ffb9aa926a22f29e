#include "interruption.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace oscquad::cli {
namespace {

// The handler sets one of these and reads the other, and a writer does the reverse, so one of the two sees both.
std::atomic<int> pending_signal = 0;
std::atomic<bool> is_writing = false;
std::atomic<bool> is_ending = false;
std::string last_words;

void end_if_signalled() {
  const int signal = pending_signal;
  if (signal == 0) return;
  if (!is_ending.exchange(true)) {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, last_words.data(), last_words.size());
    // Dying of the signal itself lets a calling shell stop too.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  while (true) pause();
}

void on_signal(int signal) {
  pending_signal = signal;
  if (!is_writing && !is_ending) end_if_signalled();
}

}  // namespace

void explain_interruptions(const std::string& line) {
  last_words = (isatty(STDERR_FILENO) != 0 ? "\r\033[Koscquad: " : "oscquad: ") + line + "\n";
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action{};
    // A signal that nohup has switched off stays off.
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action.sa_handler = on_signal;
    action.sa_flags = SA_RESTART | SA_NODEFER;
    sigaction(signal, &action, nullptr);
  }
}

Uninterrupted::Uninterrupted() {
  is_writing = true;
  end_if_signalled();
}

Uninterrupted::~Uninterrupted() {
  is_writing = false;
  end_if_signalled();
}

}  // namespace oscquad::cli
