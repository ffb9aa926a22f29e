#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <system_error>

#include "command.hpp"
#include "supervisor.hpp"

namespace oscquad::cli {

void report(const std::string& message) {
  std::fputs(("oscquad: " + front_end().worded(message) + "\n").c_str(), stderr);
}

namespace {

Exit run(const std::vector<std::string>& words) {
  // The limit on a file's size then fails a write, as a full disk does, and does not end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return run_command_line(words);
  } catch (const InputError& error) {
    report(error.what());
    return Exit::bad_input;
  } catch (const std::system_error& error) {
    report(error.what());
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    report("out of memory");
    return Exit::refused;
  } catch (const std::exception& error) {
    report(error.what());
    return Exit::refused;
  }
}

}  // namespace
}  // namespace oscquad::cli

int main(int argc, char** argv) {
  const auto status = static_cast<int>(oscquad::cli::run({argv + 1, argv + argc}));
  // All output has been flushed as it was written.
  if (oscquad::cli::has_left_work_behind()) std::_Exit(status);
  return status;
}
